// The flags that say what programs may be written with.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Option } from 'commander';
import {
  baseLibrary,
  gridLibrary,
  type Library,
  objectLibrary,
  readLibrary,
  withPrimitives,
  withRecursion,
} from '../../dsl/index.js';

export interface LibraryFlags {
  readonly library?: string;
  readonly primitives?: string;
}

export const libraryOption = (use: string): Option =>
  new Option(
    '--library <file>',
    `${use}: a library file, a run, a curriculum, "grid", "objects" or "recursion"`,
  );

export const primitivesOption = (): Option =>
  new Option('--primitives <module>', 'a TypeScript or JavaScript module of your own primitives');

/** A folder of pictures may well be called "grid", and must not hide the library of that name. */
const isLibraryOrRun = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isFile() ||
  ['run.json', 'curriculum.json'].some((name) => existsSync(join(path, name)));

/** What `--library` may name, besides a path. */
export const builtInLibraries = new Map([
  ['recursion', withRecursion],
  ['grid', (): Library => gridLibrary],
  ['objects', (): Library => objectLibrary],
]);

/** The library in a file, the last one of a run or a curriculum, or one that comes with gssnn. */
export async function libraryAt(path: string): Promise<Library> {
  const builtIn = builtInLibraries.get(path);
  if (builtIn && !isLibraryOrRun(path)) return builtIn();
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return readLibrary(path);
  // Reading a run brings in TensorFlow.js, which most commands do without.
  const { familyOf, isCurriculum, readCurriculum, readRun } =
    await import('../../population/index.js');
  if (isCurriculum(path)) {
    const library = readCurriculum(path).rounds.at(-1)?.library;
    if (library) return library;
    throw new Error(
      `${path} has not finished a round. Continue it with "gssnn curriculum --resume".`,
    );
  }
  const { iterations, settings } = readRun(path);
  return iterations.at(-1)?.library ?? familyOf(settings).language.library;
}

/** Nothing if neither flag is given, which leaves the language open. */
export async function givenLibrary({
  library,
  primitives,
}: LibraryFlags): Promise<Library | undefined> {
  const given = library === undefined ? undefined : await libraryAt(library);
  return primitives === undefined ? given : withPrimitives(primitives, given);
}

export const libraryFrom = async (flags: LibraryFlags): Promise<Library> =>
  (await givenLibrary(flags)) ?? baseLibrary;
