// A region shrunk to a few pixels, each the mean of the area that it covers: once in plain loops for
// datasets, and once in tensors for a model that reads raw images.
import { matrix, type Raster } from '../../arrays.js';
import { constant } from '../../layers.js';
import { regionBoxes, type Grid } from '../../regions.js';
import tf from '../../tf.cjs';

export const THUMBNAIL_SIDE = 16;
export const THUMBNAIL_VALUES = 3 * THUMBNAIL_SIDE ** 2;

/** A little over a half, so that a mean of exactly a half rounds up however it was summed. */
const ROUNDING = 0.501;

/** How much of part `part` of `parts` is made up of pixel `pixel` of `length`. */
export function share(pixel: number, length: number, part: number, parts: number): number {
  const start = Math.max(pixel * parts, part * length);
  return Math.max(0, Math.min((pixel + 1) * parts, (part + 1) * length) - start) / length;
}

/** So many rows, each counted up to `THUMBNAIL_SIDE` times, have sums that fit in half a word. */
const ROWS_AT_ONCE = 16;

/** Adds up a few rows, each by its weight. The four values of a word are summed side by side. */
function addRows(
  band: Int32Array,
  values: DataView,
  start: number,
  weights: Int32Array,
  rows: number,
): void {
  const { length } = band;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    let even = 0;
    let odd = 0;
    for (let row = 0, at = start + i; row < rows; row++, at += length) {
      const word = values.getInt32(at, true);
      even = (even + Math.imul(weights[row], word & 0x00ff00ff)) | 0;
      odd = (odd + Math.imul(weights[row], (word >> 8) & 0x00ff00ff)) | 0;
    }
    band[i] += even & 0xffff;
    band[i + 1] += odd & 0xffff;
    band[i + 2] += even >>> 16;
    band[i + 3] += odd >>> 16;
  }
  for (; i < length; i++) {
    for (let row = 0; row < rows; row++)
      band[i] += weights[row] * values.getUint8(start + row * length + i);
  }
}

/** Writes [3, side, side] levels. The sums are whole: each pixel counts `side` times along an axis. */
export function shrink({ width, height, channels, pixels }: Raster, into: Uint8Array): void {
  const side = THUMBNAIL_SIDE;
  const values = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
  const [band, weights] = [new Int32Array(width * channels), new Int32Array(ROWS_AT_ONCE)];
  for (let row = 0; row < side; row++) {
    band.fill(0);
    for (let from = row * height, end = from + height; from < end;) {
      const top = Math.floor(from / side);
      let rows = 0;
      for (; from < end && rows < ROWS_AT_ONCE; from += weights[rows++]) {
        weights[rows] = Math.min(end, (top + rows + 1) * side) - from;
      }
      addRows(band, values, top * band.length, weights, rows);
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

/** From [batch, height, width, 3] levels to [batch, tiles, THUMBNAIL_VALUES]. */
export function thumbnailsOf(images: tf.Tensor, { rows, columns }: Grid): tf.Tensor {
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
