// A zero-padded 3x3 convolution by Winograd's minimal filtering, F(4x4, 3x3) (Lavin and Gray, CVPR
// 2016). A 4x4 tile takes 36 products for each pair of channels, where the plain way takes 144. All
// three transforms are products with constant matrices, so the gradients need no further code.
import { matrix } from '../model/arrays.js';
import { constant } from '../model/layers.js';
import tf from '../tf.cjs';

const TILE = 4;
const POINTS = 6;

const INPUT = [
  [4, 0, -5, 0, 1, 0],
  [0, -4, -4, 1, 1, 0],
  [0, 4, -4, -1, 1, 0],
  [0, -2, -1, 2, 1, 0],
  [0, 2, -1, -2, 1, 0],
  [0, 4, 0, -5, 0, 1],
];
const FILTER = [
  [1 / 4, 0, 0],
  [-1 / 6, -1 / 6, -1 / 6],
  [-1 / 6, 1 / 6, -1 / 6],
  [1 / 24, 1 / 12, 1 / 6],
  [1 / 24, -1 / 12, 1 / 6],
  [0, 0, 1],
];
const OUTPUT = [
  [1, 1, 1, 1, 1, 0],
  [0, 1, -1, 2, -2, 0],
  [0, 1, 1, 4, 4, 0],
  [0, 1, -1, 8, -8, 1],
];

const rowAndColumn = (index: number, width: number): number[] => [
  Math.floor(index / width),
  index % width,
];

/**
 * Convolves [batch, height * width, channels] with a [9 * channels, outputs] filter. Its transforms
 * grow with the square of the positions, so it pays only when they are few beside the channels.
 */
export function winograd(
  x: tf.Tensor,
  filter: tf.Tensor,
  height: number,
  width: number,
): tf.Tensor {
  const [batch, positions, channels] = x.shape as number[];
  const across = Math.ceil(width / TILE);
  const tiles = Math.ceil(height / TILE) * across;

  /** A row for each point of each tile and a column for each position, from one axis's entries. */
  const transform = (entry: (point: number, offset: number) => number | undefined): tf.Tensor =>
    constant(
      matrix(POINTS ** 2 * tiles, positions, (row, position) => {
        const [point, tile] = rowAndColumn(row, tiles);
        const [corner, place] = [rowAndColumn(tile, across), rowAndColumn(position, width)];
        const along = rowAndColumn(point, POINTS).map(
          (p, axis) => entry(p, place[axis] - TILE * corner[axis]) ?? 0,
        );
        return along[0] * along[1];
      }),
    );
  const toPoints = constant(
    matrix(POINTS ** 2, 9, (point, tap) => {
      const [[p, q], [i, j]] = [rowAndColumn(point, POINTS), rowAndColumn(tap, 3)];
      return FILTER[p][i] * FILTER[q][j];
    }),
  );

  const byPosition = tf.reshape(tf.transpose(x, [1, 0, 2]), [positions, -1]);
  const inputs = tf.matMul(
    transform((point, offset) => INPUT[point][offset + 1]),
    byPosition,
  );
  const filters = tf.matMul(toPoints, tf.reshape(filter, [9, -1]));
  // [points, tiles * batch, outputs]
  const products = tf.matMul(
    tf.reshape(inputs, [POINTS ** 2, -1, channels]),
    tf.reshape(filters, [POINTS ** 2, channels, -1]),
  );
  const back = transform((point, offset) => OUTPUT[offset]?.[point]);
  const y = tf.matMul(back, tf.reshape(products, [POINTS ** 2 * tiles, -1]), true);
  return tf.transpose(tf.reshape(y, [positions, batch, -1]), [1, 0, 2]);
}
