import { checkProgram, inferType } from './inference.js';
import { limits } from './limits.js';
import { normalize } from './normalize.js';
import { numeral } from './recursion.js';
import { apply, type Term } from './term.js';
import { printType } from './type.js';

/** The program, free of recursion, that a term of type `nat -> T` gives for n. */
export function familyMember(family: Term, n: number): Term {
  if (!Number.isInteger(n) || n < 0 || n > limits.depth) {
    throw new Error(`n is ${n}; give a whole number from 0 to ${limits.depth}.`);
  }
  const member = apply(family, numeral(n));
  const type = printType(inferType(family));
  try {
    checkProgram(member);
  } catch (cause) {
    throw new Error(
      `Type error: a family has type nat -> T, and this has ${type}; begin it with lam, and recurse on $0.`,
      { cause },
    );
  }
  return normalize(member);
}
