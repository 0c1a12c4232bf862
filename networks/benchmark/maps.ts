// Square maps of features. They lie position by position, so that moving a position moves a long run
// of values, and in pieces of a few puzzles, so that a layer's tensors stay in the processor's cache.
import { range } from 'd3';
import { constant, spread, spreadTables, withGradient } from '../model/layers.js';
import { PANELS } from './network.js';
import tf from '../tf.cjs';

/** A piece has about this many pixels. */
const PIECE_PIXELS = 400_000;

/** The time to compile a step grows with the square of its pieces. */
const MOST_PIECES = 32;

/** The ground becomes zero, so that padding extends it, and so that a step moves a layer's mean little. */
const WHITE = 255;

export interface Maps {
  readonly side: number;
  /** Each is [side * side, maps, channels]. One more position, of zeros, spares padding a copy. */
  readonly pieces: readonly tf.Tensor[];
  /** Whether these are the pixels, which need no gradient. */
  readonly isInput?: boolean;
}

export interface Window {
  readonly size: number;
  readonly stride: number;
  readonly padding: number;
}

/** The maps of [puzzles, pixels], with this many panels as the channels of each. */
export function mapsOf(images: tf.Tensor, side: number, channels: number): Maps {
  const [puzzles, area] = [images.shape[0], side * side];
  const most = Math.ceil(Math.max(PIECE_PIXELS / (PANELS * area), puzzles / MOST_PIECES));
  const sizes = range(0, puzzles, most).map((first) => PANELS * Math.min(most, puzzles - first));
  const pieces = tf
    .split(tf.reshape(images, [-1, area]), sizes)
    .map((panels) => tf.reshape(tf.transpose(tf.sub(panels, WHITE)), [area, -1, channels]));
  return { side, pieces, isInput: true };
}

export const eachPiece = ({ side, pieces }: Maps, f: (x: tf.Tensor) => tf.Tensor): Maps => ({
  side,
  pieces: pieces.map((x) => f(x)),
});

export const sideAfter = (side: number, { size, stride, padding }: Window): number =>
  Math.floor((side + 2 * padding - size) / stride) + 1;

/** The positions in each of `across` x `across` windows, row by row. Those outside the map are -1. */
export function windowsOf(
  side: number,
  { size, stride, padding }: Window,
  across: number,
): number[][] {
  const lines = range(across).map((i) => range(size).map((tap) => i * stride + tap - padding));
  const inside = (i: number): boolean => i >= 0 && i < side;
  return lines.flatMap((rows) =>
    lines.map((columns) =>
      rows.flatMap((r) => columns.map((c) => (inside(r) && inside(c) ? r * side + c : -1))),
    ),
  );
}

/** These rows of a tensor. It has no gradient on `wasm`. */
export const take = (x: tf.Tensor, rows: Int32Array): tf.Tensor =>
  tf.gather(x, tf.tensor1d(rows, 'int32'));

/** Copies positions of a piece, with a gradient: a zero for each -1 among the `sources`. */
export function copier(
  positions: number,
  sources: readonly number[],
  most: number,
): (x: tf.Tensor) => tf.Tensor {
  const tables = spreadTables(positions, sources, most);
  return (x) =>
    spread(tf.reshape(x, [1, positions, -1]), constant(tables.sources), constant(tables.copies));
}

/** From a piece to [size * size, the windows of all its maps and channels]. */
export function unfolder(
  side: number,
  window: Window,
  across: number,
): (x: tf.Tensor) => tf.Tensor {
  const [windows, taps] = [windowsOf(side, window, across), window.size ** 2];
  const sources = range(taps).flatMap((tap) => windows.map((positions) => positions[tap]));
  const most = Math.min(across, Math.ceil(window.size / window.stride)) ** 2;
  const copy = copier(side * side, sources, most);
  return (x) => tf.reshape(copy(x), [taps, -1]);
}

/** Less than any gap between two of a map's values that matters. */
const TIE = 1e-30;

/** `greatest` along the first axis, without the comparisons that ONNX Runtime makes one by one. */
const highest = withGradient(
  (x) => {
    const y = tf.max(x, 0, true);
    return [y, [x, y]];
  },
  (dy, [x, y]) => {
    const winners = tf.step(tf.add(tf.sub(x, y), TIE));
    return tf.mul(winners, tf.div(dy, tf.sum(winners, 0, true)));
  },
);

/** The padding counts as zero. */
export function maxPool(maps: Maps, window: Window): Maps {
  const side = sideAfter(maps.side, window);
  const unfold = unfolder(maps.side, window, side);
  const pool = (x: tf.Tensor): tf.Tensor =>
    tf.reshape(highest(unfold(x)), x.shape.with(0, side * side));
  return { side, pieces: maps.pieces.map(pool) };
}
