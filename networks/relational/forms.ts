// The messages of one relation: learned linear forms of a group's regions, which all its groups and
// all channels share. Equality, a progression or a sum is a form that vanishes, or that agrees between
// groups, so the poolings look at how near it comes to either, on a log scale.
import { range } from 'd3';
import type { Relation } from '../../dsl/index.js';
import { matrix, type Named, type NdArray, type Tensors, type Weight } from '../model/arrays.js';
import { constant, greatest, magnitude } from '../model/layers.js';
import { pairsIn } from '../model/regions.js';
import type { Layout } from '../tasks/index.js';
import tf from '../tf.cjs';

export interface Sizes extends Layout {
  readonly channels: number;
  readonly forms: number;
  readonly hidden: number;
}

export interface Messages {
  readonly weights: Named<Weight>;
  /** [places, groups * candidates * tiles]: which tile is at each place of each group. */
  readonly members: NdArray;
  /** From [tiles, batch * channels] to [outputs, candidates * batch] logits. */
  logits(weights: Tensors, members: tf.Tensor, encoded: tf.Tensor): tf.Tensor;
}

/** Values far below this all count as vanishing. */
const FLOOR = 0.05;

const logOf = (x: tf.Tensor): tf.Tensor => tf.log(tf.add(x, FLOOR));

/** The sum, and forms that sum to zero, each of length 1. `weight` starts at zero, and frees them. */
function formsOf(weight: tf.Tensor, start: tf.Tensor): tf.Tensor {
  const [forms, places] = weight.shape as number[];
  const isFirst = constant(matrix(forms, 1, (form) => form === 0));
  const centred = tf.sub(start, tf.mean(start, 1, true));
  const unit = tf.div(centred, tf.sqrt(tf.add(tf.sum(tf.square(centred), 1, true), 1e-8)));
  return tf.add(
    tf.add(tf.mul(unit, tf.sub(1, isFirst)), tf.div(isFirst, Math.sqrt(places))),
    weight,
  );
}

/** The difference of every two places. */
function differences(places: number): NdArray {
  const pairs = pairsIn(range(places));
  return matrix(
    pairs.length,
    places,
    (i, place) => +(pairs[i][0] === place) - +(pairs[i][1] === place),
  );
}

/** With `pairwise`, the forms are fixed: one for each pair in a group, each with weights of its own. */
export function messagesOf(
  name: string,
  relation: Relation,
  sizes: Sizes,
  pairwise = false,
): Messages {
  const { channels, hidden, outputs, arrangements, tiles } = sizes;
  const candidates = arrangements.length;
  const [groups, places] = [relation.length, relation[0].length];
  // Two places have little use for more than their sum and their difference.
  const learned = places === 2 ? Math.min(2, sizes.forms) : sizes.forms;
  const forms = pairwise ? (places * (places - 1)) / 2 : learned;

  const pooledCount = forms * (groups > 1 ? 2 : 1);
  const layer = (part: string, to: number, from: number, gain = 1): Named<Weight> => ({
    [`${name}.${part}`]: { shape: [to, from], centre: 0, radius: gain / Math.sqrt(from) },
  });
  const perceptron = (part: string, from: number): Named<Weight> => ({
    ...layer(`${part}.weight`, hidden, from),
    ...layer(`${part}.bias`, hidden, 1, 0.5),
    ...layer(`${part}.readout`, outputs, hidden, 0.1),
    [`${name}.${part}.channels`]: { shape: [channels, 1], centre: 1, radius: 0 },
  });
  return {
    weights: {
      ...(!pairwise && {
        ...layer('start', forms, places, 1.7),
        ...layer('forms', forms, places, 0),
      }),
      ...perceptron('all', pooledCount),
      ...perceptron('some', forms),
    },
    members: matrix(places, groups * candidates * tiles, (place, column) => {
      const row = Math.floor(column / tiles);
      const region = relation[Math.floor(row / candidates)][place];
      return arrangements[row % candidates][region] === column % tiles;
    }),
    logits(weights, members, encoded) {
      const own = (part: string): tf.Tensor => weights[`${name}.${part}`];
      const hiddenOf = (part: string, x: tf.Tensor): tf.Tensor =>
        tf.relu(tf.add(tf.matMul(own(`${part}.weight`), x), own(`${part}.bias`)));
      const overChannels = (x: tf.Tensor, factors: tf.Tensor): tf.Tensor =>
        tf.matMul(tf.reshape(x, [-1, channels]), factors);
      const coefficients = pairwise
        ? constant(differences(places))
        : formsOf(own('forms'), own('start'));
      // Forms and their differences between groups are linear in the tiles, so one product gives each.
      const byForm = tf.reshape(tf.matMul(coefficients, members), [forms, groups, -1]);
      const factors = tf.reshape(tf.transpose(byForm, [1, 0, 2]), [groups, -1]);
      // [groups, forms * candidates * batch * channels]
      const sizesOf = (x: tf.Tensor): tf.Tensor =>
        tf.reshape(magnitude(tf.matMul(tf.reshape(x, [-1, tiles]), encoded)), [groups, -1]);
      const overGroups = (x: tf.Tensor): tf.Tensor =>
        groups > 1 ? tf.matMul(tf.fill([1, groups], 1 / groups), x) : x;

      const values = sizesOf(factors);
      const pooled = [overGroups(values)];
      if (groups > 1) {
        const steps = matrix(groups, groups, (a, b) => +(a === b) - +((a + 1) % groups === b));
        const gaps = sizesOf(tf.matMul(constant(steps), factors));
        pooled.push(overGroups(gaps));
      }
      const evidence = hiddenOf('all', tf.reshape(logOf(tf.concat(pooled)), [pooledCount, -1]));
      const summed = overChannels(evidence, tf.div(own('all.channels'), Math.sqrt(channels)));
      const forAll = tf.matMul(own('all.readout'), tf.reshape(summed, [hidden, -1]));

      const means = overChannels(values, tf.div(magnitude(own('some.channels')), channels));
      const byGroup = tf.transpose(tf.reshape(logOf(means), [groups, forms, -1]), [1, 0, 2]);
      const found = tf.reshape(hiddenOf('some', tf.reshape(byGroup, [forms, -1])), [
        hidden,
        groups,
        -1,
      ]);
      return tf.add(forAll, tf.matMul(own('some.readout'), greatest(found, 1)));
    },
  };
}
