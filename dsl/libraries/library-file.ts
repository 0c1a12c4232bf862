import { z } from 'zod';
import type { Library, LibraryEntry } from './entries.js';
import { readJson } from '../io/files.js';
import { inferType, inferTypeAt } from '../terms/inference.js';
import { DEFAULT_LANGUAGE, languageNoun, languages, libraryLanguage } from '../languages.js';
import { conditionalArity, parseNamed, withEntries } from './library.js';
import { normalize } from '../terms/normalize.js';
import { ENTRY_NAME, MAX_OWN_ARITY } from '../own/load.js';
import { ownPrimitives, ownTerm } from '../own/module.js';
import { printTerm, printWith } from '../syntax/printer.js';
import { recursionTerms } from '../terms/recursion.js';
import {
  CONDITIONAL,
  type LanguageName,
  primitive,
  type PrimitiveTerm,
  type Term,
} from '../terms/term.js';
import { printType, taking } from '../terms/type.js';

const FORMAT = 'gssnn-library';

/**
 * Version 2 adds users' primitives and those for recursion, version 3 names the language, and version
 * 4 adds weights by parent, retirement, and inventions that give `if_positions_equal` five arguments.
 * Version 4 also holds the object language, whose name earlier releases refuse. A library is
 * written in the oldest version that can hold it.
 */
const VERSION = 4;

const FIVE_ARGUMENTS = printType(taking(5));

const entrySchema = z.object({
  name: z.string().regex(ENTRY_NAME, 'expected a name such as fn_3'),
  type: z.unknown().optional(),
  body: z.string().optional(),
  own: z
    .object({ arity: z.int().min(1).max(MAX_OWN_ARITY), weight: z.number().positive() })
    .optional(),
  logProbability: z.number(),
  favours: z.array(z.record(z.string(), z.number()).readonly()).readonly().optional(),
  retired: z.literal(true).optional(),
});
type StoredEntry = z.infer<typeof entrySchema>;

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.int().positive() });
const librarySchema = z.object({
  language: z.enum(['ports', 'grid', 'objects']).default(DEFAULT_LANGUAGE),
  entries: z.array(entrySchema).min(1),
});
type StoredLibrary = z.infer<typeof librarySchema>;

const publishedSchema = z.object({
  library: z
    .array(z.object({ dc_name: z.string(), stitch_name: z.string(), log_likelihood: z.number() }))
    .min(1),
});

export interface LibraryJson {
  readonly format: string;
  readonly version: number;
  /** Absent for the port language before version 4. */
  readonly language?: LanguageName;
  /** `type` is there for people; readers infer it again, but for that of `if_positions_equal`. */
  readonly entries: readonly (StoredEntry & { type: string })[];
}

/** What search reads of an entry. */
type Weights = Pick<LibraryEntry, 'logProbability' | 'favours' | 'retired'>;

const weightsOf = ({ logProbability, favours, retired }: Weights): Weights => ({
  logProbability,
  ...(favours && { favours }),
  ...(retired && { retired }),
});

export function libraryToJson(library: Library): LibraryJson {
  const defined = new Map<string, string>();
  const isDefined = (name: string, body: Term): boolean => defined.get(name) === printTerm(body);
  const entries = library.entries.map(({ name, term, type, ...weights }) => {
    if (term.kind !== 'invention') {
      const { own } = term as PrimitiveTerm;
      const stored = own && { own: { arity: own.arity, weight: own.weight } };
      return { name, type: printType(type), ...stored, ...weightsOf(weights) };
    }
    const body = printWith(term.body, isDefined);
    defined.set(name, printTerm(term.body));
    return { name, type: printType(type), body, ...weightsOf(weights) };
  });
  const language = libraryLanguage(library);
  const needsFive =
    conditionalArity(library) === 5 &&
    [...defined.values()].some((body) => body.includes(CONDITIONAL));
  if (
    needsFive ||
    language === 'objects' ||
    entries.some(({ favours, retired }) => favours ?? retired)
  ) {
    return { format: FORMAT, version: 4, language, entries };
  }
  if (language !== DEFAULT_LANGUAGE) return { format: FORMAT, version: 3, language, entries };
  const { primitives } = languages[language];
  const isPlain = entries.every((entry) => 'body' in entry || primitives.has(entry.name));
  return { format: FORMAT, version: isPlain ? 1 : 2, entries };
}

function check<T>(schema: z.ZodType<T>, json: unknown): T {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new Error(`The library's ${z.core.toDotPath(path)} needs mending (${message}).`);
}

/** The published files list inventions first, from the newest down. */
function publishedEntries(json: unknown): StoredEntry[] {
  const entries = check(publishedSchema, json).library.map((entry) => ({
    name: entry.stitch_name,
    type: entry.stitch_name === CONDITIONAL ? FIVE_ARGUMENTS : undefined,
    body: entry.dc_name === entry.stitch_name ? undefined : entry.dc_name,
    logProbability: entry.log_likelihood,
  }));
  return [
    ...entries.filter(({ body }) => body === undefined),
    ...entries.filter(({ body }) => body !== undefined).reverse(),
  ];
}

function storedLibrary(json: unknown): StoredLibrary {
  const keys: { format?: unknown; library?: unknown } = Object(json);
  if (keys.format === undefined && Array.isArray(keys.library)) {
    return { language: DEFAULT_LANGUAGE, entries: publishedEntries(json) };
  }
  if (keys.format !== FORMAT) {
    throw new Error(
      `This is not a library; give one with "format": "${FORMAT}", or a published dsl_N.json.`,
    );
  }
  const { version } = check(headerSchema, json);
  if (version > VERSION) {
    throw new Error(`The library has version ${version}, newer than ${VERSION}; upgrade gssnn.`);
  }
  return check(librarySchema, json);
}

function define({ name, body, own }: StoredEntry, earlier: Library, language: LanguageName): Term {
  if (earlier.entries.some((entry) => entry.name === name)) {
    throw new Error('It is listed twice; remove or rename one.');
  }
  if (languages[language].primitives.has(name)) {
    if (body === undefined) return primitive(name);
    throw new Error('It is a primitive; remove its body or rename it.');
  }
  if (body !== undefined)
    return { kind: 'invention', name, body: parseNamed(body, earlier, language) };
  if (own) return ownTerm(name, own, language);
  if (Object.hasOwn(recursionTerms, name)) return recursionTerms[name];
  throw new Error('It is not a primitive; give it a body.');
}

function build(stored: StoredLibrary, loaded: readonly PrimitiveTerm[] = []): Library {
  const entries: LibraryEntry[] = [];
  const conditional = stored.entries.find(({ name }) => name === CONDITIONAL);
  const arity = conditional?.type === FIVE_ARGUMENTS ? 5 : 4;
  for (const entry of stored.entries) {
    const { name } = entry;
    try {
      const term =
        loaded.find((own) => own.name === name) ?? define(entry, { entries }, stored.language);
      entries.push({ name, term, type: inferTypeAt(term, arity), ...weightsOf(entry) });
      // Search runs entries unchecked, so one that expands past the limits is refused here.
      normalize(term);
    } catch (cause) {
      throw new Error(`Library entry ${name}: ${(cause as Error).message}`, { cause });
    }
  }
  return { entries };
}

/**
 * Reads the result of `libraryToJson`, or a library of the published G-SSNN run. A user's primitives
 * then parse and have types, and run once `withPrimitives` has given them their module.
 */
export const libraryFromJson = (json: unknown): Library => build(storedLibrary(json));

/**
 * The library with the primitives of a JavaScript or TypeScript module, which this runs. By default
 * it is the base library of the module's language.
 */
export function withPrimitives(module: string, given?: Library): Library {
  const { language, terms: loaded } = ownPrimitives(module);
  const library = given ?? languages[language].library;
  if (libraryLanguage(library) !== language) {
    throw new Error(
      `The primitives of ${module} are for ${languageNoun(language)}, but the library is of ` +
        `${languageNoun(libraryLanguage(library))}; give another library, or set their language to "${libraryLanguage(library)}".`,
    );
  }
  const { entries } = libraryToJson(library);
  for (const term of loaded) {
    const known = entries.find(({ name }) => name === term.name);
    if (known && known.own?.arity !== term.own?.arity) {
      throw new Error(
        `The primitive ${term.name} of ${module} has type ${printType(inferType(term))}, but the ` +
          `library has another ${term.name}, of type ${known.type}; give the module that it was made with.`,
      );
    }
  }
  return withEntries(build({ language, entries: [...entries] }, loaded), loaded);
}

export function readLibrary(path: string): Library {
  const json = readJson(path);
  try {
    return libraryFromJson(json);
  } catch (cause) {
    throw new Error(`${path}: ${(cause as Error).message}`, { cause });
  }
}
