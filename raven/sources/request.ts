import { splits } from '../formats/collection.js';
import type { ArrayInput } from '../formats/arrays/memory.js';
import { choosesLabels, type LabelChoices } from '../formats/labelled/columns.js';
import type { Grid } from '../images/picture.js';
import type { ObjectChoices } from '../objects/folder.js';
import type { HoldOut } from '../puzzles/hold-out.js';
import { layoutNames } from '../puzzles/layouts.js';
import type { PuzzleOverrides } from '../puzzles/overrides.js';
import { type Task, tasks } from './tasks.js';

export const MAX_IMAGES = 100_000;
export const COUNT_SETTINGS = 'data.train, data.validation or data.test';
export const arrayContents = ['images', 'embeddings'] as const;
const [LEAST_SIZE, GREATEST_SIZE] = [8, 4096];

/** What to learn from. `resolveData` tells what takes the place of a task or a count left out. */
export interface DataRequest extends LabelChoices, ObjectChoices {
  /** A folder of puzzles, labelled images or arrays, or a file of arrays. Without it, puzzles are generated. */
  readonly folder?: string;
  /** Arrays in memory in place of a folder, by the keys that an archive would have. */
  readonly arrays?: Readonly<Record<string, ArrayInput | undefined>>;
  /** What arrays hold, where their shape and values leave a doubt. */
  readonly as?: (typeof arrayContents)[number];
  readonly task?: Task;
  /** The number of images in each split. */
  readonly train?: number;
  readonly validation?: number;
  readonly test?: number;
  /** The side of an image, or of each panel for `choice`. */
  readonly size?: number;
  /** The cells of a pattern task, or the regions that set a folder's own resolution. */
  readonly grid?: Grid;
  /** The longest side that such a region keeps, if not the usual. */
  readonly greatestRegion?: number;
  /** Whether a few examples all go to training, with none taken from them for the other splits. */
  readonly isSparing?: boolean;
  /** Changes to the generated puzzles. */
  readonly puzzles?: PuzzleOverrides;
  /** Uses only puzzles of these layouts. */
  readonly layouts?: readonly string[];
  /** Training has none of these puzzles, and validation and test have no others. */
  readonly holdOut?: HoldOut;
  /** The seed of one permutation of the nine panels, applied to every image. */
  readonly scramble?: number;
  /** Makes the label equally often 0 and 1 within each layout. */
  readonly balance?: boolean;
  readonly seed?: number;
}

export const asksEmbeddings = ({ as = 'images' }: DataRequest): boolean => as !== 'images';

/** Refuses what is wrong whatever the folder holds. */
export function checkRequest(request: DataRequest): void {
  const { task, size, folder, puzzles, layouts, grid } = request;
  if (task !== undefined && !tasks.includes(task)) {
    throw new Error(`There is no task "${task}". Choose one of ${tasks.join(', ')}.`);
  }
  for (const split of splits) {
    const count = request[split] ?? 0;
    if (!Number.isInteger(count) || count < 0) {
      throw new Error(`data.${split} is ${count}. Give a whole number of images.`);
    }
  }
  if (
    size !== undefined &&
    !(Number.isInteger(size) && size >= LEAST_SIZE && size <= GREATEST_SIZE)
  ) {
    throw new Error(`data.size is ${size}. Give ${LEAST_SIZE} to ${GREATEST_SIZE} whole pixels.`);
  }
  if (grid && ![grid.rows, grid.columns].every((side) => Number.isInteger(side) && side >= 1)) {
    throw new Error(`The grid is ${grid.rows}x${grid.columns}. Give whole numbers of 1 or more.`);
  }
  if (folder !== undefined && Object.keys(puzzles ?? {}).length > 0) {
    throw new Error(
      'data.puzzles changes generated puzzles, not those of a folder. Give only one.',
    );
  }
  if (folder !== undefined && request.arrays)
    throw new Error('Give arrays or a folder, and not both.');
  if (request.as !== undefined && !arrayContents.includes(request.as)) {
    throw new Error(`data.as is "${request.as}". Give ${arrayContents.join(' or ')}.`);
  }
  if (folder === undefined && choosesLabels(request)) {
    throw new Error('A label file and its columns are for a folder of images. Give --data too.');
  }
  const unknown = layouts?.find((name) => !layoutNames.some((known) => known === name));
  if (unknown !== undefined) {
    throw new Error(`There is no layout "${unknown}". Choose among ${layoutNames.join(', ')}.`);
  }
  if (layouts?.length === 0)
    throw new Error('data.layouts is empty. Name a layout or leave it out.');
}

/** Refuses what needs facts that a folder's files do not give. */
export function checkPlain(
  holds: string,
  only: Task,
  { task = only, holdOut, layouts }: DataRequest,
): void {
  if (task !== only) throw new Error(`${holds}, so ${task} has no labels. Use the task ${only}.`);
  if (holdOut !== undefined || layouts !== undefined) {
    throw new Error(`${holds}, so nothing can be held out or chosen by layout. Leave that out.`);
  }
}

/** Refuses the settings of puzzles for a task that draws other images. `what` says what it is. */
export function checkDrawn(what: string, request: DataRequest): void {
  const { layouts, holdOut, scramble, puzzles = {} } = request;
  const given = { layouts, holdOut, scramble, puzzles: Object.keys(puzzles).at(0) };
  const [setting] = Object.entries(given).find(([, value]) => value !== undefined) ?? [];
  if (setting !== undefined) {
    throw new Error(`data.${setting} is for RAVEN puzzles, and ${what}. Leave it out.`);
  }
}
