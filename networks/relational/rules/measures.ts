// A measure is one number that a relation gives for a picture, with no weights: how far apart the
// regions of its groups lie in one aspect, or how far its groups are from sharing a law. Measures are
// on a scale of levels, which is logarithmic. `levels.ts` computes the same without an engine.
import { range } from 'd3';
import type { Relation } from '../../../dsl/index.js';
import { matrix } from '../../model/arrays.js';
import { constant } from '../../model/layers.js';
import tf from '../../tf.cjs';
import type { Description } from '../../encoders/encoder.js';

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

/** The sum of a group's amounts, less `times` the one at `place`, all over `norm`. */
export interface Law {
  readonly place: number;
  readonly times: number;
  readonly norm: number;
}

/** What groups of k amounts may share: their sum, or any one against the mean or sum of the others. */
export function lawsOf(k: number): Law[] {
  const law = (place: number, times: number): Law => ({
    place,
    times,
    norm: Math.sqrt(k - 1 + (1 - times) ** 2),
  });
  if (k === 2) return [law(0, 0), law(0, 2)];
  return [law(0, 0), ...range(k).flatMap((place) => [law(place, 2), law(place, k)])];
}

/** How many measures a relation gives. Without a relation, how many the regions give together. */
export function measureCount({ aspects, amounts }: Description, relation?: Relation): number {
  if (!relation) return 3 * amounts.length;
  const distances = (relation[0].length > 2 ? 5 : 3) * aspects.length;
  return distances + (relation.length > 1 ? 2 * amounts.length : 0);
}

const take = (x: tf.Tensor, indices: readonly number[], axis: number): tf.Tensor =>
  tf.gather(x, tf.tensor1d([...indices], 'int32'), axis);

/** From [batch, regions, values] to [batch, measures]: those of no relation, then each relation's. */
export function measuresOf(
  described: tf.Tensor,
  encoder: Description,
  relations: readonly Relation[],
): tf.Tensor {
  const [batch, regions] = described.shape as number[];
  const starts = encoder.amounts.map(({ start }) => start);
  const amounts = tf.transpose(take(described, starts, 2), [0, 2, 1]);
  // All distances follow from the products of descriptions, which stay small for any number of pairs.
  const products = encoder.aspects.map(({ start, length }) => {
    const raw = tf.slice(described, [0, 0, start], [-1, -1, length]);
    const x = tf.sub(raw, tf.mean(raw, 1, true));
    return tf.reshape(tf.matMul(x, tf.div(x, length), false, true), [batch, -1]);
  });
  // [regions * regions, aspects * batch], so that a pair's products are one row.
  const byPair = tf.transpose(tf.concat(products));

  function distances(relation: Relation): tf.Tensor[] {
    const pairs = relation.flatMap(pairsIn);
    const product = (first: number, second: number): tf.Tensor => {
      const entries = pairs.map((pair) => pair[first] * regions + pair[second]);
      return take(byPair, entries, 0);
    };
    const squares = tf.sub(tf.add(product(0, 0), product(1, 1)), tf.mul(product(0, 1), 2));
    const apart = tf.reshape(tf.relu(squares), [
      relation.length,
      pairs.length / relation.length,
      -1,
    ]);
    const [widest, closest] = [tf.max(apart, 1), least(apart, 1)].map((x) => levels(tf.sqrt(x)));
    const pooled = [tf.max(widest, 0), least(widest, 0), tf.mean(widest, 0)];
    if (relation[0].length > 2) pooled.push(tf.max(closest, 0), least(closest, 0));
    return pooled.map((x) => tf.transpose(tf.reshape(x, [-1, batch])));
  }

  function laws(relation: Relation): tf.Tensor[] {
    if (relation.length < 2) return [];
    const forms = lawsOf(relation[0].length);
    const factors = matrix(regions, forms.length * relation.length, (region, column) => {
      const { place, times, norm } = forms[Math.floor(column / relation.length)];
      const group = relation[column % relation.length];
      return group.includes(region) ? (1 - (group[place] === region ? times : 0)) / norm : 0;
    });
    const values = tf.matMul(tf.reshape(amounts, [-1, regions]), constant(factors));
    const spreads = spreadOf(tf.reshape(values, [batch, starts.length, forms.length, -1]), 3);
    const ofSums = tf.reshape(tf.slice(spreads, [0, 0, 0], [-1, -1, 1]), [batch, -1]);
    return [ofSums, least(spreads, 2)].map(levels);
  }

  const overall = [tf.max(amounts, 2), least(amounts, 2), tf.mean(amounts, 2)].map(levels);
  return tf.concat([...overall, ...relations.flatMap((r) => [...distances(r), ...laws(r)])], 1);
}
