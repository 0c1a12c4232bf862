/** An array with a name, whichever file or object it came from. */
import { fault } from '../../io/files.js';

export const MAX_GIGABYTES = 2;

export interface NamedArray {
  /** Its key, or the name of its file. */
  readonly name: string;
  /** The file that it is in. */
  readonly path?: string;
  /** What a message calls it, such as `x_train in digits.npz`. */
  readonly title: string;
  /** Given by a format that knows it, as a table does. Otherwise the name tells. */
  readonly role?: 'examples' | 'labels';
  readonly shape: readonly number[];
  readonly type: 'integers' | 'floats' | 'text' | 'other';
  /** What it takes once it is read. */
  readonly bytes: number;
  /** With the last axis running fastest. Nothing is unpacked before this is called. */
  readonly values: () => ArrayLike<number> | readonly string[];
  /** The line of each row, in a text file. */
  readonly lines?: readonly number[];
  /** Sentences on what was assumed in reading it. */
  readonly notices?: readonly string[];
}

export interface ArrayFormat {
  /** Matches the names of its files. */
  readonly name: RegExp;
  /** Reads no more than it takes to learn the shapes. An error's message continues the path. */
  readonly open: (path: string, wishes: Wishes) => NamedArray[];
}

/** What the user said of a file. */
export interface Wishes {
  readonly labelColumns?: readonly string[];
  readonly splitColumn?: string;
  /** Whether it was given for its labels alone. */
  readonly isLabels?: boolean;
}

export const sizeOf = (shape: readonly number[]): number =>
  shape.reduce((product, length) => product * length, 1);

export const shapeText = (shape: readonly (number | string)[]): string => `[${shape.join(', ')}]`;

/** How far apart the neighbours along each axis lie. */
export const stridesOf = (shape: readonly number[]): number[] =>
  shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));

/** Where the value numbered `at` is, as in `at [3, 0, 27]` or `on line 5`. */
export function placeIn({ shape, lines }: Pick<NamedArray, 'shape' | 'lines'>, at: number): string {
  const place = stridesOf(shape).map((stride, axis) => Math.floor(at / stride) % shape[axis]);
  return lines ? `on line ${lines[place[0]]}` : `at ${shapeText(place)}`;
}

export function checkBytes(bytes: number): void {
  if (bytes <= MAX_GIGABYTES * 1e9) return;
  throw fault(
    `would take ${(bytes / 1e9).toFixed(1)} GB, over the limit of ${MAX_GIGABYTES} GB`,
    'Save fewer examples, or a smaller type such as uint8 or float16.',
  );
}

/** The values of an array that must hold finite numbers. An error's message continues its title. */
export function finiteValues(array: NamedArray, values: ArrayLike<number>): ArrayLike<number> {
  for (let at = 0; array.type === 'floats' && at < values.length; at++) {
    if (Number.isFinite(values[at])) continue;
    const found = Number.isNaN(values[at]) ? 'a NaN' : 'an infinity';
    throw fault(`has ${found} ${placeIn(array, at)}`, 'Replace it, or leave that example out.');
  }
  return values;
}
