// The computations that engines run for a model.
import { adamUpdates } from './adam.js';
import { mapValues, type Tensors } from '../model/arrays.js';
import type { Computation } from '../engines/engine.js';
import { softplus, withGradient } from '../model/layers.js';
import type { Model, Track } from '../model/model.js';
import { packingOf } from './packing.js';
import tf from '../tf.cjs';

/** log(sum(exp(x))) of each row, without overflow. */
const logSumExp = withGradient(
  (x) => {
    const top = tf.max(x, 1, true);
    return [tf.add(tf.log(tf.sum(tf.exp(tf.sub(x, top)), 1, true)), top), [x]];
  },
  (dy, [x]) => tf.mul(dy, tf.softmax(x)),
);

/** `shares` weighs each row, and is zero for the padding of a short batch. */
function crossEntropy(
  { problem }: Model,
  logits: tf.Tensor,
  { labels, shares }: Tensors,
): tf.Tensor {
  const right = tf.mul(logits, labels);
  const losses =
    problem.kind === 'binary'
      ? tf.mean(tf.sub(softplus(logits), right), 1, true)
      : tf.sub(logSumExp(logits), tf.sum(right, 1, true));
  return tf.sum(tf.mul(losses, shares));
}

export function lossAndGradients(
  model: Model,
  weights: Tensors,
  inputs: Tensors,
): { loss: tf.Tensor; gradients: Tensors; statistics: Tensors } {
  const names = Object.keys(model.weights);
  const named = (tensors: tf.Tensor[]): Tensors =>
    Object.fromEntries(names.map((name, i) => [name, tensors[i]]));
  // Differentiation frees every tensor that is made inside it and not kept.
  const kept: Record<string, tf.Tensor> = {};
  const track: Track = (name, value) => (kept[name] = tf.keep(value));
  try {
    const { value, grads } = tf.valueAndGrads((...tensors: tf.Tensor[]) =>
      crossEntropy(model, model.forward({ ...weights, ...named(tensors) }, inputs, track), inputs),
    )(names.map((name) => weights[name]));
    return {
      loss: value,
      gradients: named(grads),
      statistics: mapValues(kept, (x) => tf.clone(x)),
    };
  } finally {
    tf.dispose(kept);
  }
}

/** Forward, backward and the Adam update. Its state is `adamState` of the packed weights. */
export function trainingStep(model: Model): Computation {
  return {
    key: `train/${model.problem.kind}/${model.key}`,
    apply: (state, inputs) => {
      const { packTensors, unpackTensors } = packingOf(model);
      const { loss, gradients, statistics } = lossAndGradients(model, unpackTensors(state), inputs);
      const updates = { ...adamUpdates(state, packTensors(gradients), inputs), ...statistics };
      return { updates, outputs: { loss } };
    },
  };
}

/** Its state is the starting weights. */
export function calibration(model: Model): Computation {
  return {
    key: `calibrate/${model.problem.kind}/${model.key}`,
    apply: (weights, inputs) => ({ outputs: model.calibrate?.(weights, inputs) ?? {} }),
  };
}

/** The forward pass. Its state is the weights. */
export function inference(model: Model): Computation {
  return {
    key: `infer/${model.problem.kind}/${model.key}`,
    apply: (weights, inputs) => ({ outputs: { result: model.forward(weights, inputs) } }),
  };
}
