// The computations that engines run for a model.
import * as tf from '@tensorflow/tfjs';
import { adamUpdates } from './adam.js';
import type { Tensors } from './arrays.js';
import type { Computation } from './engines/engine.js';
import { withGradient } from './layers.js';
import type { Model } from './model.js';

/** log(1 + exp(x)), without overflow. */
const softplus = withGradient(
  (x) => [tf.add(tf.relu(x), tf.log(tf.add(tf.exp(tf.neg(tf.abs(x))), 1))), [x]],
  (dy, [x]) => tf.mul(dy, tf.sigmoid(x)),
);

/** Binary cross-entropy. `shares` weighs each row, and is zero for the padding of a short batch. */
function crossEntropy(logits: tf.Tensor, { labels, shares }: Tensors): tf.Tensor {
  return tf.sum(tf.mul(tf.sub(softplus(logits), tf.mul(logits, labels)), shares));
}

export function lossAndGradients(
  model: Model,
  weights: Tensors,
  inputs: Tensors,
): { loss: tf.Tensor; gradients: Tensors } {
  const names = Object.keys(model.weights);
  const named = (tensors: tf.Tensor[]): Tensors =>
    Object.fromEntries(names.map((name, i) => [name, tensors[i]]));
  const { value, grads } = tf.valueAndGrads((...tensors: tf.Tensor[]) =>
    crossEntropy(model.forward(named(tensors), inputs), inputs),
  )(names.map((name) => weights[name]));
  return { loss: value, gradients: named(grads) };
}

/** Forward, backward and the Adam update. Its state is `adamState`'s. */
export function trainingStep(model: Model): Computation {
  return {
    key: `train/${model.key}`,
    apply: (state, inputs) => {
      const { loss, gradients } = lossAndGradients(model, state, inputs);
      return { updates: adamUpdates(state, gradients, inputs), outputs: { loss } };
    },
  };
}

/** The forward pass. Its state is the weights. */
export function inference(model: Model): Computation {
  return {
    key: `infer/${model.key}`,
    apply: (weights, inputs) => ({ outputs: { result: model.forward(weights, inputs) } }),
  };
}
