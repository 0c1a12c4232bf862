// Describes tiles that are vectors, whoever made them. Two are compared by their distance and by their
// angle, and their leading components are amounts.
import { max, mean, quantile, range } from 'd3';
import {
  fingerprint,
  matrix,
  type NdArrays,
  rowsIn,
  scalar,
  type Table,
  under,
  within,
  zeros,
} from '../../model/arrays.js';
import { constant } from '../../model/layers.js';
import type { Problem } from '../../model/model.js';
import { pairsIn } from '../../model/regions.js';
import tf from '../../tf.cjs';
import { directAspects, type Encoder, offDiagonal } from '../encoder.js';
import { componentsOf, dot, projectionOf } from './components.js';

export const MOST_DIMENSIONS = 2048;
/** Vectors this narrow are taken for lists of attributes, each of which is an aspect. */
const ATTRIBUTES = 16;
const COMPONENTS = 6;
/** So many examples show how near and how far apart tiles usually lie. */
const MOST_EXAMPLES = 64;
const COMPARISONS = ['embedding', 'direction of the embedding'];

/**
 * In many dimensions, noise keeps even two copies of a symbol far apart, and all distances look alike.
 * So each comparison starts from the nearest pairs, and has the usual pair at 1: as [floor, gain].
 */
function scaleOf(distances: readonly number[]): number[] {
  const floor = quantile(distances, 0.01)!;
  const span = quantile(distances, 0.75)! - floor || max(distances)! - floor;
  return [floor, span > 0 ? 1 / span : 1];
}

/** What is fitted to the first `count` examples of a table, [examples, tiles, dimensions]. */
export function fitVectors({ shape: [, tiles, width], data }: Table, count: number): NdArrays {
  const vectors = rowsIn((data as Float32Array).subarray(0, count * tiles * width), width);
  const components = componentsOf(vectors, width <= ATTRIBUTES ? width : COMPONENTS);
  const { centre } = components;
  const centred = vectors
    .slice(0, MOST_EXAMPLES * tiles)
    .map((vector) => vector.map((x, i) => x - centre[i]));
  const squares = centred.map((vector) => dot(vector, vector));
  const unit = Math.sqrt(mean(squares)!) || 1;
  const pairs = range(0, centred.length, tiles).flatMap((first) =>
    pairsIn(range(first, first + tiles)).map(([a, b]) => {
      const [product, first, second] = [dot(centred[a], centred[b]), squares[a], squares[b]].map(
        (x) => x / unit ** 2,
      );
      return [
        first + second - 2 * product,
        1 - product / Math.sqrt((first + 1e-6) * (second + 1e-6)),
      ];
    }),
  );
  const scales = COMPARISONS.map((_, i) => scaleOf(pairs.map((pair) => pair[i])));
  return {
    // Three standard deviations either way span the amounts from 0 to 1.
    ...projectionOf(components, (spread) => unit / (6 * spread)),
    unit: scalar(unit),
    scales: matrix(2, 2, (i, part) => scales[i][part]),
  };
}

/** From [batch, tiles, dimensions] to each tile's components, and then its distances to every tile. */
function describe({ centre, axes, unit, scales }: NdArrays, vectors: tf.Tensor): tf.Tensor {
  const [batch, tiles, width] = vectors.shape as number[];
  const centred = tf.div(tf.sub(vectors, constant(centre)), unit.data[0]);
  const components = tf.matMul(tf.reshape(centred, [-1, width]), constant(axes));
  const products = tf.matMul(centred, centred, false, true);
  const squares = tf.sum(tf.square(centred), 2, true);
  const [down, across] = [squares, tf.reshape(squares, [batch, 1, tiles])];
  const lengths = tf.sqrt(tf.mul(tf.add(down, 1e-6), tf.add(across, 1e-6)));
  const distances = [
    tf.sub(tf.add(down, across), tf.mul(products, 2)),
    tf.sub(1, tf.div(products, lengths)),
  ].map((x, i) =>
    offDiagonal(tf.mul(tf.relu(tf.sub(x, scales.data[2 * i])), scales.data[2 * i + 1])),
  );
  return tf.concat(
    [tf.reshape(tf.relu(tf.add(components, 0.5)), [batch, tiles, -1]), ...distances],
    2,
  );
}

/** Stands in before anything is fitted, where only the sizes matter. */
const unfitted = (width: number): NdArrays => ({
  centre: zeros([width]),
  axes: zeros([width, width <= ATTRIBUTES ? width : COMPONENTS]),
  unit: scalar(1),
  scales: zeros([2, 2]),
});

/** The parts of an encoder whose keeper, of this name, fills a table with vectors of this width. */
export function vectorParts(
  name: string,
  widthOf: (problem: Problem) => number,
): Pick<Encoder, 'survey' | 'describe'> {
  return {
    survey: ({ tables }, count, { fitted }) => ({
      fitted: { ...fitted, ...under(`${name}/`, fitVectors(tables[name], count)) },
    }),
    describe(problem, tiles) {
      const fitted = { ...unfitted(widthOf(problem)), ...within(`${name}/`, problem.fitted) };
      const [width, channels] = fitted.axes.shape;
      const noun = width === channels ? 'value' : 'component';
      const amounts = range(channels).map((start) => ({
        name: `${noun} ${start + 1}`,
        start,
        length: 1,
      }));
      return {
        stem: {
          key: `${name}/${fingerprint(fitted)}`,
          source: ({ tables }) => tables[name],
          apply: (vectors) => describe(fitted, vectors),
        },
        aspects: [...directAspects(COMPARISONS, channels, tiles), ...amounts],
        amounts,
        channels,
        values: channels + COMPARISONS.length * tiles,
      };
    },
  };
}
