// A convolution followed by batch normalisation (Ioffe and Szegedy, ICML 2015).
import type { Named } from '../arrays.js';
import { linearWeights, normWeights } from '../layers.js';
import type { Weight } from '../model.js';
import { convolve, type Window } from './convolution.js';
import type { Pass } from './network.js';
import tf from '../tf.cjs';

const EPSILON = 1e-5;
const MOMENTUM = 0.1;
const GAIN = '.batchNorm.gain';

export interface Layer extends Window {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly bias: boolean;
}

export const layerWeights = ({ name, size, from, to, bias }: Layer): Named<Weight> => ({
  ...linearWeights(name, size * size * from, to, bias),
  ...normWeights(`${name}.batchNorm`, to),
});

/** The running mean and variance of each layer among these weights. */
export function statisticsOf(weights: Named<Weight>): Named<Weight> {
  return Object.fromEntries(
    Object.entries(weights)
      .filter(([name]) => name.endsWith(GAIN))
      .flatMap(([name, gain]) => [
        [name.replace(/gain$/, 'mean'), { ...gain, centre: 0 }],
        [name.replace(/gain$/, 'variance'), gain],
      ]),
  );
}

export function normalised(
  { weights, inputs, track }: Pass,
  layer: Layer,
  x: tf.Tensor,
): tf.Tensor {
  const own = (part: string): tf.Tensor => weights[`${layer.name}.${part}`];
  let y = convolve(x, own('weight'), layer);
  const { shape } = y;
  y = tf.reshape(layer.bias ? tf.add(y, own('bias')) : y, [inputs.features.shape[0], -1, layer.to]);
  let [mean, variance] = [own('batchNorm.mean'), own('batchNorm.variance')];
  if (track) {
    const average = (z: tf.Tensor): tf.Tensor => tf.sum(tf.mul(tf.mean(z, 1), inputs.shares), 0);
    const follow = (part: string, value: tf.Tensor): void =>
      track(
        `${layer.name}.${part}`,
        tf.add(tf.mul(own(part), 1 - MOMENTUM), tf.mul(value, MOMENTUM)),
      );
    mean = average(y);
    variance = average(tf.square(tf.sub(y, mean)));
    const share = tf.div(tf.max(inputs.shares), y.shape[1]!);
    follow('batchNorm.mean', mean);
    follow('batchNorm.variance', tf.div(variance, tf.sub(1, share)));
  }
  const scale = tf.div(own('batchNorm.gain'), tf.sqrt(tf.add(variance, EPSILON)));
  return tf.reshape(tf.add(tf.mul(tf.sub(y, mean), scale), own('batchNorm.bias')), shape);
}

export const rectified = (pass: Pass, layer: Layer, x: tf.Tensor): tf.Tensor =>
  tf.relu(normalised(pass, layer, x));
