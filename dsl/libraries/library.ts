import { completed } from '../syntax/brief.js';
import type { Library, LibraryEntry } from './entries.js';
import { checkProgram, inferTypeAt } from '../terms/inference.js';
import { DEFAULT_LANGUAGE, languageNoun, languages, libraryLanguage } from '../languages.js';
import { parseWith } from '../syntax/parser.js';
import { recursionTerms } from '../terms/recursion.js';
import {
  CONDITIONAL,
  type ConditionalArity,
  countUses,
  type LanguageName,
  type Term,
} from '../terms/term.js';
import { programsTaken } from '../terms/type.js';

type NamedTerm = Extract<Term, { name: string }>;

export function inventions(
  library: Library,
): (LibraryEntry & { readonly term: Extract<Term, { kind: 'invention' }> })[] {
  return library.entries.flatMap(({ term, ...entry }) =>
    term.kind === 'invention' ? [{ ...entry, term }] : [],
  );
}

/** How often the programs call each invention that they need, directly or through others. */
export function countCalls(library: Library, programs: Iterable<Term>): Map<string, number> {
  const uses = countUses(programs);
  const calls = new Map<string, number>();
  // An invention names only older ones, so one pass from the newest carries the counts down.
  for (const { name, term } of inventions(library).toReversed()) {
    const count = uses.get(name);
    if (count === undefined) continue;
    calls.set(name, count);
    for (const [inner, each] of countUses([term.body])) {
      uses.set(inner, (uses.get(inner) ?? 0) + count * each);
    }
  }
  return calls;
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

/** How many arguments search gives `if_positions_equal`. Programs read with either number. */
export const conditionalArity = ({ entries }: Library): ConditionalArity =>
  entries.some(({ name, type }) => name === CONDITIONAL && programsTaken(type) === 5) ? 5 : 4;

export const withConditionalArity = (library: Library, arity: ConditionalArity): Library => ({
  entries: library.entries.map((entry) => ({ ...entry, type: inferTypeAt(entry.term, arity) })),
});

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
        type: inferTypeAt(term, conditionalArity(library)),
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
export function withRecursion(library: Library = languages[DEFAULT_LANGUAGE].library): Library {
  const clash = library.entries.find(
    ({ name, term }) => Object.hasOwn(recursionTerms, name) && !('recursion' in term),
  );
  if (clash) throw new Error(`Recursion needs the name ${clash.name}; rename the library's.`);
  return withEntries(library, Object.values(recursionTerms));
}

function hintFor(name: string): string {
  if (Object.hasOwn(recursionTerms, name)) {
    return '. A family needs a size, from "gssnn run --n" or "gssnn synthesize --at"; other recursion needs the library "recursion"';
  }
  const other = Object.values(languages).find(({ primitives }) => primitives.has(name));
  if (other) return `. It is of ${languageNoun(other.name)}, and the library is not`;
  return `, or give the ${name.startsWith('fn_') ? 'library' : 'module of primitives'} that defines it`;
}

/**
 * Reads a term whose names are the library's, or primitives of its language. With no library, they
 * are the primitives of any language.
 */
export function parseNamed(
  text: string,
  library?: Library,
  language: LanguageName | undefined = library && libraryLanguage(library),
): Term {
  const spoken = language ? [languages[language]] : Object.values(languages);
  const entries = [...spoken.flatMap((each) => each.library.entries), ...(library?.entries ?? [])];
  const known = new Map(entries.map(({ name, term }) => [name, term]));
  return parseWith(
    text,
    (name) =>
      known.get(name) ??
      `unknown name "${name}"; use one of ${[...known.keys()].join(', ')}${hintFor(name)}`,
  );
}

/** Reads a program: its names must be known and of one language, and its type must be `T`. */
export function parseProgram(text: string, library?: Library): Term {
  const program = completed(parseNamed(text, library));
  checkProgram(program);
  return program;
}
