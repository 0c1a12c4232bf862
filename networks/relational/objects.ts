// The `objects` encoder. Its fixed description is of a region's mean object and of its largest. With
// enough examples, it also learns which objects to look at and what to read from them.
import { matrix, type Named } from '../model/arrays.js';
import type { Scope } from '../model/calibration.js';
import { constant, linear, linearWeights } from '../model/layers.js';
import type { Weight } from '../model/model.js';
import type { RelationalSettings } from '../settings.js';
import tf from '../tf.cjs';
import { layOut, type Encoder, type Parts } from './encoder.js';
import { FIELDS, OBJECT_VALUES } from './regions/outline.js';
import { objectTable } from './regions/record.js';

const SHAPE = FIELDS.hole - FIELDS.evenness;
const layout = layOut({
  count: 1,
  colour: 3,
  size: 1,
  area: 1,
  shape: SHAPE,
  place: 2,
  brightness: 1,
  'colour of the largest': 3,
  'size of the largest': 1,
  'shape of the largest': SHAPE,
});
const DESCRIBED = layout['shape of the largest'].start + SHAPE;
/** Brings counts to about the range of the other values. */
const COUNT_UNIT = 0.2;

const field = (x: tf.Tensor, start: number, length: number): tf.Tensor =>
  tf.slice(x, [0, start], [-1, length]);

/** From [batch, objects, tiles, OBJECT_VALUES] to each tile's description, and then its objects. */
function describe(objects: tf.Tensor): tf.Tensor {
  const [batch, , tiles] = objects.shape as number[];
  const byTile = tf.reshape(tf.transpose(objects, [0, 2, 1, 3]), [batch * tiles, -1]);
  const sums = tf.reshape(tf.sum(objects, 1), [-1, OBJECT_VALUES]);
  const count = field(sums, FIELDS.present, 1);
  const mean = tf.div(sums, tf.add(count, 1e-6));
  const parts: Parts<typeof layout> = {
    count: tf.mul(count, COUNT_UNIT),
    colour: field(mean, FIELDS.colour, 3),
    size: field(mean, FIELDS.radius, 1),
    area: field(mean, FIELDS.extent, 1),
    shape: field(mean, FIELDS.evenness, SHAPE),
    place: field(mean, FIELDS.centre, 2),
    brightness: tf.mean(field(mean, FIELDS.colour, 3), 1, true),
    'colour of the largest': field(byTile, FIELDS.colour, 3),
    'size of the largest': field(byTile, FIELDS.radius, 1),
    'shape of the largest': field(byTile, FIELDS.evenness, SHAPE),
  };
  return tf.reshape(tf.concat([...Object.values(parts), byTile], 1), [batch, tiles, -1]);
}

/** It reads this many objects of each tile. */
export function objectsEncoder(objects: number): Encoder {
  const { brightness, ...aspects } = layout;
  const fullness = { name: 'roundness', start: layout.shape.start + 1, length: 1 };
  return {
    stem: {
      key: `objects/${objects}`,
      source: (images) => objectTable(images, objects),
      apply: describe,
    },
    aspects: [...Object.values(aspects), { name: 'objects', start: 0, length: layout.place.start }],
    amounts: [layout.count, brightness, layout.size, fullness],
    channels: brightness.start,
    values: DESCRIBED,
  };
}

/** Channels with weights of their own. */
export interface Reader {
  readonly channels: number;
  readonly weights: Named<Weight>;
  /** From [tiles, objects, OBJECT_VALUES] to [tiles, channels]. */
  read(scope: Scope, objects: tf.Tensor): tf.Tensor;
}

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
export function objectReader({ foci, traits, counters, anchored }: RelationalSettings): Reader {
  const [own, placed] = [OBJECT_VALUES - FIELDS.colour, OBJECT_VALUES - FIELDS.centre];
  const anchors = matrix(own, traits, (value, trait) =>
    ANCHORS[trait]?.includes(FIELDS.colour + value) ? 1 / ANCHORS[trait].length : 0,
  );
  const gains = matrix(1, placed, (_, value) => (value < placed - own ? PLACE_GAIN : LOOKS_GAIN));
  return {
    channels: foci * traits + counters,
    weights: {
      ...linearWeights('traits.first', own, TRAIT_HIDDEN),
      ...linearWeights('traits.second', TRAIT_HIDDEN, traits, false),
      ...linearWeights('traits.skip', own, traits, false),
      ...linearWeights('focus.first', placed, FOCUS_HIDDEN),
      ...linearWeights('focus.second', FOCUS_HIDDEN, foci + counters),
    },
    read({ weights, fixed }, objects) {
      const [tiles, count] = objects.shape as number[];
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
