// The `objects` encoder. Its fixed description is of a region's mean object and of its largest.
import type { Problem } from '../../model/model.js';
import tf from '../../tf.cjs';
import { type Description, type Encoder, layOut, type Parts } from '../encoder.js';
import { FIELDS, OBJECT_VALUES } from './outline.js';
import { field, objectReader } from './reader.js';
import { MOST_OBJECTS, objectKeeper, objectsNeeded, objectTable } from './table.js';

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

function descriptionOf({ objects = MOST_OBJECTS }: Problem): Description {
  const { brightness, ...aspects } = layout;
  const fullness = { name: 'roundness', start: layout.shape.start + 1, length: 1 };
  return {
    stem: {
      key: `objects/${objects}`,
      source: (examples) => objectTable(examples, objects),
      apply: describe,
    },
    aspects: [...Object.values(aspects), { name: 'objects', start: 0, length: layout.place.start }],
    amounts: [layout.count, brightness, layout.size, fullness],
    channels: brightness.start,
    values: DESCRIBED,
  };
}

export const objects: Encoder = {
  reads: 'pictures',
  isTried: () => true,
  keeper: objectKeeper,
  survey: (examples, count) => ({ objects: objectsNeeded(examples, count) }),
  describe: descriptionOf,
  reader: ({ objects = MOST_OBJECTS }, sizes) =>
    sizes.foci > 0 ? objectReader(objects, sizes) : undefined,
  exported: () => ({
    name: 'objects',
    description:
      'the objects of each region, since segmentation cannot go inside an ONNX graph; "gssnn export RUN --segment IMAGE..." makes them from images',
  }),
};
