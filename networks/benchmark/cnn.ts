// The CNN of Zhang et al., "RAVEN" (CVPR 2019).
import { head, headNoise, headWeights, PANELS, panelsAsChannels, type Network } from './network.js';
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
      const maps = stack.apply(pass, panelsAsChannels(pass.inputs.features, side));
      return head(pass, tf.reshape(maps, [-1, features]));
    },
  };
}
