// What the learned encoder sees of a picture: how much edge of each direction lies around some points
// (after Dalal and Triggs, CVPR 2005), and the coarse colours. Neither has weights.
import { sum } from 'd3';
import { matrix, type NdArray } from '../../model/arrays.js';
import { constant } from '../../model/layers.js';
import tf from '../../tf.cjs';
import { THUMBNAIL_SIDE } from '../pixels/thumbnail.js';

const SIDE = THUMBNAIL_SIDE;
const [DIRECTIONS, POINTS, COARSE] = [8, 5, 4];
const COLOUR_GAIN = 0.15;

export const EDGE_VALUES = DIRECTIONS * POINTS ** 2 + 3 * COARSE ** 2;

/** From [maps, SIDE, SIDE], multiplies each map by `down` on the left and `across` on the right. */
function filtered(maps: tf.Tensor, down: NdArray, across: NdArray): tf.Tensor {
  const along = (x: tf.Tensor, filter: NdArray): tf.Tensor =>
    tf.transpose(
      tf.reshape(tf.matMul(tf.reshape(x, [-1, SIDE]), constant(filter)), [
        maps.shape[0],
        -1,
        filter.shape[1],
      ]),
      [0, 2, 1],
    );
  return along(along(maps, across), down);
}

/** A filter over a pixel and its two neighbours. At the border, the pixel stands in for the one outside. */
const stencil = (...taps: number[]): NdArray =>
  matrix(SIDE, SIDE, (from, to) =>
    sum(taps, (tap, i) => (Math.max(0, Math.min(SIDE - 1, to + i - 1)) === from ? tap : 0)),
  );

/** Means under bells, around `count` points along a side. */
function bells(count: number, margin: number): NdArray {
  const pitch = (SIDE - 2 * margin) / count;
  return matrix(SIDE, count, (pixel, point) => {
    const away = (pixel + 0.5 - margin) / pitch - point - 0.5;
    return Math.exp(-2 * away ** 2) / (1.25 * pitch);
  });
}

/** From [tiles, THUMBNAIL_VALUES] levels to [tiles, EDGE_VALUES]. */
export function edgesOf(thumbnails: tf.Tensor): tf.Tensor {
  const [tiles] = thumbnails.shape;
  const colours = tf.div(tf.reshape(thumbnails, [tiles, 3, SIDE, SIDE]), 255);
  const grey = tf.mean(colours, 1);
  const [slope, smooth] = [stencil(-1, 0, 1), stencil(0.15, 0.7, 0.15)];
  const [dx, dy] = [filtered(grey, smooth, slope), filtered(grey, slope, smooth)].map((x) =>
    tf.reshape(x, [tiles, 1, -1]),
  );
  const [cos, sin] = [Math.cos, Math.sin].map((f) =>
    constant(matrix(DIRECTIONS, 1, (i) => f((2 * Math.PI * i) / DIRECTIONS))),
  );
  const strength = tf.sqrt(tf.add(tf.square(dx), tf.square(dy)));
  // An edge counts for the two directions that are nearest to its own.
  const maps = tf.relu(
    tf.sub(tf.add(tf.mul(dx, cos), tf.mul(dy, sin)), tf.mul(strength, Math.SQRT1_2)),
  );
  const points = bells(POINTS, 1);
  const pooled = tf.reshape(filtered(tf.reshape(maps, [-1, SIDE, SIDE]), points, points), [
    tiles,
    -1,
  ]);
  const shares = tf.div(pooled, tf.add(tf.sum(pooled, 1, true), 0.05));
  const coarse = filtered(
    tf.reshape(colours, [-1, SIDE, SIDE]),
    bells(COARSE, 0),
    bells(COARSE, 0),
  );
  return tf.concat(
    [tf.sqrt(tf.add(shares, 1e-6)), tf.mul(tf.reshape(coarse, [tiles, -1]), COLOUR_GAIN)],
    1,
  );
}
