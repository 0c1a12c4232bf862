// What the coder learns from: a block model of which regions show the same symbol. Under each label,
// a relation has its own chance that two regions of a group are alike, such as 1 for a mirror, 0 for a
// Sudoku's row, and something between for "some two match". The coder and those chances are fitted to
// make the examples as much likelier as can be than if their regions had been dealt at random. That
// learns from every pair in every example, where a loss on the labels alone learns from one bit each.
import { max, rollup } from 'd3';
import { matrix, type Weight, zeros } from '../../model/arrays.js';
import { linear, spread, spreadTables } from '../../model/layers.js';
import type { Model, Problem } from '../../model/model.js';
import type { Layout } from '../../tasks/index.js';
import tf from '../../tf.cjs';
import { coderWeights, codesOf, likenessOf } from './coder.js';

/** No chance gets nearer to 0 or 1 than this, so that a misread region does not outweigh the rest. */
const DOUBT = 0.02;
/** The chances are few and start far from their ends, so they learn faster than the coder. */
const CHANCE_GAIN = 10;
/** Noise on the components keeps the coder from memorising regions. */
const NOISE = 0.5;

/** `blocks` are sets of pairs of regions, each of which shares its chances. */
export function lessonOf(
  blocks: readonly (readonly (readonly number[])[])[],
  problem: Problem,
  { arrangements, tiles, outputs }: Layout,
  [components, symbols]: readonly number[],
): Model {
  const pairs = blocks.flatMap((block, at) => block.map(([a, b]) => ({ a, b, block: at })));
  const entries = arrangements.flatMap((tileAt) =>
    pairs.map(({ a, b }) => tileAt[a] * tiles + tileAt[b]),
  );
  const { sources, copies } = spreadTables(
    tiles * tiles,
    entries,
    max(rollup(entries, ({ length }) => length, Number).values())!,
  );
  const zero = (...shape: number[]): Weight => ({ shape, centre: 0, radius: 0 });
  return {
    key: 'lesson',
    problem,
    source: ({ tables }) => tables.components,
    weights: {
      ...coderWeights(components, symbols),
      'chances.weight': zero(2 * outputs, blocks.length),
    },
    structure: {
      sources,
      copies,
      blocks: matrix(blocks.length, pairs.length, (block, i) => pairs[i].block === block),
    },
    noise(batch, random) {
      const noise = zeros([1, batch * tiles * components]);
      for (let i = 0; i < noise.data.length; i++)
        noise.data[i] = NOISE * Math.sqrt(3) * (2 * random() - 1);
      return { noise };
    },
    forward: (weights, { features, noise }) =>
      codesOf(weights, noise ? tf.add(features, tf.reshape(noise, features.shape)) : features),
    losses(codes, weights, inputs) {
      const [batch] = codes.shape;
      // By chance, two regions are alike as often as two that are drawn from the whole batch.
      const shares = tf.div(tf.matMul(inputs.shares, tf.sum(codes, 1), true), tiles);
      const usual = tf.add(tf.mul(tf.sum(tf.square(shares)), 1 - 2e-3), 1e-3);
      const all = tf.reshape(likenessOf(codes), [batch, -1, 1]);
      // [batch * candidates, pairs]
      const alike = tf.reshape(spread(all, inputs.sources, inputs.copies), [-1, pairs.length]);
      const labels = tf.reshape(inputs.labels, [-1, outputs]);
      const shifts = tf.mul(
        linear(weights, 'chances', tf.concat([labels, tf.sub(1, labels)], 1)),
        CHANCE_GAIN,
      );
      const odds = tf.add(
        tf.matMul(shifts, inputs.blocks),
        tf.log(tf.div(usual, tf.sub(1, usual))),
      );
      const chance = tf.sigmoid(odds);
      const ratio = tf.add(
        tf.mul(chance, tf.div(alike, usual)),
        tf.mul(tf.sub(1, chance), tf.div(tf.sub(1, alike), tf.sub(1, usual))),
      );
      return tf.neg(
        tf.mean(tf.reshape(tf.log(tf.add(tf.mul(ratio, 1 - DOUBT), DOUBT)), [batch, -1]), 1, true),
      );
    },
  };
}
