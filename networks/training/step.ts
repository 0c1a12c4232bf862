// The computations that engines run for a model.
import type { Computation } from '../engines/engine.js';
import { mapValues, type Tensors } from '../model/arrays.js';
import type { Model, Track } from '../model/model.js';
import { taskOf } from '../tasks/index.js';
import tf from '../tf.cjs';
import { adamUpdates } from './adam.js';
import { packingOf } from './packing.js';

/** `shares` weighs each row, and is zero for the padding of a short batch. */
function lossOf(model: Model, weights: Tensors, inputs: Tensors, track: Track): tf.Tensor {
  const logits = model.forward(weights, inputs, track);
  const losses =
    model.losses?.(logits, weights, inputs) ?? taskOf(model.problem).losses(logits, inputs.labels);
  return tf.sum(tf.mul(losses, inputs.shares));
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
      lossOf(model, { ...weights, ...named(tensors) }, inputs, track),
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
