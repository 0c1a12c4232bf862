// The languages, and which of them a term, a library or an identity belongs to.
import type { Library } from './libraries/entries.js';
import type { Identity } from './graphs/graph.js';
import { gridLanguage } from './grid/language.js';
import type { GridMachine } from './grid/own-machine.js';
import type { Language } from './language.js';
import type { OwnDefinition } from './own/load.js';
import { portLanguage } from './ports/language.js';
import type { Machine } from './ports/own-machine.js';
import { objectLanguage } from './scenes/language.js';
import type { SceneMachine } from './scenes/own-machine.js';
import { type LanguageName, leaves, type PrimitiveTerm, type Term } from './terms/term.js';

export const languages: Readonly<Record<LanguageName, Language>> = {
  ports: portLanguage,
  grid: gridLanguage,
  objects: objectLanguage,
};

/** The language of whatever names none, as every file and module did before there were two. */
export const DEFAULT_LANGUAGE: LanguageName = 'ports';

export interface OwnPrimitive extends OwnDefinition<Machine> {
  readonly language?: 'ports';
}

export interface OwnGridPrimitive extends OwnDefinition<GridMachine> {
  readonly language: 'grid';
}

export interface OwnObjectPrimitive extends OwnDefinition<SceneMachine> {
  readonly language: 'objects';
}

/** The default export of a module of primitives, by name. */
export type OwnPrimitives = Readonly<
  Record<string, OwnPrimitive | OwnGridPrimitive | OwnObjectPrimitive>
>;

const identities = {
  shape: 'ports',
  binding: 'ports',
  relations: 'grid',
  parts: 'objects',
} as const;

export const languageFor = ({ kind }: Identity): Language => languages[identities[kind]];

/** Where several have all of a term's words, as grid and objects have `group`, it is of the first. */
const NAMES = Object.keys(languages) as LanguageName[];

function having({ name, own, recursion }: PrimitiveTerm): LanguageName[] {
  if (own) return [own.language ?? DEFAULT_LANGUAGE];
  return recursion ? [] : NAMES.filter((language) => languages[language].primitives.has(name));
}

/** For each language that a term is not of, a primitive that shows it. */
type Witnesses = Partial<Record<LanguageName, PrimitiveTerm>>;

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
      const spoken = having(leaf);
      if (spoken.length === 0) continue;
      for (const name of NAMES) if (!spoken.includes(name)) found[name] ??= leaf;
    }
  }
  return found;
}

/** Whether a language has all of a term's words. */
export const fitsLanguage = (term: Term, name: LanguageName): boolean => !witnessesIn(term)[name];

/** Nothing for a term that suits every language, such as `identity`. Throws if it mixes them. */
export function languageOf(term: Term): LanguageName | undefined {
  const against = witnessesIn(term);
  const fitting = NAMES.filter((name) => !against[name]);
  if (fitting.length > 0) return fitting.length < NAMES.length ? fitting[0] : undefined;
  const [a, b] = [against.grid!, against[having(against.grid!)[0]]!];
  throw new Error(
    `The program mixes two languages: ${a.name} is of ${languageNoun(having(a)[0])}, and ${b.name} of ${languageNoun(having(b)[0])}; keep to one.`,
  );
}

export function libraryLanguage({ entries }: Library): LanguageName {
  let fitting = NAMES;
  for (const { term } of entries) {
    const against = witnessesIn(term);
    const left = fitting.filter((name) => !against[name]);
    if (left.length > 0) fitting = left;
    if (fitting.length === 1) break;
  }
  return fitting[0];
}

const NOUNS = { ports: 'port', grid: 'grid', objects: 'object' };

/** How a message names a language, as in "the port language". */
export const languageNoun = (name: LanguageName): string => `the ${NOUNS[name]} language`;
