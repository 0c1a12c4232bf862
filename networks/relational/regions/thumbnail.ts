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

/** Writes [3, side, side] levels. The sums are whole: each pixel counts `side` times along an axis. */
export function shrink({ width, height, channels, pixels }: Raster, into: Uint8Array): void {
  const side = THUMBNAIL_SIDE;
  const length = width * channels;
  const band = new Int32Array(length);
  for (let row = 0; row < side; row++) {
    band.fill(0);
    for (
      let from = row * height, end = from + height, y = Math.floor(from / side);
      from < end;
      y++
    ) {
      const weight = Math.min(end, (y + 1) * side) - from;
      from += weight;
      for (let i = 0, at = y * length; i < length; i++)
        band[i] += Math.imul(weight, pixels[at + i]);
    }
    for (let c = 0; c < channels; c++) {
      for (let column = 0; column < side; column++) {
        let sum = 0;
        for (
          let from = column * width, end = from + width, x = Math.floor(from / side);
          from < end;
          x++
        ) {
          const weight = Math.min(end, (x + 1) * side) - from;
          from += weight;
          sum += weight * band[x * channels + c];
        }
        into[(c * side + row) * side + column] = sum / (width * height) + ROUNDING;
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
