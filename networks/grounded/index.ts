// The grounded network: the graph says which regions of the picture are compared. Every edge shares
// the same weights, so the network cannot learn for itself which pairs matter.
import * as tf from '@tensorflow/tfjs';
import { matrix, type Tensors } from '../arrays.js';
import { greatest, linear, linearWeights, magnitude } from '../layers.js';
import type { Model, Problem } from '../model.js';
import type { GroundedSettings } from '../settings.js';
import { convolutionEncoder } from './convolution.js';
import { histogramEncoder } from './histogram.js';

export type Pairs = readonly (readonly [number, number])[];

const encoders = { histogram: histogramEncoder, convolution: convolutionEncoder };

/** What the regions hold, with no comparison: [batch, channels * depth], from the whole views. */
function contents(encoded: tf.Tensor, batch: number, depth: number): tf.Tensor {
  const mean = tf.reshape(tf.mean(encoded, 1), [encoded.shape[0], batch, -1]);
  const whole = tf.slice(mean, [0, 0, 0], [-1, -1, depth]);
  return tf.reshape(tf.transpose(whole, [1, 0, 2]), [batch, -1]);
}

/** How the two ends of each edge differ and agree: [edges * batch * views, 2 * channels]. */
function comparisons(encoded: tf.Tensor, inputs: Tensors, depth: number): tf.Tensor {
  const [u, v] = [inputs.firstEnds, inputs.secondEnds].map((ends) => tf.matMul(ends, encoded));
  // A sum over the depth, as a product: its gradient is then a product too, not a slow broadcast.
  const totals = [magnitude(tf.sub(u, v)), tf.mul(u, v)].map((x) =>
    tf.reshape(tf.matMul(tf.reshape(x, [-1, depth]), tf.ones([depth, 1])), [encoded.shape[0], -1]),
  );
  return tf.transpose(tf.concat(totals));
}

/** Pools the messages over the edges within each view, then over the cells: [batch, 2 * hidden]. */
function pool(weights: Tensors, messages: tf.Tensor, batch: number): tf.Tensor {
  const edges = tf.concat([tf.mean(messages, 0), greatest(messages, 0)], 1);
  const views = tf.relu(linear(weights, 'view', edges));
  const byImage = tf.reshape(views, [batch, -1, views.shape[1] ?? 1]);
  const [whole, cells] = tf.split(byImage, [1, (byImage.shape[1] ?? 1) - 1], 1);
  return tf.concat([tf.reshape(whole, [batch, -1]), greatest(cells, 1)], 1);
}

/** The grounded network that compares these pairs of regions. With none, it sees contents only. */
export function groundedModel(settings: GroundedSettings, problem: Problem, pairs: Pairs): Model {
  const { grid, channels, hidden } = settings;
  const encoder = encoders[settings.encoder](settings);
  if (Math.min(problem.height / grid.rows, problem.width / grid.columns) < encoder.unit) {
    throw new Error(
      `A ${grid.rows}x${grid.columns} grid leaves regions of ${problem.width}x${problem.height} ` +
        `images under ${encoder.unit} pixels a side. Use a coarser --grid or fewer grounded.cells.`,
    );
  }
  const ends = (side: number): Model['structure'][string] =>
    matrix(pairs.length, grid.rows * grid.columns, (edge, region) => pairs[edge][side] === region);
  const compares = pairs.length > 0;
  return {
    key: `grounded${JSON.stringify(settings)}`,
    problem,
    stem: encoder.stem,
    structure: compares ? { firstEnds: ends(0), secondEnds: ends(1) } : {},
    weights: {
      ...encoder.weights,
      ...linearWeights('contents', channels * encoder.depth, problem.outputs),
      ...(compares && {
        ...linearWeights('message', 2 * channels, hidden),
        ...linearWeights('view', 2 * hidden, hidden),
        ...linearWeights('readout', 2 * hidden, problem.outputs, false),
      }),
    },
    forward(weights, inputs) {
      const [batch] = inputs.features.shape;
      const encoded = encoder.encode(weights, inputs.features);
      const alone = linear(weights, 'contents', contents(encoded, batch, encoder.depth));
      if (!compares) return alone;
      const messages = tf.relu(
        linear(weights, 'message', comparisons(encoded, inputs, encoder.depth)),
      );
      const pooled = pool(weights, tf.reshape(messages, [pairs.length, -1, hidden]), batch);
      return tf.add(alone, linear(weights, 'readout', pooled));
    },
  };
}
