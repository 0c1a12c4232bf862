// ResNet-18 (He et al., CVPR 2016), as Zhang et al., "RAVEN" (CVPR 2019), apply it to the 16 panels.
import { mapValues, type Named, type Weight } from '../model/arrays.js';
import { rectify } from '../model/layers.js';
import tf from '../tf.cjs';
import { eachPiece, type Maps, mapsOf, maxPool } from './maps.js';
import { head, headNoise, headWeights, type Network, PANELS, type Pass } from './network.js';
import { type Layer, layerWeights, normalised, rectified } from './normalised.js';

/** The channels before the first block, and after each. */
export const WIDTHS = [64, 64, 64, 128, 128, 256, 256, 512, 512];

/** Enough that a batch's arithmetic outweighs reading the weights. */
const INFERENCE_BATCH = 32;

function layer(name: string, from: number, to: number, size: number, stride: number): Layer {
  return { name, from, to, size, stride, padding: (size - 1) / 2, bias: false };
}

const entryOf = (widths: readonly number[]): Layer => layer('entry', PANELS, widths[0], 7, 2);
const pool = { size: 3, stride: 2, padding: 1 };

const blocksOf = (widths: readonly number[]): { first: Layer; second: Layer; shortcut?: Layer }[] =>
  widths.slice(1).map((to, i) => {
    const [name, from] = [`block${i}`, widths[i]];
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

/** [batch, the last width] from the panels' pixels. */
export function resnetFeatures(
  pass: Pass,
  images: tf.Tensor,
  side: number,
  widths: readonly number[],
): tf.Tensor {
  // ReLU commutes with the maximum, and has a quarter of the values after it.
  const pooled = eachPiece(
    maxPool(normalised(pass, entryOf(widths), mapsOf(images, side, PANELS)), pool),
    rectify,
  );
  // From here the filters are large, and one piece reads each of them once.
  let maps: Maps = { side: pooled.side, pieces: [tf.concat([...pooled.pieces], 1)] };
  for (const { first, second, shortcut } of blocksOf(widths)) {
    const { pieces } = shortcut ? normalised(pass, shortcut, maps) : maps;
    const change = normalised(pass, second, rectified(pass, first, maps));
    maps = eachPiece(change, (x) => rectify(tf.add(pieces[0], x)));
  }
  return tf.mean(maps.pieces[0], 0);
}

export function resnet(side: number, widths = WIDTHS): Network {
  return {
    weights: Object.assign(
      layerWeights(entryOf(widths)),
      ...blocksOf(widths).flatMap((block) => Object.values(block).map(blockWeights)),
      headWeights(widths.at(-1)!),
    ),
    noise: headNoise,
    inferenceBatch: INFERENCE_BATCH,
    forward: (pass) => head(pass, resnetFeatures(pass, pass.inputs.features, side, widths)),
  };
}
