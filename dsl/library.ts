import { checkProgram, inferType } from './inference.js';
import { parseWith } from './parser.js';
import { primitives } from './primitives.js';
import { primitive, type Term } from './term.js';
import type { Type } from './type.js';

export interface LibraryEntry {
  readonly name: string;
  /** A primitive or an invention. */
  readonly term: Term;
  readonly type: Type;
  readonly logProbability: number;
}

/** A probabilistic grammar: the primitives, then the inventions from the oldest on. */
export interface Library {
  readonly entries: readonly LibraryEntry[];
}

/** The ten primitives, equally likely. */
export const baseLibrary: Library = {
  entries: [...primitives].map(([name, { type }]) => ({
    name,
    term: primitive(name),
    type,
    logProbability: -Math.log(primitives.size),
  })),
};

export function inventions(
  library: Library,
): (LibraryEntry & { readonly term: Extract<Term, { kind: 'invention' }> })[] {
  return library.entries.flatMap(({ term, ...entry }) =>
    term.kind === 'invention' ? [{ ...entry, term }] : [],
  );
}

/** The library with these log-weights, one an entry, scaled to probabilities that sum to 1. */
export function withWeights(library: Library, logWeights: readonly number[]): Library {
  const top = Math.max(...logWeights);
  const total = top + Math.log(logWeights.reduce((sum, log) => sum + Math.exp(log - top), 0));
  return {
    entries: library.entries.map((entry, i) => ({
      ...entry,
      logProbability: logWeights[i] - total,
    })),
  };
}

/** Appends a closed, well-typed body under the next free name `fn_N`, at the mean log-weight. */
export function addInvention(library: Library, body: Term): Library {
  const numbers = library.entries.map(({ name }) => Number(/^fn_(\d+)$/.exec(name)?.[1] ?? -1));
  const name = `fn_${Math.max(-1, ...numbers) + 1}`;
  const term: Term = { kind: 'invention', name, body };
  const logs = library.entries.map((entry) => entry.logProbability);
  const logProbability = logs.reduce((sum, log) => sum + log, 0) / logs.length;
  const entries = [...library.entries, { name, term, type: inferType(term), logProbability }];
  return withWeights({ entries }, [...logs, logProbability]);
}

/** Reads a term whose names are primitives or the library's inventions. */
export function parseNamed(text: string, library: Library): Term {
  const known = new Map(
    [...baseLibrary.entries, ...library.entries].map(({ name, term }) => [name, term]),
  );
  return parseWith(text, (name) => {
    const hint = name.startsWith('fn_') ? ', or give the library that defines it' : '';
    return (
      known.get(name) ?? `unknown name "${name}"; use one of ${[...known.keys()].join(', ')}${hint}`
    );
  });
}

/** Reads a program: its names must be known, and its type must be `T`. */
export function parseProgram(text: string, library: Library = baseLibrary): Term {
  const program = parseNamed(text, library);
  checkProgram(program);
  return program;
}
