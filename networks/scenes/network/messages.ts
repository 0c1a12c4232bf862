// Message passing over each picture's own graph. Objects send to the groups that hold them, and groups
// send back to their first object. All groups of a part share their weights. The graph comes with the
// features, as incidence matrices that are padded to one size, so one compiled step serves all pictures.
import { range } from 'd3';
import { amountOf, type Scene, sceneAmounts } from '../../../dsl/index.js';
import type { Named, Tensors, Weight } from '../../model/arrays.js';
import { greatest, linear, linearWeights, magnitude, rectify } from '../../model/layers.js';
import tf from '../../tf.cjs';
import { quantities, scaled, scaleOf } from '../rules/measures.js';
import { type Group, quantitiesOf } from '../rules/quantities.js';

/** Further groups of a part send no message, though the rule measures them all. */
const MOST_GROUPS = 64;
/** Brings values on their scales to about 1. */
const GAIN = 0.25;

const AMOUNT_SCALES = sceneAmounts.map((amount) =>
  scaleOf({ over: 'most', quantity: { kind: 'mean', amount } }),
);
const QUANTITY_SCALES = quantities.map((quantity) => scaleOf({ over: 'most', quantity }));
/** Each starts with a 1, where padding has a 0. */
const [OBJECT_VALUES, GROUP_VALUES] = [1 + sceneAmounts.length, 1 + quantities.length];

export interface GraphSizes {
  readonly parts: number;
  readonly objects: number;
  readonly hidden: number;
  /** The scenes of an example, and the logits that each gives. */
  readonly scenes: number;
  readonly logits: number;
}

const groupsFor = (objects: number): number => Math.min(MOST_GROUPS, objects * (objects - 1));

/** A group's values, then its first object, then a share for each of the others. */
const groupWidth = (objects: number): number => GROUP_VALUES + 2 * objects;

export const graphWidth = ({ parts, objects }: GraphSizes): number =>
  objects * OBJECT_VALUES + parts * groupsFor(objects) * groupWidth(objects);

/** Writes a scene's objects, and then the groups of each part. */
export function writeGraph(
  { objects }: GraphSizes,
  scene: Scene,
  parts: readonly (readonly Group[])[],
  into: Float32Array,
): void {
  for (const object of range(Math.min(objects, scene.count))) {
    const amounts = AMOUNT_SCALES.map(
      (scale, i) => GAIN * scaled(amountOf(scene, i, object), scale),
    );
    into.set([1, ...amounts], object * OBJECT_VALUES);
  }
  const [most, width] = [groupsFor(objects), groupWidth(objects)];
  parts.forEach((groups, part) => {
    groups.slice(0, most).forEach((group, place) => {
      const at = objects * OBJECT_VALUES + (part * most + place) * width;
      into[at] = 1;
      quantitiesOf(scene, group).forEach((value, i) => {
        into[at + 1 + i] = GAIN * scaled(value, QUANTITY_SCALES[i]) || 0;
      });
      group.forEach((object, rank) => {
        if (object >= objects) return;
        if (rank === 0) into[at + GROUP_VALUES + object] = 1;
        else into[at + GROUP_VALUES + objects + object] = 1 / (group.length - 1);
      });
    });
  });
}

/** The last layer starts at 0, so that the network starts as its rule. */
export function messageWeights({ parts, hidden, scenes, logits }: GraphSizes): Named<Weight> {
  return Object.assign(
    linearWeights('objects', OBJECT_VALUES, hidden),
    ...range(parts).flatMap((part) => [
      linearWeights(`part${part}`, GROUP_VALUES + 2 * hidden, hidden),
    ]),
    linearWeights('update', (1 + parts) * hidden, hidden),
    linearWeights('scene', 2 * (1 + parts) * hidden, 2 * hidden),
    { 'residual.weight': { shape: [(scenes > 1 ? 4 : 2) * hidden, logits], centre: 0, radius: 0 } },
  );
}

const columnsOf = (x: tf.Tensor, start: number, length: number): tf.Tensor =>
  tf.slice(x, [0, 0, start], [-1, -1, length]);

/** From [batch * scenes, graphWidth] to [batch, outputs]. */
export function messageLogits(weights: Tensors, graphs: tf.Tensor, sizes: GraphSizes): tf.Tensor {
  const { parts, objects, hidden, scenes, logits } = sizes;
  const [most, width] = [groupsFor(objects), groupWidth(objects)];
  const rowsAt = (start: number, rows: number, length: number): tf.Tensor =>
    tf.reshape(tf.slice(graphs, [0, start], [-1, rows * length]), [-1, rows, length]);
  const layer = (name: string, x: tf.Tensor, rows: tf.Tensor): tf.Tensor =>
    tf.mul(rectify(linear(weights, name, x)), columnsOf(rows, 0, 1));
  const pooled = (x: tf.Tensor): tf.Tensor[] => [greatest(x, 1), tf.div(tf.sum(x, 1), objects)];

  const amounts = rowsAt(0, objects, OBJECT_VALUES);
  const states = layer('objects', amounts, amounts);
  const passed = range(parts).map((part) => {
    const groups = rowsAt(objects * OBJECT_VALUES + part * most * width, most, width);
    const [firsts, others] = [0, objects].map((at) =>
      columnsOf(groups, GROUP_VALUES + at, objects),
    );
    const heard = [
      columnsOf(groups, 0, GROUP_VALUES),
      tf.matMul(firsts, states),
      tf.matMul(others, states),
    ];
    const said = layer(`part${part}`, tf.concat(heard, 2), groups);
    const shares = tf.div(firsts, tf.add(tf.sum(firsts, 1, true), 1));
    return { said, returned: tf.matMul(shares, said, true) };
  });
  const updated = layer(
    'update',
    tf.concat([states, ...passed.map(({ returned }) => returned)], 2),
    amounts,
  );
  const summed = tf.concat([updated, ...passed.map(({ said }) => said)].flatMap(pooled), 1);
  const whole = tf.reshape(rectify(linear(weights, 'scene', summed)), [-1, scenes, 2 * hidden]);
  // A panel is also read by how far it is from the mean of all, which no order of them changes.
  const compared = scenes > 1 ? [magnitude(tf.sub(whole, tf.mean(whole, 1, true)))] : [];
  return tf.reshape(linear(weights, 'residual', tf.concat([whole, ...compared], 2)), [
    -1,
    scenes * logits,
  ]);
}
