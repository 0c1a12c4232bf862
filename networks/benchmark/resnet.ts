// ResNet-18 (He et al., CVPR 2016), as Zhang et al., "RAVEN" (CVPR 2019), apply it to the 16 panels.
import { mapValues, type Named } from '../arrays.js';
import type { Weight } from '../model.js';
import { maxPool } from './convolution.js';
import {
  head,
  headNoise,
  headWeights,
  PANELS,
  panelsAsChannels,
  type Network,
  type Pass,
} from './network.js';
import { layerWeights, normalised, rectified, type Layer } from './normalised.js';
import tf from '../tf.cjs';

export const FEATURES = 512;

/** The channels before the first block, and after each. */
const WIDTHS = [64, 64, 64, 128, 128, 256, 256, FEATURES, FEATURES];

/** Enough that a batch's arithmetic outweighs reading the weights. */
const INFERENCE_BATCH = 16;

function layer(name: string, from: number, to: number, size: number, stride: number): Layer {
  return { name, from, to, size, stride, padding: (size - 1) / 2, bias: false };
}

const entry = layer('entry', PANELS, WIDTHS[0], 7, 2);
const pool = { size: 3, stride: 2, padding: 1 };

const blocks = WIDTHS.slice(1).map((to, i) => {
  const [name, from] = [`block${i}`, WIDTHS[i]];
  return {
    first: layer(`${name}.first`, from, to, 3, to / from),
    second: layer(`${name}.second`, to, to, 3, 1),
    ...(to > from && { shortcut: layer(`${name}.shortcut`, from, to, 1, 2) }),
  };
});

/** He's normal start, by the number of outputs that a value reaches, as torchvision has it. */
function blockWeights(inner: Layer): Named<Weight> {
  const radius = Math.sqrt(2 / (inner.size ** 2 * inner.to));
  return mapValues(layerWeights(inner), (weight, name) =>
    name.endsWith('.weight') ? { ...weight, radius, normal: true } : weight,
  );
}

/** [batch, FEATURES] from the panels' pixels. */
export function resnetFeatures(pass: Pass, images: tf.Tensor, side: number): tf.Tensor {
  let x = maxPool(rectified(pass, entry, panelsAsChannels(images, side)), pool);
  for (const { first, second, shortcut } of blocks) {
    const change = normalised(pass, second, rectified(pass, first, x));
    x = tf.relu(tf.add(shortcut ? normalised(pass, shortcut, x) : x, change));
  }
  return tf.mean(tf.reshape(x, [x.shape[0], -1, FEATURES]), 1);
}

export function resnet(side: number): Network {
  return {
    weights: Object.assign(
      layerWeights(entry),
      ...blocks.flatMap((block) => Object.values(block).map(blockWeights)),
      headWeights(FEATURES),
    ),
    noise: headNoise,
    inferenceBatch: INFERENCE_BATCH,
    forward: (pass) => head(pass, resnetFeatures(pass, pass.inputs.features, side)),
  };
}
