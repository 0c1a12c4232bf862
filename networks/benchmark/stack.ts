// The 3x3 convolutions of stride 2 with which the CNN, the LSTM and SCL begin.
import type { Named, Weight } from '../model/arrays.js';
import type tf from '../tf.cjs';
import { mapsOf, sideAfter } from './maps.js';
import type { Pass } from './network.js';
import { type Layer, layerWeights, rectified } from './normalised.js';

export interface Stack {
  readonly weights: Named<Weight>;
  /** How many positions the last map has. */
  readonly positions: number;
  /** The last maps of the puzzles' pixels, in pieces of [positions, maps, channels]. */
  apply(pass: Pass): readonly tf.Tensor[];
}

export function stackOf(side: number, channels: readonly number[], padding: number): Stack {
  const layers = channels.slice(1).map((to, i): Layer => {
    return {
      name: `convolution${i}`,
      from: channels[i],
      to,
      size: 3,
      stride: 2,
      padding,
      bias: true,
    };
  });
  return {
    weights: Object.assign({}, ...layers.map(layerWeights)),
    positions: layers.reduce(sideAfter, side) ** 2,
    apply(pass) {
      const pixels = mapsOf(pass.inputs.features, side, channels[0]);
      return layers.reduce((maps, layer) => rectified(pass, layer, maps), pixels).pieces;
    },
  };
}
