import { isArchiveName, originalEntry } from '../formats/original/read.js';
import type { ColourPicture, Size } from '../images/picture.js';
import { readColourImage, readPicture } from '../images/read.js';
import { resize, resizeSquare } from '../images/resize.js';
import { isPatternTask } from '../patterns/tasks.js';
import { stripPixels } from './puzzle-supply.js';
import type { Task } from './tasks.js';

export interface ExampleShape extends Size {
  readonly task: Task;
}

/** One PNG, JPEG or .npz puzzle as a dataset would hold it. A matrix ends in the answer. */
export function readExample(path: string, shape: ExampleShape): Uint8Array {
  const { task, width, height } = shape;
  if (isArchiveName(path)) {
    if (task === 'labels' || isPatternTask(task)) {
      throw new Error(`${path} is a puzzle. Give a PNG or JPEG image.`);
    }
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

/** One file as `openPictures` would give it. Only a user's own images are ever learnt in colour. */
export function readColourExample(path: string, shape: ExampleShape): ColourPicture {
  const { task, width, height } = shape;
  if (task === 'labels' && !isArchiveName(path)) return readColourImage(path, shape);
  return { width, height, channels: 1, pixels: readExample(path, shape) };
}
