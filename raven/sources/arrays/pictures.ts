/** The examples of an array as pictures. */
import { sizeOf } from '../../formats/arrays/array.js';
import {
  colourOf,
  type ColourPicture,
  type Decoded,
  type GivenObject,
  greyOf,
  type Grid,
  type View,
} from '../../images/picture.js';
import { resize } from '../../images/resize.js';
import { stretched } from '../../objects/outlines.js';
import type { Framing } from '../framing.js';
import { asColumn } from '../panels.js';
import { lengthOf, type Reading, strideOf } from './reading.js';

export type Range = NonNullable<Reading['range']>;

/** Values below this are levels of their own, such as 0 to 16, and not the darkest of 255. */
const FEW_LEVELS = 64;

/** The usual range that the values lie in, or else their own, as when they are standardised. */
export function rangeOf(values: ArrayLike<number>): Range {
  let [low, high] = [Infinity, -Infinity];
  // One high byte settles the range of bytes.
  const enough = values instanceof Uint8Array ? FEW_LEVELS : Infinity;
  for (let at = 0; at < values.length && high < enough; at++) {
    if (values[at] < low) low = values[at];
    if (values[at] > high) high = values[at];
  }
  if (low < 0) return low >= -1 && low < -0.5 && high <= 1 ? [-1, 1] : [low, Math.max(high, 0)];
  return [0, high <= 1 ? 1 : high >= FEW_LEVELS && high <= 255 ? 255 : high];
}

export const rangeText = (range: Range): string =>
  range.map((value) => Number(value.toPrecision(5))).join(' to ');

/** Training's range, unless these values are plainly on another scale, as 0 to 1 is beside 0 to 255. */
export function rangeBeside(trained: Range, values: ArrayLike<number>): Range {
  const own = rangeOf(values);
  const ratio = (own[1] - own[0]) / (trained[1] - trained[0]);
  const isFractional = (): boolean =>
    Array.prototype.some.call(values, (value) => !Number.isInteger(value));
  return ratio > 10 || (ratio < 0.01 && isFractional()) ? own : trained;
}

function tiled(
  values: ArrayLike<number>,
  row: number,
  reading: Reading,
  { rows, columns }: Grid,
): Decoded {
  const [height, width, channels] = (['h', 'w', 'c'] as const).map((axis) =>
    lengthOf(reading, axis),
  );
  const [panelStep, down, across, deep] = (['p', 'h', 'w', 'c'] as const).map((axis) =>
    strideOf(reading, axis),
  );
  const [black, white] = reading.range!;
  const scale = 255 / (white - black);
  const samples = new Uint8ClampedArray(rows * columns * height * width * channels);
  const isAsStored =
    values instanceof Uint8Array &&
    scale === 1 &&
    black === 0 &&
    across === channels &&
    (channels === 1 || deep === 1);
  const first = row * sizeOf(reading.shape);
  for (let y = 0, to = 0; y < rows * height; y++) {
    for (let column = 0; column < columns; column++) {
      const panel = Math.floor(y / height) * columns + column;
      let from = first + panel * panelStep + (y % height) * down;
      if (isAsStored) {
        samples.set(values.subarray(from, from + width * channels), to);
        to += width * channels;
        continue;
      }
      for (let x = 0; x < width; x++, from += across) {
        for (let channel = 0; channel < channels; channel++) {
          samples[to++] = (values[from + channel * deep] - black) * scale;
        }
      }
    }
  }
  return {
    width: columns * width,
    height: rows * height,
    channels: channels as Decoded['channels'],
    samples: new Uint8Array(samples.buffer),
  };
}

export function pictureAt(
  values: ArrayLike<number>,
  row: number,
  reading: Reading,
  framing: Framing,
  view: View,
  objectsAt?: (row: number, columns: number) => GivenObject[],
): ColourPicture {
  const { tiling = { rows: 1, columns: 1 }, whole, cut } = framing;
  const own = (view === 'own' ? colourOf : greyOf)(tiled(values, row, reading, tiling));
  const picture = {
    width: whole.width,
    height: whole.height,
    channels: own.channels,
    pixels: resize(own, whole),
    ...(objectsAt && { objects: stretched(objectsAt(row, tiling.columns), own, whole) }),
  };
  return cut ? asColumn(picture, cut) : picture;
}
