// Winograd's minimal filtering (Lavin and Gray, CVPR 2016) for any filter and map. A tile of t x t
// outputs of an f x f filter takes (t + f - 1)² products for each pair of channels, not (t * f)².
import { least, range, sum } from 'd3';
import { matrix, type NdArray } from '../model/arrays.js';
import { constant } from '../model/layers.js';
import { copier, unfolder, type Maps } from './maps.js';
import tf from '../tf.cjs';

/** Where the polynomials are evaluated, besides infinity. More points would lose too much to rounding. */
const POINTS = [0, 1, -1, 2, -1 / 2, 1 / 2];

/** Moving a value through memory costs about as much as this many multiplications. */
const MOVE = 32;

/** The coefficients of the polynomial with these roots, from the constant up. */
const withRoots = (roots: readonly number[]): number[] =>
  roots.reduce((p, root) => [...p, 0].map((c, i) => (p[i - 1] ?? 0) - root * c), [1]);

/** The same transform along both axes. */
function squared(rows: readonly number[][], width: number): NdArray {
  const entry = (row: number, column: number): number => rows[row][column] ?? 0;
  return matrix(
    rows.length ** 2,
    width ** 2,
    (i, j) =>
      entry(Math.floor(i / rows.length), Math.floor(j / width)) * entry(i % rows.length, j % width),
  );
}

/** Toom and Cook's construction. Each matrix has a row for each pair of points. */
function transforms(tile: number, size: number): Record<'input' | 'filter' | 'output', NdArray> {
  const points = POINTS.slice(0, tile + size - 2);
  const others = points.map((_, i) => points.toSpliced(i, 1));
  const powers = (count: number, divisor: (i: number) => number): number[][] => [
    ...points.map((point, i) => range(count).map((power) => point ** power / divisor(i))),
    range(count).map((power) => Number(power === count - 1)),
  ];
  const gaps = (i: number): number =>
    others[i].reduce((all, other) => all * (points[i] - other), 1);
  return {
    input: squared([...others, points].map(withRoots), points.length + 1),
    filter: squared(powers(size, gaps), size),
    output: squared(
      powers(tile, () => 1),
      tile,
    ),
  };
}

/** A convolution of stride 1 that keeps the side. `padding` comes before the first row and column. */
export function convolveByTiles(
  { side, pieces }: Maps,
  filter: tf.Tensor,
  size: number,
  padding: number,
): Maps {
  const [from, to] = [filter.shape[0] / size ** 2, filter.shape[1]!];
  const maps = sum(pieces, ({ shape }) => shape[1]);
  const tile = least(range(1, POINTS.length + 3 - size), (t) => {
    const points = (t + size - 1) ** 2;
    const eachTile = from * to + (points + MOVE) * from + (t * t + MOVE) * to;
    return points * (maps * Math.ceil(side / t) ** 2 * eachTile + MOVE * from * to);
  })!;
  const [span, across] = [tile + size - 1, Math.ceil(side / tile)];
  const matrices = transforms(tile, size);
  const [toPoints, fromPoints] = [matrices.input, matrices.output].map(constant);
  const atPoints = tf.matMul(constant(matrices.filter), tf.reshape(filter, [size * size, -1]));
  const filters = tf.reshape(atPoints, [span * span, from, to]);

  const unfold = unfolder(side, { size: span, stride: tile, padding }, across);
  const places = range(side * side).map((at) => {
    const [r, c] = [Math.floor(at / side), at % side];
    const within = (r % tile) * tile + (c % tile);
    return (within * across + Math.floor(r / tile)) * across + Math.floor(c / tile);
  });
  const fold = copier((tile * across) ** 2, places, 1);
  const convolve = (x: tf.Tensor): tf.Tensor => {
    const inputs = tf.reshape(tf.matMul(toPoints, unfold(x)), [span * span, -1, from]);
    const products = tf.reshape(tf.matMul(inputs, filters), [span * span, -1]);
    return tf.reshape(fold(tf.matMul(fromPoints, products, true)), [side * side, -1, to]);
  };
  return { side, pieces: pieces.map(convolve) };
}
