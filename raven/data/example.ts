/** Single files, read as a dataset would hold them, for a model that is already trained. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { isArchiveName, originalEntry } from '../formats/original/read.js';
import { FORMAT_NAMES } from '../images/formats.js';
import type { ColourPicture, Size, View } from '../images/picture.js';
import { isImageName, loadView, type Reader, readSize, readView } from '../images/read.js';
import { resizeSquare } from '../images/resize.js';
import { listFiles } from '../io/files.js';
import { stripPixels } from '../sources/puzzles/supply.js';
import { type Task, taskFacts } from '../sources/tasks.js';

export interface ExampleShape extends Size {
  readonly task: Task;
  /** The `data.reader` of the run whose model is to see the file; 2 by default. */
  readonly reader?: Reader;
}

export const isOnPuzzles = (task: Task): boolean => taskFacts(task).onPuzzles === true;

function readPuzzle(path: string, { task, width, height }: ExampleShape): ColourPicture {
  if (!isOnPuzzles(task)) throw new Error(`${path} is a puzzle. Give a ${FORMAT_NAMES} image.`);
  const { panels, matrices } = originalEntry(path);
  const pixels =
    task === 'choice'
      ? stripPixels(panels(), width)
      : resizeSquare(matrices([undefined], width)[0], width);
  return { width, height, channels: 1, pixels };
}

function exampleBy<Read>(
  read: (...image: Parameters<typeof readView>) => Read,
  path: string,
  shape: ExampleShape,
  view: View,
): Read | ColourPicture {
  if (isArchiveName(path)) return readPuzzle(path, shape);
  const { task, width, height, reader } = shape;
  const own = task === 'choice' ? readSize(path, reader) : shape;
  if (own.height * width !== own.width * height) {
    throw new Error(`${path} is not a column of 16 square panels. Give that, or an .npz puzzle.`);
  }
  // Only a user's own images are ever learnt in colour.
  return read(path, shape, task === 'labels' ? view : 'grey', reader);
}

/** One image or .npz puzzle as a dataset would hold it. A matrix ends in the answer. */
export function readExample(path: string, shape: ExampleShape): Uint8Array {
  return exampleBy(readView, path, shape, 'grey').pixels;
}

/** One file as `openPictures` would give it. */
export function readColourExample(path: string, shape: ExampleShape): ColourPicture {
  return exampleBy(readView, path, shape, 'own');
}

/** Either of those two, in such a way that several files can be decoded at once. */
export async function loadExample(
  path: string,
  shape: ExampleShape,
  view: View,
): Promise<ColourPicture> {
  return exampleBy(loadView, path, shape, view);
}

/** The paths, with each folder replaced by the puzzles in and below it, or else by the images. */
export function listExamples(
  paths: readonly string[],
  task: Task,
  onNotice?: (line: string) => void,
): string[] {
  return paths.flatMap((path) => {
    if (!isFolder(path)) return path;
    const files = listFiles(path);
    const puzzles = isOnPuzzles(task) ? files.filter(isArchiveName) : [];
    const found = puzzles.length > 0 ? puzzles : files.filter(isImageName);
    if (found.length === 0) {
      const or = isOnPuzzles(task) ? ', or of .npz puzzles' : '';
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
  });
}

/** What cannot be examined is left for the reader, which says what is wrong with it. */
function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
