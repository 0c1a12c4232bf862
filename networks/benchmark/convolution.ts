// Convolutions as patches times a filter of [size * size * channels, outputs].
import { range } from 'd3';
import { withGradient } from '../model/layers.js';
import { sideAfter, take, windowsOf, type Maps, type Window } from './maps.js';
import { convolveByTiles } from './winograd.js';
import tf from '../tf.cjs';

/** From this many outputs, the products outweigh the copying, and Winograd's way pays. */
const WIDE = 64;

/** Makes a table once for each number of maps, which most pieces share. */
function byMaps(make: (maps: number) => Int32Array): (x: tf.Tensor) => Int32Array {
  const known = new Map<number, Int32Array>();
  return ({ shape: [, maps = 1] }) => known.get(maps) ?? known.set(maps, make(maps)).get(maps)!;
}

/** From a piece to [windows * maps, size * size * channels]. */
function patcher(side: number, window: Window, across: number): (x: tf.Tensor) => tf.Tensor {
  const [windows, taps, area] = [windowsOf(side, window, across), window.size ** 2, side * side];
  const overhangs = windows.some((positions) => positions.includes(-1));
  const rowsFor = byMaps((maps) => {
    const rows = new Int32Array(windows.length * maps * taps);
    let next = 0;
    for (const positions of windows)
      for (let map = 0; map < maps; map++)
        for (const at of positions) rows[next++] = (at < 0 ? area : at) * maps + map;
    return rows;
  });
  return (x) => {
    const [positions, , channels] = x.shape as number[];
    const padded =
      overhangs && positions === area ? tf.concat([x, tf.fill(x.shape.with(0, 1), 0)]) : x;
    return tf.reshape(take(tf.reshape(padded, [-1, channels]), rowsFor(x)), [-1, taps * channels]);
  };
}

/**
 * The gradient of a convolution's input is a convolution too: each cell of stride x stride inputs
 * hears from a small window of outputs. That needs no scattering, which `wasm` cannot do.
 */
function reversal(
  side: number,
  { size, stride, padding }: Window,
  after: number,
): {
  turn(filter: tf.Tensor): tf.Tensor;
  apply(dy: tf.Tensor, turned: tf.Tensor, shape: number[]): tf.Tensor;
} {
  const [reach, phases] = [Math.ceil(size / stride), Math.min(size, stride)];
  const cells = Math.ceil((side + padding) / stride);
  const patches = patcher(after, { size: reach, stride: 1, padding: reach - 1 }, cells);
  const taps = windowsOf(size, { size: phases, stride, padding: 0 }, reach).reverse().flat();
  // A position that no window covers reads the last cell, which is added for it and is zero.
  const skips = phases < stride;
  const rowsFor = byMaps((maps) => {
    const rows = new Int32Array((side * side + 1) * maps);
    for (let at = 0; at < side * side; at++) {
      const [r, c] = [Math.floor(at / side) + padding, (at % side) + padding];
      const cell = Math.floor(r / stride) * cells + Math.floor(c / stride);
      const covered = r % stride < phases && c % stride < phases;
      for (let map = 0; map < maps; map++) {
        rows[at * maps + map] = covered
          ? (cell * maps + map) * phases ** 2 + (r % stride) * phases + (c % stride)
          : cells * cells * maps * phases ** 2;
      }
    }
    return rows;
  });
  const lengths = new Map<number, Int32Array>();
  return {
    /** [phases * phases * channels, reach * reach * outputs] */
    turn(filter) {
      const outputs = filter.shape[1]!;
      const byTap = tf.pad(tf.reshape(filter, [size * size, -1]), [[0, 1], [0, 0]]); // prettier-ignore
      const picked = take(
        byTap,
        Int32Array.from(taps, (tap) => (tap < 0 ? size * size : tap)),
      );
      const turned = tf.transpose(tf.reshape(picked, [reach * reach, -1, outputs]), [1, 0, 2]);
      return tf.reshape(turned, [-1, reach * reach * outputs]);
    },
    apply(dy, turned, shape) {
      const [positions, maps, channels] = shape;
      const heard = tf.reshape(tf.matMul(patches(dy), turned, false, true), [-1, channels]);
      if (!lengths.has(maps)) lengths.set(maps, rowsFor(dy).subarray(0, positions * maps));
      const rows = skips ? tf.concat([heard, tf.zeros([1, channels])]) : heard;
      return tf.reshape(take(rows, lengths.get(maps)!), shape);
    },
  };
}

function convolveByPatches(maps: Maps, filter: tf.Tensor, window: Window): Maps {
  const [side, outputs] = [sideAfter(maps.side, window), filter.shape[1]!];
  // Patches are several times the size of their maps, so the gradient makes them again. It has a
  // table of its own, or ONNX Runtime would see that they are the same and keep them.
  const [patches, again] = range(2).map(() => patcher(maps.side, window, side));
  const back = maps.isInput ? undefined : reversal(maps.side, window, side);
  const turned = back ? [back.turn(filter)] : [];
  // A product is slow to transpose its left factor, so that is the narrower one.
  const isNarrow = outputs < WIDE;
  const learnt = isNarrow ? tf.transpose(filter) : filter;
  const convolvePiece = (x: tf.Tensor): tf.Tensor =>
    withGradient(
      () => [tf.reshape(tf.matMul(patches(x), filter), [side * side, -1, outputs]), [x, ...turned]],
      (dy, [kept, reversed]) => {
        const factors = [again(kept), tf.reshape(dy, [-1, outputs])];
        const [left, right] = isNarrow ? factors.reverse() : factors;
        return [
          tf.matMul(left, right, true),
          ...(back ? [back.apply(dy, reversed, kept.shape)] : []),
        ];
      },
    )(learnt, ...(back ? [x] : []));
  return { side, pieces: maps.pieces.map(convolvePiece) };
}

/** A convolution of stride 2 is one of stride 1 over cells of 2x2 pixels, with a smaller filter. */
function convolveByCells(pixels: Maps, filter: tf.Tensor, { size, padding }: Window): Maps {
  const [side, half] = [Math.ceil(pixels.side / 2), (size + 1) / 2];
  const cells = patcher(pixels.side, { size: 2, stride: 2, padding: 0 }, side);
  const pieces = pixels.pieces.map((x) => tf.reshape(cells(x), [side * side, x.shape[1]!, -1]));
  const padded = tf.pad(tf.reshape(filter, [size, size, -1]), [[1, 0], [1, 0], [0, 0]]); // prettier-ignore
  const byCell = tf.transpose(tf.reshape(padded, [half, 2, half, -1]), [0, 2, 1, 3]);
  const small = tf.reshape(byCell, [-1, filter.shape[1]!]);
  return convolveByTiles({ side, pieces }, small, half, (padding + 1) / 2);
}

export function convolve(maps: Maps, filter: tf.Tensor, window: Window): Maps {
  const { size, stride, padding } = window;
  if (filter.shape[1]! >= WIDE && size === 2 * padding + 1) {
    if (stride === 1) return convolveByTiles(maps, filter, size, padding);
    if (maps.isInput && stride === 2 && padding % 2 === 1)
      return convolveByCells(maps, filter, window);
  }
  return convolveByPatches(maps, filter, window);
}
