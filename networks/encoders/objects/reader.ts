// With enough examples, the `objects` encoder learns which objects to look at and what to read from them.
import { matrix } from '../../model/arrays.js';
import { constant, linear, linearWeights } from '../../model/layers.js';
import tf from '../../tf.cjs';
import type { Reader, ReaderSizes } from '../encoder.js';
import { FIELDS, OBJECT_VALUES } from './outline.js';

export const field = (x: tf.Tensor, start: number, length: number): tf.Tensor =>
  tf.slice(x, [0, start], [-1, length]);

const [TRAIT_HIDDEN, FOCUS_HIDDEN] = [48, 32];
const LEAST_SPREAD = 0.02;

/**
 * From a wholly random start, some trainings never find a trait for one of the amounts,
 * or a focus for a place. Anchored traits start from these values, and anchored foci see more of place.
 */
const ANCHORS = [
  [FIELDS.colour, FIELDS.colour + 1, FIELDS.colour + 2],
  [FIELDS.radius],
  [FIELDS.fullness],
] as readonly (readonly number[])[];
const [PLACE_GAIN, LOOKS_GAIN] = [2, 0.3];

/**
 * One perceptron gives each object some traits, from all but its place. Another gives it weights. Each
 * focus makes a weighted mean of the traits, and each counter a sum of its weights.
 */
export function objectReader(
  count: number,
  { foci, traits, counters, anchored }: ReaderSizes,
): Reader {
  const [own, placed] = [OBJECT_VALUES - FIELDS.colour, OBJECT_VALUES - FIELDS.centre];
  const anchors = matrix(own, traits, (value, trait) =>
    ANCHORS[trait]?.includes(FIELDS.colour + value) ? 1 / ANCHORS[trait].length : 0,
  );
  const gains = matrix(1, placed, (_, value) => (value < placed - own ? PLACE_GAIN : LOOKS_GAIN));
  return {
    channels: foci * traits + counters,
    values: count * OBJECT_VALUES,
    weights: {
      ...linearWeights('traits.first', own, TRAIT_HIDDEN),
      ...linearWeights('traits.second', TRAIT_HIDDEN, traits, false),
      ...linearWeights('traits.skip', own, traits, false),
      ...linearWeights('focus.first', placed, FOCUS_HIDDEN),
      ...linearWeights('focus.second', FOCUS_HIDDEN, foci + counters),
    },
    read({ weights, fixed }, objects) {
      const [tiles] = objects.shape;
      const rows = tf.reshape(objects, [-1, OBJECT_VALUES]);
      const present = field(rows, FIELDS.present, 1);
      const average = (x: tf.Tensor): tf.Tensor =>
        tf.div(tf.sum(tf.mul(x, present), 0), tf.add(tf.sum(present), 1e-6));
      const raw = field(rows, FIELDS.centre, placed);
      const centred = tf.sub(
        raw,
        fixed('objects.mean', () => average(raw)),
      );
      const spread = (): tf.Tensor => tf.add(tf.sqrt(average(tf.square(centred))), LEAST_SPREAD);
      const all = tf.div(centred, fixed('objects.spread', spread));
      const looks = field(all, placed - own, own);

      const perceptron = (name: string, x: tf.Tensor): tf.Tensor =>
        linear(weights, `${name}.second`, tf.relu(linear(weights, `${name}.first`, x)));
      const skip = weights['traits.skip.weight'];
      const direct = tf.matMul(looks, anchored ? tf.add(skip, constant(anchors)) : skip);
      const values = tf.add(perceptron('traits', looks), direct);
      const shares = tf.sigmoid(perceptron('focus', anchored ? tf.mul(all, constant(gains)) : all));
      const counted = tf.concat([tf.mul(values, present), present], 1);
      // [tiles, foci + counters, traits + 1], whose last column holds the sums of the weights.
      const byTile = (x: tf.Tensor): tf.Tensor => tf.reshape(x, [tiles, count, -1]);
      const sums = tf.matMul(byTile(shares), byTile(counted), true);
      const [focused, counts] = tf.split(sums, [foci, counters], 1);
      const [totals, weight] = tf.split(focused, [traits, 1], 2);
      const means = tf.div(totals, tf.add(weight, 0.01));
      const parts = [means, tf.slice(counts, [0, 0, traits], [-1, -1, 1])];
      return tf.concat(
        parts.map((part) => tf.reshape(part, [tiles, -1])),
        1,
      );
    },
  };
}
