/** Single files, read as a dataset would hold them, for a model that is already trained. */
import { isArchiveName, originalEntry } from '../formats/original/read.js';
import { FORMAT_NAMES } from '../images/formats.js';
import type { ColourPicture, GivenObject, Grid, Size, View } from '../images/picture.js';
import { loadView, type Reader, readSize, readView } from '../images/read.js';
import { resizeSquare } from '../images/resize.js';
import type { Reading } from '../sources/arrays/reading.js';
import { regionsOf } from '../sources/grids.js';
import { asColumn, stripGrid } from '../sources/panels.js';
import { stripPixels } from '../sources/puzzles/supply.js';
import { type Task, taskFacts } from '../sources/tasks.js';

export interface ExampleShape extends Size {
  readonly task: Task;
  /** The `data.reader` of the run whose model is to see the file; 2 by default. */
  readonly reader?: Reader;
  /** Its grid, by which a picture is cut into panels. */
  readonly grid?: Grid;
  /** How its own arrays or panels were read, if it had any. */
  readonly reading?: Reading;
}

function readPuzzle(path: string, { task, width, height, reading }: ExampleShape): ColourPicture {
  const { onPuzzles, picksPanel } = taskFacts(task);
  if (!onPuzzles || (reading && height !== 16 * width))
    throw new Error(`${path} is a puzzle. Give a ${FORMAT_NAMES} image.`);
  const { panels, matrices } = originalEntry(path);
  const pixels = picksPanel
    ? stripPixels(panels(), width)
    : resizeSquare(matrices([undefined], width)[0], width);
  return { width, height, channels: 1, pixels };
}

/** Only a user's own images are ever learnt in colour. */
export const viewFor = (
  { task, reading }: Pick<ExampleShape, 'task' | 'reading'>,
  view: View,
): View => (task === 'labels' || reading ? view : 'grey');

/** The panels that an image is cut into, for a task that picks one. */
function cutOf(
  path: string,
  { task, width, height, reader, grid }: ExampleShape,
): Grid | undefined {
  const { picksPanel, hasAnswers, onPuzzles } = taskFacts(task);
  if (!picksPanel) return undefined;
  const [strip, panels] = [stripGrid(readSize(path, reader)), height / width];
  if (strip && regionsOf(strip) === panels) return strip;
  if (grid && !hasAnswers) return grid;
  const or = onPuzzles && panels === 16 ? ', or an .npz puzzle' : '';
  throw new Error(
    `${path} is not a column of ${panels} square panels, or a row of them. Give that${or}.`,
  );
}

/** An image's given objects, when it has this size. */
type ObjectsAt = (size: Size) => GivenObject[];

/** What to read an image with, and what to do with the result. */
function planFor(
  path: string,
  shape: ExampleShape,
  view: View,
  objectsAt?: ObjectsAt,
): [Parameters<typeof readView>, (read: ColourPicture) => ColourPicture] {
  const cut = cutOf(path, shape);
  const whole = cut ? { width: cut.columns * shape.width, height: cut.rows * shape.width } : shape;
  return [
    [path, whole, viewFor(shape, view), shape.reader],
    (read) => {
      const marked = objectsAt ? { ...read, objects: objectsAt(whole) } : read;
      return cut ? asColumn(marked, cut) : marked;
    },
  ];
}

function exampleIn(path: string, shape: ExampleShape, view: View): ColourPicture {
  if (isArchiveName(path)) return readPuzzle(path, shape);
  const [image, finish] = planFor(path, shape, view);
  return finish(readView(...image));
}

/** One image or .npz puzzle as a dataset would hold it. A matrix ends in the answer. */
export function readExample(path: string, shape: ExampleShape): Uint8Array {
  return exampleIn(path, shape, 'grey').pixels;
}

/** One file as `openPictures` would give it. */
export function readColourExample(path: string, shape: ExampleShape): ColourPicture {
  return exampleIn(path, shape, 'own');
}

/** Either of those two, in such a way that several files can be decoded at once. */
export async function loadExample(
  path: string,
  shape: ExampleShape,
  view: View,
  objectsAt?: ObjectsAt,
): Promise<ColourPicture> {
  if (isArchiveName(path)) return readPuzzle(path, shape);
  const [image, finish] = planFor(path, shape, view, objectsAt);
  return finish(await loadView(...image));
}
