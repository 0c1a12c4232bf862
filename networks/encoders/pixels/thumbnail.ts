// A region shrunk to a few pixels, each the mean of the area that it covers: once in plain loops for
// datasets, and once in tensors for a model that reads raw images.
import { type Inputs, matrix, type Raster, type Table } from '../../model/arrays.js';
import { constant } from '../../model/layers.js';
import type { ExportedInput, Problem } from '../../model/model.js';
import { type Grid, regionBoxes } from '../../model/regions.js';
import tf from '../../tf.cjs';
import type { Keeper } from '../encoder.js';

export const THUMBNAIL_SIDE = 16;
export const THUMBNAIL_VALUES = 3 * THUMBNAIL_SIDE ** 2;

/** A little over a half, so that a mean of exactly a half rounds up however it was summed. */
const ROUNDING = 0.501;

/** How much of part `part` of `parts` is made up of pixel `pixel` of `length`. */
export function share(pixel: number, length: number, part: number, parts: number): number {
  const start = Math.max(pixel * parts, part * length);
  return Math.max(0, Math.min((pixel + 1) * parts, (part + 1) * length) - start) / length;
}

/** So many rows have sums that fit in half a word. */
const ROWS_AT_ONCE = 256;

/** Adds the rows from `start` to `end` to a band. The four values of a word are summed side by side. */
function addRows(
  band: Int32Array,
  values: DataView,
  start: number,
  end: number,
  weight: number,
): void {
  const { length } = band;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    let even = 0;
    let odd = 0;
    for (let at = start + i; at < end; at += length) {
      const word = values.getInt32(at, true);
      even = (even + (word & 0x00ff00ff)) | 0;
      odd = (odd + ((word >> 8) & 0x00ff00ff)) | 0;
    }
    band[i] += weight * (even & 0xffff);
    band[i + 1] += weight * (odd & 0xffff);
    band[i + 2] += weight * (even >>> 16);
    band[i + 3] += weight * (odd >>> 16);
  }
  for (; i < length; i++) {
    for (let at = start + i; at < end; at += length) band[i] += weight * values.getUint8(at);
  }
}

/** Writes [3, side, side] levels. The sums are whole: each pixel counts `side` times along an axis. */
function shrink({ width, height, channels, pixels }: Raster, into: Uint8Array): void {
  const side = THUMBNAIL_SIDE;
  const values = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
  const band = new Int32Array(width * channels);
  for (let row = 0; row < side; row++) {
    band.fill(0);
    for (let from = row * height, end = from + height; from < end;) {
      // Only the first and the last row of a band can count in part.
      const top = (from / side) | 0;
      const weight = Math.min(end, (top + 1) * side) - from;
      const rows = weight < side ? 1 : Math.min(ROWS_AT_ONCE, ((end - from) / side) | 0);
      addRows(band, values, top * band.length, (top + rows) * band.length, weight);
      from += rows * weight;
    }
    for (let c = 0; c < channels; c++) {
      // The sum up to the end of each column, which may fall within a pixel.
      for (let column = 0, x = 0, whole = 0, before = 0; column < side; column++) {
        const end = (column + 1) * width;
        for (const last = (end / side) | 0; x < last; x++) whole += band[x * channels + c];
        const sum = side * whole + (x < width ? (end - x * side) * band[x * channels + c] : 0);
        into[(c * side + row) * side + column] = (sum - before) / (width * height) + ROUNDING;
        before = sum;
      }
    }
  }
  for (let c = channels; c < 3; c++) into.copyWithin(c * side * side, 0, side * side);
}

export const thumbnailKeeper: Keeper<Raster> = {
  name: 'thumbnails',
  type: 'bytes',
  shape: (tiles) => [tiles, THUMBNAIL_VALUES],
  keep(tiles) {
    const row = new Uint8Array(tiles.length * THUMBNAIL_VALUES);
    tiles.forEach((region, tile) => shrink(region, row.subarray(tile * THUMBNAIL_VALUES)));
    return row;
  },
};

export const thumbnailTable = ({ tables }: Inputs): Table => tables.thumbnails;

/** Tensors can make thumbnails, so a model that reads those is exported with raw images as its input. */
export const fromImages = ({ height, width }: Problem, tiling: Grid): ExportedInput => ({
  name: 'images',
  description: 'red, green and blue from 0 to 255',
  shape: [height, width, 3],
  prepare: (images) => thumbnailsOf(images, tiling),
});

/** From [batch, height, width, 3] levels to [batch, tiles, THUMBNAIL_VALUES]. */
function thumbnailsOf(images: tf.Tensor, { rows, columns }: Grid): tf.Tensor {
  const [batch, height, width] = images.shape as number[];
  const side = THUMBNAIL_SIDE;
  const means = (length: number, count: number): tf.Tensor => {
    const spans = regionBoxes({ rows: 1, columns: count }, 1, length);
    return constant(
      matrix(length, count * side, (pixel, part) => {
        const span = spans[Math.floor(part / side)];
        return share(pixel - span.left, span.width, part % side, side);
      }),
    );
  };
  const planes = tf.reshape(tf.transpose(images, [0, 3, 1, 2]), [-1, width]);
  const narrow = tf.reshape(tf.matMul(planes, means(width, columns)), [3 * batch, height, -1]);
  const small = tf.matMul(
    tf.reshape(tf.transpose(narrow, [0, 2, 1]), [-1, height]),
    means(height, rows),
  );
  const tiles = tf.transpose(
    tf.reshape(small, [batch, 3, columns, side, rows * side]),
    [0, 2, 1, 4, 3],
  );
  const ordered = tf.transpose(
    tf.reshape(tiles, [batch, columns, 3, rows, side * side]),
    [0, 3, 1, 2, 4],
  );
  return tf.reshape(tf.floor(tf.add(ordered, ROUNDING)), [batch, rows * columns, THUMBNAIL_VALUES]);
}
