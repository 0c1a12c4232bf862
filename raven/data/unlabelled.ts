/** The examples of any path, or of arrays in memory, as a trained run's source would have given them. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { arrayFilesAmong, arraysIn, isArrayName, mayBePuzzle } from '../formats/arrays/files.js';
import { type ArrayInput, arrayInMemory } from '../formats/arrays/memory.js';
import { isArchiveName } from '../formats/original/read.js';
import { FORMAT_NAMES } from '../images/formats.js';
import { isImageName } from '../images/read.js';
import { listFiles } from '../io/files.js';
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

function unlabelledAt(path: string, trained: Trained, onNotice?: Notice): Unlabelled[] {
  const { task, reading, view, width = 0, height = 0 } = trained;
  const files = isFolder(path) ? listFiles(path) : undefined;
  const arrays = arrayFilesOf(path, files, trained);
  if (arrays.length > 0) {
    const all = arrays.flatMap((file) => arraysIn(file));
    return unlabelledIn(chosenAmong(path, all, trained, onNotice), trained, onNotice);
  }
  if (reading && isEmbedding(reading)) {
    throw new Error(
      `${path} gives no arrays, and the run was trained on embeddings. Give an .npz or .npy file of them.`,
    );
  }
  return (files ? examplesAmong(path, files, task, onNotice) : [path]).map((name) => ({
    name,
    load: () => loadExample(name, { ...trained, width, height }, view),
  }));
}

const arePaths = (input: unknown): input is readonly string[] =>
  Array.isArray(input) && input.every((path) => typeof path === 'string');

export function unlabelledOf(
  input: readonly string[] | ArrayInput,
  trained: Trained,
  onNotice?: Notice,
): Unlabelled[] {
  if (arePaths(input)) return input.flatMap((path) => unlabelledAt(path, trained, onNotice));
  return unlabelledIn(arrayInMemory('x', input), trained, onNotice);
}
