import { isArchiveName, originalEntry } from '../formats/original/read.js';
import type { Size } from '../images/picture.js';
import { readPicture } from '../images/read.js';
import { resize } from '../images/resize.js';
import type { Task } from '../puzzles/tasks.js';
import { matrixPixels, stripPixels } from './supply.js';

export interface ExampleShape extends Size {
  readonly task: Task;
  /** The seed that the training images were scrambled with, to apply to this one as well. */
  readonly scramble?: number;
}

/** One PNG, JPEG or .npz puzzle as a dataset would hold it. A matrix ends in the answer. */
export function readExample(path: string, shape: ExampleShape): Uint8Array {
  const { task, width, height, scramble } = shape;
  if (isArchiveName(path)) {
    if (task === 'labels') throw new Error(`${path} is a puzzle. Give a PNG or JPEG image.`);
    const { panels, matrices } = originalEntry(path);
    if (task === 'choice') return stripPixels(panels(), width);
    return matrixPixels(matrices([undefined], width)[0], width, scramble);
  }
  const picture = readPicture(path);
  if (task === 'choice' && picture.height * width !== picture.width * height) {
    throw new Error(`${path} is not a column of 16 square panels. Give that, or an .npz puzzle.`);
  }
  const pixels = resize(picture, shape);
  if (scramble === undefined) return pixels;
  return matrixPixels({ pixels, frame: { size: width, lineWidth: 1 } }, width, scramble);
}
