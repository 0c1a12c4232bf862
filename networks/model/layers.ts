// Layers in few, common kernels. Where a gradient is written out, the derived one is either missing
// from an engine or makes several more passes over memory.
import { matrix, type Named, type NdArray, type Tensors, type Weight } from './arrays.js';

import tf from '../tf.cjs';

const NORM_EPSILON = 1e-5;

export const constant = ({ data, shape }: NdArray): tf.Tensor => tf.tensor(data, [...shape]);

/** A function of some tensors with its own gradients, from the tensors that `forward` lists to keep. */
export function withGradient(
  forward: (...inputs: tf.Tensor[]) => [value: tf.Tensor, kept: tf.Tensor[]],
  backward: (dy: tf.Tensor, kept: tf.Tensor[]) => tf.Tensor | tf.Tensor[],
): (...inputs: tf.Tensor[]) => tf.Tensor {
  return (...inputs) =>
    tf.customGrad((...given) => {
      const [value, kept] = forward(...(given.slice(0, -1) as tf.Tensor[]));
      (given.at(-1) as tf.GradSaveFunc)(kept);
      return { value, gradFunc: backward };
    })(...inputs);
}

export function linearWeights(name: string, from: number, to: number, bias = true): Named<Weight> {
  const start = { centre: 0, radius: 1 / Math.sqrt(from) };
  return {
    [`${name}.weight`]: { shape: [from, to], ...start },
    ...(bias && { [`${name}.bias`]: { shape: [to], ...start } }),
  };
}

/** Maps the last axis. */
export function linear(weights: Tensors, name: string, x: tf.Tensor): tf.Tensor {
  const [weight, bias] = [weights[`${name}.weight`], weights[`${name}.bias`]];
  const [from, to] = weight.shape as [number, number];
  const y = tf.matMul(tf.reshape(x, [-1, from]), weight);
  return tf.reshape(bias ? tf.add(y, bias) : y, [...x.shape.slice(0, -1), to]);
}

export function normWeights(name: string, size: number): Named<Weight> {
  return {
    [`${name}.gain`]: { shape: [size], centre: 1, radius: 0 },
    [`${name}.bias`]: { shape: [size], centre: 0, radius: 0 },
  };
}

const standardize = withGradient(
  (x) => {
    const centred = tf.sub(x, tf.mean(x, 1, true));
    const scale = tf.rsqrt(tf.add(tf.mean(tf.square(centred), 1, true), NORM_EPSILON));
    const y = tf.mul(centred, scale);
    return [y, [y, scale]];
  },
  (dy, [y, scale]) => {
    const along = tf.mul(y, tf.mean(tf.mul(dy, y), 1, true));
    return tf.mul(tf.sub(tf.sub(dy, tf.mean(dy, 1, true)), along), scale);
  },
);

/** Normalises each run of as many values as the gain has. */
export function layerNorm(weights: Tensors, name: string, x: tf.Tensor): tf.Tensor {
  const gain = weights[`${name}.gain`];
  const y = standardize(tf.reshape(x, [-1, gain.size]));
  return tf.reshape(tf.add(tf.mul(y, gain), weights[`${name}.bias`]), x.shape);
}

/** ReLU that keeps only its result, so that an engine may merge it with the product before it. */
export const rectify = withGradient(
  (x) => {
    const y = tf.relu(x);
    return [y, [y]];
  },
  (dy, [y]) => tf.mul(dy, tf.step(y)),
);

/** The exact GELU: x times the normal distribution function. */
export const gelu = withGradient(
  (x) => {
    const cdf = tf.mul(tf.add(tf.erf(tf.mul(x, Math.SQRT1_2)), 1), 0.5);
    return [tf.mul(x, cdf), [x, cdf]];
  },
  (dy, [x, cdf]) => {
    const pdf = tf.mul(tf.exp(tf.mul(tf.square(x), -0.5)), 1 / Math.sqrt(2 * Math.PI));
    return tf.mul(dy, tf.add(cdf, tf.mul(x, pdf)));
  },
);

/** log(1 + exp(x)), without overflow. */
export const softplus = withGradient(
  (x) => [tf.add(tf.relu(x), tf.log(tf.add(tf.exp(tf.neg(tf.abs(x))), 1))), [x]],
  (dy, [x]) => tf.mul(dy, tf.sigmoid(x)),
);

export const magnitude = withGradient(
  (x) => [tf.abs(x), [x]],
  (dy, [x]) => tf.mul(dy, tf.sign(x)),
);

/** The maximum along an axis. Tied values share the gradient, where `tf.max` gives each all of it. */
export function greatest(input: tf.Tensor, axis: number): tf.Tensor {
  const top = withGradient(
    (x) => {
      const y = tf.max(x, axis, true);
      return [y, [x, y]];
    },
    (dy, [x, y]) => {
      const winners = tf.cast(tf.equal(x, y), 'float32');
      return tf.mul(winners, tf.div(dy, tf.sum(winners, axis, true)));
    },
  )(input);
  return tf.reshape(top, input.shape.toSpliced(axis, 1));
}

/**
 * Index tables for `spread`: output i is a copy of input `sources[i]`, or zero where that is -1.
 * Each input has at most `maxCopies` copies.
 */
export function spreadTables(
  inputs: number,
  sources: readonly number[],
  maxCopies: number,
): { sources: NdArray; copies: NdArray } {
  const copies = Array.from({ length: inputs }, (): number[] => []);
  sources.forEach((source, i) => copies[source]?.push(i));
  return {
    sources: matrix(1, sources.length, (_, i) => (sources[i] < 0 ? inputs : sources[i])),
    copies: matrix(inputs, maxCopies, (input, k) => copies[input][k] ?? sources.length),
  };
}

/** Copies along axis 1 of [a, b, c]. Its gradient is a gather too, as `wasm` cannot scatter. */
export function spread(input: tf.Tensor, sources: tf.Tensor, copies: tf.Tensor): tf.Tensor {
  const take = (x: tf.Tensor, indices: tf.Tensor): tf.Tensor => {
    const padded = tf.concat([x, tf.zeros(x.shape.with(1, 1))], 1);
    return tf.gather(padded, tf.cast(tf.reshape(indices, [-1]), 'int32'), 1);
  };
  return withGradient(
    (x) => [take(x, sources), [copies]],
    (dy, [kept]) =>
      tf.sum(tf.reshape(take(dy, kept), input.shape.toSpliced(1, 1, ...kept.shape)), 2),
  )(input);
}

/** Each position's 3x3 neighbourhood, zero padded: [batch, h * w, c] to [batch, h * w, 9 * c]. */
export function neighbourhoods(x: tf.Tensor, height: number, width: number): tf.Tensor {
  const sources = Array.from({ length: height * width * 9 }, (_, i) => {
    const [position, offset] = [Math.floor(i / 9), i % 9];
    const row = Math.floor(position / width) + Math.floor(offset / 3) - 1;
    const column = (position % width) + (offset % 3) - 1;
    return row < 0 || row >= height || column < 0 || column >= width ? -1 : row * width + column;
  });
  const tables = spreadTables(height * width, sources, 9);
  const patches = spread(x, constant(tables.sources), constant(tables.copies));
  return tf.reshape(patches, [x.shape[0], height * width, -1]);
}
