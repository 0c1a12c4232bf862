/** The examples of any path, or of arrays in memory, as a trained run's source would have given them. */
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { arrayFilesAmong, arraysIn, isArrayName, mayBePuzzle } from '../formats/arrays/files.js';
import { type ArrayInput, arrayInMemory } from '../formats/arrays/memory.js';
import { isArchiveName } from '../formats/original/read.js';
import { FORMAT_NAMES } from '../images/formats.js';
import { isImageName } from '../images/read.js';
import { listFiles } from '../io/files.js';
import type { ColourPicture } from '../images/picture.js';
import {
  type ObjectFiles,
  objectFilesAmong,
  objectFilesAt,
  openObjects,
} from '../objects/files.js';
import { isEmbedding } from '../sources/arrays/reading.js';
import { type Task, taskFacts } from '../sources/tasks.js';
import { loadExample } from './example.js';
import {
  chosenAmong,
  type Notice,
  type Trained,
  type Unlabelled,
  unlabelledIn,
} from './unlabelled-arrays.js';

/** What cannot be examined is left for the reader, which says what is wrong with it. */
function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The puzzles among a folder's files, or else the images. */
function examplesAmong(
  path: string,
  files: readonly string[],
  task: Task,
  onNotice?: Notice,
): string[] {
  const { onPuzzles } = taskFacts(task);
  const puzzles = onPuzzles ? files.filter(isArchiveName) : [];
  const found = puzzles.length > 0 ? puzzles : files.filter(isImageName);
  if (found.length === 0) {
    const or = onPuzzles ? ', or of .npz puzzles' : '';
    throw new Error(`${path} holds no image. Give a folder of ${FORMAT_NAMES} files${or}.`);
  }
  const taken = new Set(found);
  const others = files.filter((file) => !taken.has(file));
  if (others.length > 0) {
    onNotice?.(
      `Skipped ${others.length} of the ${files.length} files in ${path}, such as ${others[0]}, ` +
        `for not being ${found === puzzles ? '.npz puzzles' : `${FORMAT_NAMES} images`}.`,
    );
  }
  return found.map((file) => join(path, file));
}

/** The paths, with each folder replaced by the puzzles in and below it, or else by the images. */
export const listExamples = (paths: readonly string[], task: Task, onNotice?: Notice): string[] =>
  paths.flatMap((path) =>
    isFolder(path) ? examplesAmong(path, listFiles(path), task, onNotice) : path,
  );

/** An image beside the arrays of a folder is to be predicted, unless the run itself was given arrays. */
function arrayFilesOf(
  path: string,
  files: readonly string[] | undefined,
  { reading, task }: Trained,
): string[] {
  // Where no puzzle is expected, a damaged archive is named as that.
  if (!files && isArchiveName(path) && !taskFacts(task).onPuzzles) arraysIn(path);
  if (!files) return isArrayName(path) && !mayBePuzzle(path) ? [path] : [];
  if (!reading && files.some(isImageName)) return [];
  return arrayFilesAmong(path, files).map((file) => join(path, file));
}

/** The rows of a path's arrays, or else the paths of its images but for those that are `taken`. */
function unlabelledAt(
  path: string,
  trained: Trained,
  taken: ReadonlySet<string>,
  onNotice?: Notice,
): Unlabelled[] | string[] {
  const { task, reading } = trained;
  const files = isFolder(path) ? listFiles(path) : undefined;
  const arrays = arrayFilesOf(path, files, trained);
  if (arrays.length > 0) {
    const all = arrays.flatMap((file) => arraysIn(file));
    return unlabelledIn(chosenAmong(path, all, trained, onNotice), trained, onNotice, all);
  }
  if (reading && isEmbedding(reading)) {
    throw new Error(
      `${path} gives no arrays, and the run was trained on embeddings. Give an .npz or .npy file of them.`,
    );
  }
  const isExample = (file: string): boolean => !taken.has(resolve(path, file));
  return files
    ? examplesAmong(path, files.filter(isExample), task, onNotice)
    : [path].filter(() => isExample(''));
}

/** The files that `--objects` names, or else those that the folders of examples hold. */
function objectFilesFor(paths: readonly string[], { given }: Trained): ObjectFiles | undefined {
  if (given?.path !== undefined) return objectFilesAt(given.path, paths);
  const found = paths.flatMap(
    (path) => (given && isFolder(path) && objectFilesAmong(path, listFiles(path))) || [],
  );
  const kind = found.at(0)?.kind;
  return kind && { kind, paths: found.flatMap((own) => (own.kind === kind ? own.paths : [])) };
}

function unlabelledAtAll(
  paths: readonly string[],
  trained: Trained,
  onNotice?: Notice,
): Unlabelled[] {
  const { view, width = 0, height = 0 } = trained;
  const files = objectFilesFor(paths, trained);
  const taken = new Set(files?.paths);
  const found = paths.flatMap<Unlabelled | string>((path) =>
    unlabelledAt(path, trained, taken, onNotice),
  );
  const images = [
    ...new Set(found.filter((own) => typeof own === 'string').map((own) => resolve(own))),
  ];
  if (trained.given && !files && images.length > 0) {
    throw new Error(
      'The run learnt from objects that were given, so these images need theirs. Give --objects a COCO file or a folder of masks.',
    );
  }
  const hasKinds = trained.reading?.hasKinds ?? false;
  if (hasKinds && (files?.kind === 'masks' || images.length === 0)) {
    throw new Error(
      'The run learnt from objects with categories, which masks lack. Give images, and --objects a COCO file.',
    );
  }
  const objects = files && images.length > 0 ? openObjects(files, images) : undefined;
  objects?.notices.forEach((line) => onNotice?.(line));
  const places = new Map(images.map((image, at) => [image, at]));
  const load = (name: string): Promise<ColourPicture> =>
    loadExample(
      name,
      { ...trained, width, height },
      view,
      objects && ((size) => objects.of(places.get(resolve(name))!, size, hasKinds)),
    );
  return found.map((own) => (typeof own === 'string' ? { name: own, load: () => load(own) } : own));
}

const arePaths = (input: unknown): input is readonly string[] =>
  Array.isArray(input) && input.every((path) => typeof path === 'string');

export function unlabelledOf(
  input: readonly string[] | ArrayInput,
  trained: Trained,
  onNotice?: Notice,
): Unlabelled[] {
  if (arePaths(input)) return unlabelledAtAll(input, trained, onNotice);
  return unlabelledIn(arrayInMemory('x', input), trained, onNotice);
}
