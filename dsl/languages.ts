// The languages, and which of them a term, a library or an identity belongs to.
import type { Library } from './libraries/entries.js';
import type { Identity } from './graphs/graph.js';
import { gridLanguage } from './grid/language.js';
import type { GridMachine } from './grid/own-machine.js';
import type { Language } from './language.js';
import type { OwnDefinition } from './own/load.js';
import { portLanguage } from './ports/language.js';
import type { Machine } from './ports/own-machine.js';
import { type LanguageName, leaves, type PrimitiveTerm, type Term } from './terms/term.js';

export const languages: Readonly<Record<LanguageName, Language>> = {
  ports: portLanguage,
  grid: gridLanguage,
};

/** The language of whatever names none, as every file and module did before there were two. */
export const DEFAULT_LANGUAGE: LanguageName = 'ports';

export interface OwnPrimitive extends OwnDefinition<Machine> {
  readonly language?: 'ports';
}

export interface OwnGridPrimitive extends OwnDefinition<GridMachine> {
  readonly language: 'grid';
}

/** The default export of a module of primitives, by name. */
export type OwnPrimitives = Readonly<Record<string, OwnPrimitive | OwnGridPrimitive>>;

export const languageFor = (identity: Identity): Language =>
  identity.kind === 'relations' ? gridLanguage : portLanguage;

function languageOfPrimitive({ name, own, recursion }: PrimitiveTerm): LanguageName | undefined {
  if (own) return own.language ?? DEFAULT_LANGUAGE;
  const having = Object.values(languages).filter(({ primitives }) => primitives.has(name));
  return having.length === 1 && !recursion ? having[0].name : undefined;
}

/** For each language that a term uses, a primitive that shows it. */
type Witnesses = Partial<Record<LanguageName, string>>;

/** Keyed by body. Without it, inventions built on inventions would take exponential time. */
const inventionWitnesses = new WeakMap<Term, Witnesses>();

function witnessesIn(term: Term): Witnesses {
  const found: Witnesses = {};
  for (const leaf of leaves(term)) {
    if (leaf.kind === 'invention') {
      if (!inventionWitnesses.has(leaf.body)) {
        inventionWitnesses.set(leaf.body, witnessesIn(leaf.body));
      }
      Object.assign(found, inventionWitnesses.get(leaf.body));
    } else if (leaf.kind === 'primitive') {
      const language = languageOfPrimitive(leaf);
      if (language) found[language] ??= leaf.name;
    }
  }
  return found;
}

/** Nothing for a term that suits both languages, such as `identity`. Throws if it mixes them. */
export function languageOf(term: Term): LanguageName | undefined {
  const { ports, grid } = witnessesIn(term);
  if (ports === undefined) return grid === undefined ? undefined : 'grid';
  if (grid === undefined) return 'ports';
  throw new Error(
    `The program mixes two languages: ${ports} is of the port language, and ${grid} of the grid language; keep to one.`,
  );
}

/** Whether a language has all of a term's words. */
export const fitsLanguage = (term: Term, name: LanguageName): boolean =>
  (languageOf(term) ?? name) === name;

export function libraryLanguage(library: Library): LanguageName {
  for (const { term } of library.entries) {
    const language = languageOf(term);
    if (language) return language;
  }
  return DEFAULT_LANGUAGE;
}

/** How a message names a language, as in "the port language". */
export const languageNoun = (name: LanguageName): string =>
  `the ${name === 'ports' ? 'port' : name} language`;
