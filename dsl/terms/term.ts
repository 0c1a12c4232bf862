export type LanguageName = 'ports' | 'grid' | 'objects';

/** What a term knows of a user's primitive. It is plain data, so it reaches workers with the term. */
export interface Own {
  /** How many programs it takes. The last is the rest of the program. */
  readonly arity: number;
  /** Its prior weight, where a built-in primitive's is 1. */
  readonly weight: number;
  /** The module's absolute path. It is never stored, so reading a file never runs code. */
  readonly module?: string;
  /** Absent for the port language. */
  readonly language?: LanguageName;
}

/**
 * A term of the curried lambda calculus, with de Bruijn variables.
 *
 * `tag` and `parameter` serve Stitch's corpora and abstractions (`lam_1`, `$0_1`, `#0`); graph
 * programs use neither.
 */
export type Term =
  | {
      readonly kind: 'primitive';
      readonly name: string;
      readonly own?: Own;
      /** Tells the primitives for recursion from a corpus's symbols of the same names. */
      readonly recursion?: true;
    }
  | { readonly kind: 'invention'; readonly name: string; readonly body: Term }
  | { readonly kind: 'variable'; readonly index: number; readonly tag?: number }
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'lambda'; readonly body: Term; readonly tag?: number }
  | { readonly kind: 'application'; readonly fn: Term; readonly argument: Term };

export type PrimitiveTerm = Extract<Term, { kind: 'primitive' }>;

export const primitive = (name: string): Term => ({ kind: 'primitive', name });
export const variable = (index: number): Term => ({ kind: 'variable', index });
export const lambda = (body: Term): Term => ({ kind: 'lambda', body });

/**
 * The one primitive with two types. It takes five programs, as published, or four, as in our first
 * releases, which left out the rest of the program. Its place in a term shows which is meant.
 */
export const CONDITIONAL = 'if_positions_equal';
export type ConditionalArity = 4 | 5;

export const isIdentity = (term: Term): boolean =>
  term.kind === 'primitive' && term.name === 'identity';

/** `fn` applied to each argument in turn. */
export function apply(fn: Term, ...args: readonly Term[]): Term {
  for (const argument of args) fn = { kind: 'application', fn, argument };
  return fn;
}

/** The inverse of `apply`: `(f a b)` has the head `f` and the arguments `a` and `b`. */
export function spine(term: Term): { head: Term; args: Term[] } {
  const args: Term[] = [];
  for (; term.kind === 'application'; term = term.fn) args.push(term.argument);
  return { head: term, args: args.reverse() };
}

/** The leaves from left to right. An invention is a leaf. */
export function leaves(term: Term): Term[] {
  const found: Term[] = [];
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'application') pending.push(next.argument, next.fn);
    else if (next.kind === 'lambda') pending.push(next.body);
    else found.push(next);
  }
  return found;
}

/** The number of leaves, an invention counting as one. */
export const size = (term: Term): number => leaves(term).length;

/** How often each primitive and invention is written; uses inside inventions do not count. */
export function countUses(terms: Iterable<Term>): Map<string, number> {
  const uses = new Map<string, number>();
  for (const term of terms) {
    for (const leaf of leaves(term)) {
      if ('name' in leaf) uses.set(leaf.name, (uses.get(leaf.name) ?? 0) + 1);
    }
  }
  return uses;
}
