// The `learned` encoder. It gives each region the chance of each of a few symbols, by weights that
// `teach.ts` has fitted, and two regions are alike by the chance that they show the same one.
import { fingerprint, mapValues, type NdArrays, within, zeros } from '../../model/arrays.js';
import { constant } from '../../model/layers.js';
import type { Problem, Stem } from '../../model/model.js';
import tf from '../../tf.cjs';
import { embeddings } from '../embeddings/index.js';
import { directAspects, type Encoder, offDiagonal } from '../encoder.js';
import { pixels } from '../pixels/index.js';
import { coderWeights, codesOf, COMPONENTS, likenessOf, projected, sightOf } from './coder.js';
import { EDGE_VALUES } from './edges.js';

/** The training examples keep the symbols that they got from coders that had not trained on them. */
export const SYMBOLS_TABLE = 'symbols';
export const LEARNED = 'learned/';

/** No pair counts as surer than this, so that one misread region does not decide. */
const DOUBT = 0.02;
/** Brings the greatest surprise to about the greatest distance that has a level. */
const UNIT = 0.6;

/** How surprising it would be if each two tiles were one symbol, and if they were not. */
function describe(codes: tf.Tensor): tf.Tensor {
  const alike = likenessOf(codes);
  const surprises = [alike, tf.sub(1, alike)].map((chance) =>
    offDiagonal(tf.mul(tf.relu(tf.neg(tf.log(tf.div(tf.add(chance, DOUBT), 1 + DOUBT)))), UNIT)),
  );
  return tf.concat([codes, ...surprises], 2);
}

/** Stands in before the first lesson, where only the sizes matter. */
function untaught({ dimensions = EDGE_VALUES }: Problem): NdArrays {
  const coder = mapValues(coderWeights(COMPONENTS, 2), ({ shape }) => zeros(shape));
  return { ...coder, centre: zeros([dimensions]), axes: zeros([dimensions, COMPONENTS]) };
}

export const learned: Encoder = {
  isTried: ({ fitted }) => Object.keys(within(LEARNED, fitted)).length > 0,
  describe(problem, tiles) {
    const weights = { ...untaught(problem), ...within(LEARNED, problem.fitted) };
    const [symbols] = weights['direct.bias'].shape;
    const sight = sightOf(problem);
    const coding: Stem = {
      key: `codes/${fingerprint(weights)}`,
      source: sight.source,
      stored: SYMBOLS_TABLE,
      apply: (x) => codesOf(mapValues(weights, constant), projected(weights, sight.apply(x))),
    };
    return {
      stem: { key: `symbols/${coding.key}`, before: coding, apply: describe },
      aspects: directAspects(['symbol', 'repeated symbol'], symbols, tiles),
      amounts: [],
      channels: symbols,
      values: symbols + 2 * tiles,
    };
  },
  exported: (problem, tiling) =>
    (problem.dimensions === undefined ? pixels : embeddings).exported(problem, tiling),
};
