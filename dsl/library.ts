import { checkProgram, inferType } from './inference.js';
import { parseWith } from './parser.js';
import { primitives } from './ports/primitives.js';
import { recursionTerms } from './recursion.js';
import { primitive, type Term } from './term.js';
import type { Type } from './type.js';

export interface LibraryEntry {
  readonly name: string;
  /** A primitive or an invention. */
  readonly term: Term;
  readonly type: Type;
  readonly logProbability: number;
}

type NamedTerm = Extract<Term, { name: string }>;

/** A probabilistic grammar. An invention comes after the entries that it names. */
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

/** The weight that a user gave an entry, as a logarithm. */
export const logPrior = (term: Term): number =>
  Math.log((term.kind === 'primitive' && term.own?.weight) || 1);

/** Appends the terms that it lacks, at the mean log-weight times their priors. */
export function withEntries(library: Library, terms: readonly NamedTerm[]): Library {
  const logs = library.entries.map((entry) => entry.logProbability);
  const mean = logs.reduce((sum, log) => sum + log, 0) / logs.length;
  const added = terms
    .filter((term) => !library.entries.some(({ name }) => name === term.name))
    .map((term) => {
      return {
        name: term.name,
        term,
        type: inferType(term),
        logProbability: mean + logPrior(term),
      };
    });
  if (added.length === 0) return library;
  const entries = [...library.entries, ...added];
  return withWeights(
    { entries },
    entries.map((entry) => entry.logProbability),
  );
}

/** Appends a closed, well-typed body under the next free name `fn_N`. */
export function addInvention(library: Library, body: Term): Library {
  const numbers = library.entries.map(({ name }) => Number(/^fn_(\d+)$/.exec(name)?.[1] ?? -1));
  const name = `fn_${Math.max(-1, ...numbers) + 1}`;
  return withEntries(library, [{ kind: 'invention', name, body }]);
}

/** The library with the primitives for recursion on a number. */
export function withRecursion(library: Library = baseLibrary): Library {
  const clash = library.entries.find(
    ({ name, term }) => Object.hasOwn(recursionTerms, name) && !('recursion' in term),
  );
  if (clash) throw new Error(`Recursion needs the name ${clash.name}; rename the library's.`);
  return withEntries(library, Object.values(recursionTerms));
}

/** Reads a term whose names are primitives or the library's inventions. */
export function parseNamed(text: string, library: Library): Term {
  const known = new Map(
    [...baseLibrary.entries, ...library.entries].map(({ name, term }) => [name, term]),
  );
  return parseWith(text, (name) => {
    const hint = Object.hasOwn(recursionTerms, name)
      ? '. A family needs a size, from "gssnn run --n" or "gssnn synthesize --at"; other recursion needs the library "recursion"'
      : `, or give the ${name.startsWith('fn_') ? 'library' : 'module of primitives'} that defines it`;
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
