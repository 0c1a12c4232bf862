/** What the words for objects take besides programs. */
export type ConstantKind = 'aspect' | 'amount' | 'test';

export type Type =
  | { readonly kind: 'state' }
  | { readonly kind: 'nat' }
  | { readonly kind: ConstantKind }
  | { readonly kind: 'arrow'; readonly from: Type; readonly to: Type }
  | { readonly kind: 'variable'; readonly id: number };

export const arrow = (from: Type, to: Type): Type => ({ kind: 'arrow', from, to });

/** `T`, short for `state -> state`. */
export const programType = arrow({ kind: 'state' }, { kind: 'state' });

/** The type of a function from this many programs to a program. */
export const taking = (programs: number): Type =>
  programs === 0 ? programType : arrow(programType, taking(programs - 1));

export const isConstantType = (type: Type): type is { kind: ConstantKind } =>
  type.kind === 'aspect' || type.kind === 'amount' || type.kind === 'test';

export function sameType(a: Type, b: Type): boolean {
  if (a.kind === 'arrow') {
    return b.kind === 'arrow' && sameType(a.from, b.from) && sameType(a.to, b.to);
  }
  return a.kind === 'variable' ? b.kind === 'variable' && a.id === b.id : b.kind === a.kind;
}

/** The inverse of `taking`, for the types that it gives. */
export function programsTaken(type: Type): number | undefined {
  if (sameType(type, programType)) return 0;
  if (type.kind !== 'arrow' || !sameType(type.from, programType)) return undefined;
  const rest = programsTaken(type.to);
  return rest === undefined ? rest : rest + 1;
}

export function printType(type: Type): string {
  if (type.kind === 'variable') return `t${type.id}`;
  if (type.kind !== 'arrow') return type.kind;
  if (sameType(type, programType)) return 'T';
  const from = printType(type.from);
  const bracket = type.from.kind === 'arrow' && from !== 'T';
  return `${bracket ? `(${from})` : from} -> ${printType(type.to)}`;
}

/** Polymorphic inventions are used at `T`, the one type that every library can make. */
export function specialize(type: Type): Type {
  if (type.kind === 'arrow') return arrow(specialize(type.from), specialize(type.to));
  return type.kind === 'variable' ? programType : type;
}

/** The arguments that turn a head of type `head` into a term of type `wanted`, if any do. */
export function argumentTypes(head: Type, wanted: Type): Type[] | undefined {
  const types: Type[] = [];
  for (; !sameType(head, wanted); head = head.to) {
    if (head.kind !== 'arrow') return undefined;
    types.push(head.from);
  }
  return types;
}
