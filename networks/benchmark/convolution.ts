// Convolutions and pooling of [batch, side, side, channels] maps.
import { range } from 'd3';
import { constant, greatest, spread, spreadTables } from '../layers.js';
import tf from '../tf.cjs';

export interface Window {
  readonly size: number;
  readonly stride: number;
  readonly padding: number;
}

export const sideAfter = (side: number, { size, stride, padding }: Window): number =>
  Math.floor((side + 2 * padding - size) / stride) + 1;

function patches(x: tf.Tensor, window: Window): tf.Tensor {
  const [batch, side, , channels] = x.shape as number[];
  const { size, stride, padding } = window;
  const after = sideAfter(side, window);
  const lines = range(after).map((i) => range(size).map((tap) => i * stride + tap - padding));
  const inside = (i: number): boolean => i >= 0 && i < side;
  const sources = lines.flatMap((rows) =>
    lines.flatMap((columns) =>
      rows.flatMap((r) => columns.map((c) => (inside(r) && inside(c) ? r * side + c : -1))),
    ),
  );
  const tables = spreadTables(side * side, sources, Math.ceil(size / stride) ** 2);
  const flat = tf.reshape(x, [batch, -1, channels]);
  const copies = spread(flat, constant(tables.sources), constant(tables.copies));
  return tf.reshape(copies, [batch, after, after, size * size, channels]);
}

/** The filter is [size * size * channels, outputs]. */
export function convolve(x: tf.Tensor, filter: tf.Tensor, window: Window): tf.Tensor {
  const all = patches(x, window);
  const y = tf.matMul(tf.reshape(all, [-1, filter.shape[0]]), filter);
  return tf.reshape(y, [...all.shape.slice(0, 3), -1]);
}

/** For values that are not negative. */
export function maxPool(x: tf.Tensor, window: Window): tf.Tensor {
  const all = patches(x, window);
  const top = greatest(tf.reshape(all, [-1, ...all.shape.slice(3)]), 1);
  return tf.reshape(top, all.shape.toSpliced(3, 1));
}
