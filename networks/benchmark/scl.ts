// The Scattering Compositional Learner of Wu et al. (arXiv 2007.04212).
import { range } from 'd3';
import { mapValues, matrix, type Named, type Tensors, type Weight } from '../model/arrays.js';
import {
  constant,
  layerNorm,
  linear,
  linearWeights,
  normWeights,
  rectify,
} from '../model/layers.js';
import tf from '../tf.cjs';
import { CHOICES, CONTEXT, type Network, PANELS } from './network.js';
import { stackOf } from './stack.js';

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
    (y, i) => linear(weights, `${name}.${i}`, i > 0 ? rectify(y) : y),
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

/** From [positions, panels, CHANNELS] to [panels, GROUPS, GROUP]. */
function attributes(weights: Tensors, maps: tf.Tensor): tf.Tensor {
  const mixed = tf.matMul(weights['objects.weight'], tf.reshape(maps, [maps.shape[0], -1]), true);
  const objects = tf.add(mixed, tf.reshape(weights['objects.bias'], [-1, 1]));
  const byPanel = tf.transpose(tf.reshape(objects, [FEATURES, -1, CHANNELS]), [1, 0, 2]);
  return perceptron(
    weights,
    'attribute',
    ATTRIBUTE,
    tf.reshape(byPanel, [-1, GROUPS, ATTRIBUTE[0]]),
  );
}

/**
 * A relation's layers, as matrices that multiply columns. A last unit, which is always 1, carries the
 * biases, so that they take no pass of their own over the many columns.
 */
function relationLayers(weights: Tensors, name: string): tf.Tensor[] {
  return RELATION.slice(1).map((to, i) => {
    const bias = tf.reshape(weights[`${name}.${i}.bias`], [1, to]);
    const layer = tf.transpose(tf.concat([weights[`${name}.${i}.weight`], bias]));
    const unit = matrix(1, RELATION[i] + 1, (_, from) => from === RELATION[i]);
    return i === RELATION.length - 2 ? layer : tf.concat([layer, constant(unit)]);
  });
}

/** Picks the panel at each place of the matrix, for each choice. */
const COMPLETIONS = matrix(
  (CONTEXT + 1) * CHOICES,
  PANELS,
  (row, panel) =>
    panel === (row < CONTEXT * CHOICES ? Math.floor(row / CHOICES) : CONTEXT + (row % CHOICES)),
);

/** From [puzzles, PANELS, FEATURES] to [CHOICES, puzzles, FEATURES * relations]. */
function relate(relations: readonly tf.Tensor[][], features: tf.Tensor): tf.Tensor {
  const byPanel = tf.reshape(tf.transpose(features, [1, 0, 2]), [PANELS, -1]);
  const nines = tf.reshape(tf.matMul(constant(COMPLETIONS), byPanel), [CONTEXT + 1, -1]);
  const columns = tf.concat([nines, tf.fill([1, nines.shape[1]!], 1)]);
  const fits = relations.map((layers) =>
    layers.reduce((x, layer, i) => tf.matMul(layer, i > 0 ? rectify(x) : x), columns),
  );
  return tf.reshape(tf.softmax(tf.transpose(tf.concat(fits))), [CHOICES, -1, SCORE[0]]);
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
      const { weights } = pass;
      const pieces = stack.apply(pass);
      const groups = residual(
        weights,
        'group',
        tf.concat(pieces.map((x) => attributes(weights, x))),
      );
      const features = residual(weights, 'panel', tf.reshape(groups, [-1, PANELS, FEATURES]));
      const relations = RELATIONS.map((name) => relationLayers(weights, name));
      const counts = pieces.map(({ shape }) => shape[1]! / PANELS);
      // A split into one part has no gradient.
      const puzzles = counts.length > 1 ? tf.split(features, counts) : [features];
      const related = tf.concat(
        puzzles.map((some) => relate(relations, some)),
        1,
      );
      return tf.transpose(tf.reshape(perceptron(weights, 'score', SCORE, related), [CHOICES, -1]));
    },
  };
}
