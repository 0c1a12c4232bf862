// The image encoder of Whitehouse, "Symbolic Synthesis of Neural Networks" (arXiv 2303.03340).
import { range } from 'd3';
import type { Named, Tensors, Weight } from '../model/arrays.js';
import {
  constant,
  gelu,
  layerNorm,
  linear,
  linearWeights,
  neighbourhoods,
  normWeights,
} from '../model/layers.js';
import type { Problem } from '../model/model.js';
import type { PaperSettings } from '../settings.js';
import tf from '../tf.cjs';
import { sineCosine } from './embedding.js';
import { winograd } from './winograd.js';

export function encoderWeights(settings: PaperSettings, problem: Problem): Named<Weight> {
  const { patch, channels, heads, headWidth, mlpWidth } = settings;
  const tokens = (problem.height / patch) * (problem.width / patch);
  const residual = (name: string): Named<Weight> => ({
    ...linearWeights(`${name}.spatial`, 9 * channels, channels, false),
    ...normWeights(`${name}.norm`, tokens * channels),
    ...linearWeights(`${name}.in`, channels, channels, false),
    ...linearWeights(`${name}.out`, channels, channels, false),
  });
  const transformer = (name: string): Named<Weight> => ({
    ...normWeights(`${name}.attentionNorm`, channels),
    ...linearWeights(`${name}.query`, channels, heads * headWidth, false),
    ...linearWeights(`${name}.key`, channels, heads * headWidth, false),
    ...linearWeights(`${name}.value`, channels, heads * headWidth, false),
    ...linearWeights(`${name}.merge`, heads * headWidth, channels, false),
    ...normWeights(`${name}.mlpNorm`, channels),
    ...linearWeights(`${name}.in`, channels, mlpWidth),
    ...linearWeights(`${name}.out`, mlpWidth, channels),
  });
  return Object.assign(
    linearWeights('patch', patch * patch, channels),
    ...range(settings.residualBlocks).map((i) => residual(`residual${i}`)),
    ...range(settings.transformerBlocks).map((i) => transformer(`transformer${i}`)),
    linearWeights('encoded', channels, problem.outputs),
  );
}

function attention(weights: Tensors, name: string, x: tf.Tensor, heads: number): tf.Tensor {
  const [batch, tokens] = x.shape as number[];
  // [batch, heads, tokens, head width]
  const [query, key, value] = ['query', 'key', 'value'].map((part) =>
    tf.transpose(
      tf.reshape(linear(weights, `${name}.${part}`, x), [batch, tokens, heads, -1]),
      [0, 2, 1, 3],
    ),
  );
  const scores = tf.mul(tf.matMul(query, key, false, true), (key.shape as number[])[3] ** -0.5);
  const mixed = tf.transpose(tf.matMul(tf.softmax(scores), value), [0, 2, 1, 3]);
  return linear(weights, `${name}.merge`, tf.reshape(mixed, [batch, tokens, -1]));
}

/** From [batch, height, width] grey levels to [batch, outputs]. */
export function encode(settings: PaperSettings, weights: Tensors, images: tf.Tensor): tf.Tensor {
  const { patch, channels, transformerBlocks } = settings;
  const [batch, height, width] = images.shape as number[];
  const [rows, columns] = [height / patch, width / patch];
  const scaled = tf.sub(tf.div(images, 127.5), 1);
  const patches = tf.transpose(tf.reshape(scaled, [-1, patch, columns, patch]), [0, 2, 1, 3]);
  // [batch, tokens, channels]
  let x = linear(weights, 'patch', tf.reshape(patches, [batch, rows * columns, -1]));

  for (const name of range(settings.residualBlocks).map((i) => `residual${i}`)) {
    const spatial =
      2 * rows * columns <= channels
        ? winograd(x, weights[`${name}.spatial.weight`], rows, columns)
        : linear(weights, `${name}.spatial`, neighbourhoods(x, rows, columns));
    const hidden = gelu(linear(weights, `${name}.in`, layerNorm(weights, `${name}.norm`, spatial)));
    x = tf.add(x, linear(weights, `${name}.out`, hidden));
  }

  const places = range(rows * columns).map((i) => [i % columns, Math.floor(i / columns)] as const);
  x = tf.add(x, constant(sineCosine(places, channels)));

  for (let i = 0; i < transformerBlocks; i++) {
    const name = `transformer${i}`;
    const normed = layerNorm(weights, `${name}.attentionNorm`, x);
    x = tf.add(x, attention(weights, name, normed, settings.heads));
    let hidden = gelu(linear(weights, `${name}.in`, layerNorm(weights, `${name}.mlpNorm`, x)));
    // The mean over tokens commutes with the last block's linear layer, and is cheaper before it.
    if (i === transformerBlocks - 1) [x, hidden] = [tf.mean(x, 1), tf.mean(hidden, 1)];
    x = tf.add(x, linear(weights, `${name}.out`, hidden));
  }
  return linear(weights, 'encoded', x);
}
