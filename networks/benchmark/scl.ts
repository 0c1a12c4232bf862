// The Scattering Compositional Learner of Wu et al. (arXiv 2007.04212).
import { range } from 'd3';
import { mapValues, type Named, type Tensors } from '../arrays.js';
import { layerNorm, linear, linearWeights, normWeights } from '../layers.js';
import type { Weight } from '../model.js';
import { CHOICES, CONTEXT, PANELS, type Network } from './network.js';
import { stackOf } from './stack.js';
import tf from '../tf.cjs';

const CHANNELS = 32;
const FEATURES = 80;
const GROUPS = 10;
const GROUP = FEATURES / GROUPS;
const RELATIONS = range(5).map((i) => `relation${i}`);

/** The widths of the perceptrons' layers. */
const ATTRIBUTE = [CHANNELS * GROUP, 128, GROUP];
const RELATION = [CONTEXT + 1, 64, 32, 1];
const SCORE = [FEATURES * RELATIONS.length, 128, 1];

/** A residual block starts close to the identity. */
const RESIDUAL_DEVIATION = 0.005;

const perceptronWeights = (name: string, widths: readonly number[]): Named<Weight> =>
  Object.assign(
    {},
    ...widths.slice(1).map((to, i) => linearWeights(`${name}.${i}`, widths[i], to)),
  );

function perceptron(
  weights: Tensors,
  name: string,
  widths: readonly number[],
  x: tf.Tensor,
): tf.Tensor {
  return range(widths.length - 1).reduce(
    (y, i) => linear(weights, `${name}.${i}`, i > 0 ? tf.relu(y) : y),
    x,
  );
}

function residualWeights(name: string, width: number): Named<Weight> {
  const layers = mapValues(perceptronWeights(name, [width, width, width]), (weight, part) =>
    part.endsWith('.weight') ? { ...weight, radius: RESIDUAL_DEVIATION, normal: true } : weight,
  );
  return {
    ...layers,
    ...normWeights(`${name}.0.norm`, width),
    ...normWeights(`${name}.1.norm`, width),
  };
}

function residual(weights: Tensors, name: string, x: tf.Tensor): tf.Tensor {
  const half = (y: tf.Tensor, layer: string): tf.Tensor =>
    linear(weights, layer, tf.relu(layerNorm(weights, `${layer}.norm`, y)));
  return tf.add(x, [`${name}.0`, `${name}.1`].reduce(half, x));
}

/** From [panels, positions, CHANNELS] to [panels, FEATURES]. */
function attributes(weights: Tensors, maps: tf.Tensor): tf.Tensor {
  const objects = linear(weights, 'objects', tf.transpose(maps, [0, 2, 1]));
  const groups = tf.transpose(tf.reshape(objects, [-1, CHANNELS, GROUPS, GROUP]), [0, 2, 1, 3]);
  const each = perceptron(weights, 'attribute', ATTRIBUTE, tf.reshape(groups, [-1, ATTRIBUTE[0]]));
  return residual(weights, 'panel', tf.reshape(residual(weights, 'group', each), [-1, FEATURES]));
}

/** From [panels, FEATURES] to a row of nine values for each puzzle, choice and feature. */
function matrices(features: tf.Tensor): tf.Tensor {
  const [context, choices] = tf.split(
    tf.reshape(features, [-1, PANELS, FEATURES]),
    [CONTEXT, CHOICES],
    1,
  );
  const shared = tf.reshape(tf.transpose(context, [0, 2, 1]), [-1, 1, FEATURES * CONTEXT]);
  const repeated = tf.concat(
    range(CHOICES).map(() => shared),
    1,
  );
  return tf.concat([tf.reshape(repeated, [-1, CONTEXT]), tf.reshape(choices, [-1, 1])], 1);
}

export function scl(side: number): Network {
  const stack = stackOf(side, [1, 16, 16, CHANNELS, CHANNELS], 1);
  return {
    weights: Object.assign(
      { ...stack.weights },
      linearWeights('objects', stack.positions, FEATURES),
      perceptronWeights('attribute', ATTRIBUTE),
      residualWeights('group', GROUP),
      residualWeights('panel', FEATURES),
      ...RELATIONS.map((name) => perceptronWeights(name, RELATION)),
      perceptronWeights('score', SCORE),
    ),
    forward(pass) {
      const { weights, inputs } = pass;
      const maps = stack.apply(pass, tf.reshape(inputs.features, [-1, side, side, 1]));
      const rows = matrices(attributes(weights, tf.reshape(maps, [-1, stack.positions, CHANNELS])));
      const fits = RELATIONS.map((name) => perceptron(weights, name, RELATION, rows));
      const relations = tf.reshape(tf.softmax(tf.concat(fits, 1)), [-1, SCORE[0]]);
      return tf.reshape(perceptron(weights, 'score', SCORE, relations), [-1, CHOICES]);
    },
  };
}
