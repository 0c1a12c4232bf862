import { primitive, type Term } from '../terms/term.js';
import type { Type } from '../terms/type.js';

export interface LibraryEntry {
  readonly name: string;
  /** A primitive or an invention. */
  readonly term: Term;
  readonly type: Type;
  readonly logProbability: number;
  /**
   * For each of its arguments, the entries that are likelier at the head of that argument than their
   * own weights say, with the logarithm of the factor. Grid search reads it.
   */
  readonly favours?: readonly Readonly<Record<string, number>>[];
  /** An invention that search no longer draws. Programs that name it still read. */
  readonly retired?: true;
}

/** A probabilistic grammar. An invention comes after the entries that it names. */
export interface Library {
  readonly entries: readonly LibraryEntry[];
}

export const equallyLikely = (primitives: ReadonlyMap<string, { type: Type }>): Library => ({
  entries: [...primitives].map(([name, { type }]) => ({
    name,
    term: primitive(name),
    type,
    logProbability: -Math.log(primitives.size),
  })),
});
