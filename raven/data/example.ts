import { isArchiveName, originalEntry } from '../formats/original/read.js';
import type { Size } from '../images/picture.js';
import { readPicture } from '../images/read.js';
import { resize, resizeSquare } from '../images/resize.js';
import type { Task } from '../puzzles/tasks.js';
import { stripPixels } from './supply.js';

export interface ExampleShape extends Size {
  readonly task: Task;
}

/** One PNG, JPEG or .npz puzzle as a dataset would hold it. A matrix ends in the answer. */
export function readExample(path: string, shape: ExampleShape): Uint8Array {
  const { task, width, height } = shape;
  if (isArchiveName(path)) {
    if (task === 'labels') throw new Error(`${path} is a puzzle. Give a PNG or JPEG image.`);
    const { panels, matrices } = originalEntry(path);
    if (task === 'choice') return stripPixels(panels(), width);
    return resizeSquare(matrices([undefined], width)[0], width);
  }
  const picture = readPicture(path);
  if (task === 'choice' && picture.height * width !== picture.width * height) {
    throw new Error(`${path} is not a column of 16 square panels. Give that, or an .npz puzzle.`);
  }
  return resize(picture, shape);
}
