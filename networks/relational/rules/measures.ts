// A measure is one number that a relation gives for a picture, with no weights: how far apart the
// regions of its groups lie in one aspect, or how far its groups are from sharing a law. Measures are
// on a scale of levels, which is logarithmic. `levels.ts` computes the same without an engine.
import { range } from 'd3';
import type { Relation } from '../../../dsl/index.js';
import { matrix } from '../../arrays.js';
import { constant } from '../../layers.js';
import tf from '../../tf.cjs';
import type { Encoder } from '../encoder.js';

export const LEVELS = 64;
const PER_OCTAVE = 8;
/** Differences far below this all have level 0. */
const GRAIN = 0.01;

export const levelOf = (x: number): number => PER_OCTAVE * Math.log2(1 + x / GRAIN);

const levels = (x: tf.Tensor): tf.Tensor =>
  tf.mul(tf.log(tf.add(tf.div(x, GRAIN), 1)), PER_OCTAVE / Math.LN2);

const least = (x: tf.Tensor, axis: number): tf.Tensor => tf.neg(tf.max(tf.neg(x), axis));
const spreadOf = (x: tf.Tensor, axis: number): tf.Tensor => tf.sub(tf.max(x, axis), least(x, axis));

export function pairsIn(group: readonly number[]): [number, number][] {
  return group.flatMap((a, i) => group.slice(i + 1).map((b): [number, number] => [a, b]));
}

/**
 * The laws that groups of k amounts may share, as the factors of their sum and of one of them: the sum
 * alone, and each amount against the mean or the sum of the others. Each has a length of 1.
 */
export function lawsOf(k: number): { place: number; all: number; own: number }[] {
  const laws = [{ place: 0, all: 1, own: 0 }];
  for (const own of k === 2 ? [-2] : [-2, -k]) {
    laws.push(...range(k === 2 ? 1 : k).map((place) => ({ place, all: 1, own })));
  }
  return laws.map(({ place, own }) => {
    const norm = Math.sqrt(k - 1 + (1 + own) ** 2);
    return { place, all: 1 / norm, own: own / norm };
  });
}

/** How many measures a relation gives. Without a relation, how many the regions give together. */
export function measureCount({ aspects, amounts }: Encoder, relation?: Relation): number {
  if (!relation) return 3 * amounts.length;
  const distances = (relation[0].length > 2 ? 5 : 3) * aspects.length;
  return distances + (relation.length > 1 ? 2 * amounts.length : 0);
}

const take = (x: tf.Tensor, indices: readonly number[], axis: number): tf.Tensor =>
  tf.gather(x, tf.tensor1d([...indices], 'int32'), axis);

/** From [batch, regions, values] to [batch, measures]: those of no relation, then each relation's. */
export function measuresOf(
  described: tf.Tensor,
  encoder: Encoder,
  relations: readonly Relation[],
): tf.Tensor {
  const [batch, regions] = described.shape as number[];
  const starts = encoder.amounts.map(({ start }) => start);
  const amounts = tf.transpose(take(described, starts, 2), [0, 2, 1]);
  // All distances follow from the products of descriptions, which stay small for any number of pairs.
  const products = encoder.aspects.map(({ start, length }) => {
    const raw = tf.slice(described, [0, 0, start], [-1, -1, length]);
    const x = tf.sub(raw, tf.mean(raw, 1, true));
    return tf.reshape(tf.matMul(x, tf.div(x, length), false, true), [batch, 1, -1]);
  });

  function distances(relation: Relation): tf.Tensor[] {
    const pairs = relation.flatMap(pairsIn);
    const product = (first: number, second: number): tf.Tensor => {
      const entries = pairs.map((pair) => pair[first] * regions + pair[second]);
      return tf.concat(
        products.map((x) => take(x, entries, 2)),
        1,
      );
    };
    const squares = tf.sub(tf.add(product(0, 0), product(1, 1)), tf.mul(product(0, 1), 2));
    const apart = tf.reshape(tf.sqrt(tf.relu(squares)), [
      batch,
      products.length,
      relation.length,
      -1,
    ]);
    const [widest, closest] = [tf.max(apart, 3), least(apart, 3)].map(levels);
    const ofWidest = [tf.max(widest, 2), least(widest, 2), tf.mean(widest, 2)];
    return relation[0].length > 2 ? [...ofWidest, tf.max(closest, 2), least(closest, 2)] : ofWidest;
  }

  function laws(relation: Relation): tf.Tensor[] {
    if (relation.length < 2) return [];
    const forms = lawsOf(relation[0].length);
    const factors = matrix(regions, forms.length * relation.length, (region, column) => {
      const { place, all, own } = forms[Math.floor(column / relation.length)];
      const group = relation[column % relation.length];
      return group.includes(region) ? all + (group[place] === region ? own : 0) : 0;
    });
    const values = tf.matMul(tf.reshape(amounts, [-1, regions]), constant(factors));
    const spreads = spreadOf(tf.reshape(values, [batch, starts.length, forms.length, -1]), 3);
    const ofSums = tf.reshape(tf.slice(spreads, [0, 0, 0], [-1, -1, 1]), [batch, -1]);
    return [ofSums, least(spreads, 2)].map(levels);
  }

  const overall = [tf.max(amounts, 2), least(amounts, 2), tf.mean(amounts, 2)].map(levels);
  return tf.concat([...overall, ...relations.flatMap((r) => [...distances(r), ...laws(r)])], 1);
}
