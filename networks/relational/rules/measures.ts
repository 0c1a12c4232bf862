// A measure is one number that a relation gives for a picture, with no weights: how far apart the
// regions of its groups lie in one aspect, or how far its groups are from sharing a law. Measures are
// on a scale of levels, which is logarithmic. `levels.ts` computes the same without an engine.
import { range } from 'd3';
import type { Relation } from '../../../dsl/index.js';
import { type Aspect, type Description, valuesArranged } from '../../encoders/encoder.js';
import { type EncoderName, encoders } from '../../encoders/index.js';
import { matrix } from '../../model/arrays.js';
import { constant } from '../../model/layers.js';
import type { Problem } from '../../model/model.js';
import { pairsIn } from '../../model/regions.js';
import { type Layout, taskOf } from '../../tasks/index.js';
import tf from '../../tf.cjs';

export const LEVELS = 64;
const PER_OCTAVE = 8;
/** Differences far below this all have level 0. */
const GRAIN = 0.01;

export const levelOf = (x: number): number => PER_OCTAVE * Math.log2(1 + x / GRAIN);

const levels = (x: tf.Tensor): tf.Tensor =>
  tf.mul(tf.log(tf.add(tf.div(x, GRAIN), 1)), PER_OCTAVE / Math.LN2);

const least = (x: tf.Tensor, axis: number): tf.Tensor => tf.neg(tf.max(tf.neg(x), axis));
const spreadOf = (x: tf.Tensor, axis: number): tf.Tensor => tf.sub(tf.max(x, axis), least(x, axis));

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
  return (
    distances +
    aspects.filter(({ isDirect }) => isDirect).length +
    (relation.length > 1 ? 2 * amounts.length : 0)
  );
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
  const amounts =
    starts.length > 0 ? tf.transpose(take(described, starts, 2), [0, 2, 1]) : undefined;
  // All distances follow from the products of descriptions, which stay small for any number of pairs.
  const direct = ({ start }: Aspect): tf.Tensor =>
    tf.reshape(tf.slice(described, [0, 0, start], [-1, -1, regions]), [batch, -1]);
  const products = encoder.aspects.map((aspect) => {
    const { start, length, isDirect } = aspect;
    if (isDirect) return tf.mul(tf.square(direct(aspect)), -0.5);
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

  /** A direct aspect's distances are evidence that adds up, so their plain mean is a measure too. */
  function means(relation: Relation): tf.Tensor[] {
    const entries = relation.flatMap(pairsIn).map(([a, b]) => a * regions + b);
    return encoder.aspects
      .filter(({ isDirect }) => isDirect)
      .map((aspect) => levels(tf.mean(take(direct(aspect), entries, 1), 1, true)));
  }

  function laws(relation: Relation): tf.Tensor[] {
    if (relation.length < 2 || !amounts) return [];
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

  const overall = amounts
    ? [tf.max(amounts, 2), least(amounts, 2), tf.mean(amounts, 2)].map(levels)
    : [];
  return tf.concat(
    [...overall, ...relations.flatMap((r) => [...distances(r), ...means(r), ...laws(r)])],
    1,
  );
}

/** From [batch, tiles, values] to [batch * candidates, regions, values]. */
export function arranged(
  described: tf.Tensor,
  description: Description,
  { arrangements }: Layout,
): tf.Tensor {
  if (arrangements.length === 1) return described;
  const each = arrangements.map((tiles) =>
    take(take(described, tiles, 1), valuesArranged(description, tiles), 2),
  );
  return tf.reshape(tf.concat(each, 1), [-1, arrangements[0].length, description.values]);
}

/** The description as a task measures it. Laws turn on the order within a group. */
export function descriptionFor(
  name: EncoderName,
  problem: Problem,
  { tiles }: Layout,
): Description {
  const description = encoders[name].describe(problem, tiles);
  return taskOf(problem).unordered ? { ...description, amounts: [] } : description;
}
