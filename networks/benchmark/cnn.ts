// The CNN of Zhang et al., "RAVEN" (CVPR 2019).
import { head, headNoise, headWeights, PANELS, type Network } from './network.js';
import { stackOf } from './stack.js';
import tf from '../tf.cjs';

const CHANNELS = 32;

export function cnn(side: number): Network {
  const stack = stackOf(side, [PANELS, CHANNELS, CHANNELS, CHANNELS, CHANNELS], 0);
  const features = stack.positions * CHANNELS;
  return {
    weights: { ...stack.weights, ...headWeights(features) },
    noise: headNoise,
    forward(pass) {
      const maps = tf.transpose(tf.concat([...stack.apply(pass)], 1), [1, 0, 2]);
      return head(pass, tf.reshape(maps, [-1, features]));
    },
  };
}
