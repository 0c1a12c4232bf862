// What the benchmark's networks share.
import { matrix, type Named, type NdArrays, type Tensors, type Weight } from '../model/arrays.js';
import { linear, linearWeights } from '../model/layers.js';
import type { Model, Random, Track } from '../model/model.js';
import tf from '../tf.cjs';

export const CONTEXT = 8;
export const CHOICES = 8;
export const PANELS = CONTEXT + CHOICES;

const HIDDEN = 512;

/** One call of a model's `forward`. */
export interface Pass {
  readonly weights: Tensors;
  readonly inputs: Tensors;
  /** In training only. */
  readonly track?: Track;
}

/** A network for panels of one size. */
export interface Network extends Pick<Model, 'weights' | 'noise' | 'source' | 'inferenceBatch'> {
  forward(pass: Pass): tf.Tensor;
}

export const headWeights = (from: number): Named<Weight> => ({
  ...linearWeights('hidden', from, HIDDEN),
  ...linearWeights('scores', HIDDEN, CHOICES),
});

/** Drops half of the head's hidden values. */
export const headNoise = (batchSize: number, random: Random): NdArrays => ({
  dropout: matrix(1, batchSize * HIDDEN, () => (random() < 0.5 ? 0 : 2)),
});

/** The perceptron that ends the CNN and the ResNets. */
export function head({ weights, inputs: { dropout } }: Pass, features: tf.Tensor): tf.Tensor {
  const hidden = tf.relu(linear(weights, 'hidden', features));
  const left = dropout ? tf.mul(hidden, tf.reshape(dropout, hidden.shape)) : hidden;
  return linear(weights, 'scores', left);
}
