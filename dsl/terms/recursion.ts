// Bounded recursion on a number, for programs that build a family of graphs. It is not in the base
// library; `withRecursion` adds it.
import { apply, type PrimitiveTerm, type Term } from './term.js';
import { arrow, taking, type Type } from './type.js';

const nat: Type = { kind: 'nat' };

export const arithmetic: Readonly<Record<string, (n: number) => number>> = {
  succ: (n) => n + 1,
  pred: (n) => Math.max(0, n - 1),
  half: (n) => Math.floor(n / 2),
};

const recurse =
  (n: number) =>
  (step: (rest: Value) => Value) =>
  (base: Value): Value => {
    let result = base;
    for (let level = 0; level < n; level++) result = step(result);
    return result;
  };

/** A meaning that is the same on every machine. */
type Value = number | ((argument: never) => Value);

interface Constant {
  readonly type: Type;
  readonly value: Value;
}

const constant = (type: Type, value: Value): Constant => ({ type, value });

export const recursionPrimitives: ReadonlyMap<string, Constant> = new Map([
  ['zero', constant(nat, 0)],
  ...Object.entries(arithmetic).map(([name, f]) => [name, constant(arrow(nat, nat), f)] as const),
  ['recurse', constant(arrow(nat, arrow(taking(1), taking(1))), recurse)],
]);

export const recursionTerms: Readonly<Record<string, PrimitiveTerm>> = Object.fromEntries(
  [...recursionPrimitives.keys()].map((name) => [
    name,
    { kind: 'primitive', name, recursion: true },
  ]),
);

export function numeral(n: number): Term {
  let term: Term = recursionTerms.zero;
  for (let i = 0; i < n; i++) term = apply(recursionTerms.succ, term);
  return term;
}
