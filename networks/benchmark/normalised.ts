// A convolution followed by batch normalisation (Ioffe and Szegedy, ICML 2015).
import { range, sum } from 'd3';
import type { Named, Weight } from '../model/arrays.js';
import { linearWeights, normWeights, rectify, withGradient } from '../model/layers.js';
import tf from '../tf.cjs';
import { convolve } from './convolution.js';
import { eachPiece, type Maps, sideAfter, take, type Window, windowsOf } from './maps.js';
import type { Pass } from './network.js';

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

/** The running mean and variance of each layer among these weights, and how many batches they cover. */
export function statisticsOf(weights: Named<Weight>): Named<Weight> {
  return Object.fromEntries(
    Object.entries(weights)
      .filter(([name]) => name.endsWith(GAIN))
      .flatMap(([name, gain]) => [
        [name.replace(/gain$/, 'mean'), { ...gain, centre: 0 }],
        [name.replace(/gain$/, 'variance'), gain],
        [name.replace(/gain$/, 'batches'), { shape: [1], centre: 0, radius: 0 }],
      ]),
  );
}

/** [2, maps, channels]: the mean and the variance over each map of a piece. */
const moments = withGradient(
  (x) => {
    const [positions, ...rest] = x.shape as number[];
    const flat = tf.reshape(x, [positions, -1]);
    const mean = tf.mean(flat, 0, true);
    const variance = tf.mean(tf.square(tf.sub(flat, mean)), 0, true);
    return [tf.reshape(tf.concat([mean, variance]), [2, ...rest]), [x, mean]];
  },
  (dy, [x, mean]) => {
    const [level, spread] = tf.split(tf.div(dy, x.shape[0]), 2);
    const slope = tf.mul(spread, 2);
    return tf.add(tf.mul(x, slope), tf.sub(level, tf.mul(tf.reshape(mean, slope.shape), slope)));
  },
);

/** Scales and shifts each channel of a piece. */
const affine = withGradient(
  (x, scale, shift) => {
    // Engines broadcast a long row much faster than a short one.
    const [scales, shifts] = [scale, shift].map((row) => tf.add(tf.zeros(x.shape.slice(1)), row));
    return [tf.add(tf.mul(x, scales), shifts), [x, scales]];
  },
  (dy, [x, scales]) => [
    tf.mul(dy, scales),
    ...[tf.mul(dy, x), dy].map((terms) => tf.sum(tf.sum(terms, 0), 0)),
  ],
);

/** A batch's statistics of each channel, before the convolution's bias. */
interface Measured {
  readonly mean: tf.Tensor;
  readonly variance: tf.Tensor;
  /** How many values of each channel they cover. */
  readonly count: tf.Tensor;
}

/** The scale and the shift that normalise a convolution's products, its bias included. */
function factors({ weights, track }: Pass, { name }: Layer, measure: () => Measured): tf.Tensor[] {
  const own = (part: string): tf.Tensor => weights[`${name}.batchNorm.${part}`];
  const bias = weights[`${name}.bias`] ?? 0;
  let [mean, variance] = [own('mean'), own('variance')];
  if (track) {
    const batch = measure();
    [mean, variance] = [tf.add(batch.mean, bias), batch.variance];
    const unbiased = tf.div(batch.count, tf.add(tf.relu(tf.sub(batch.count, 2)), 1));
    // A plain average at first: on a small training set, the starting values would last for epochs.
    const batches = tf.add(own('batches'), 1);
    const share = tf.add(tf.relu(tf.sub(tf.div(1, batches), MOMENTUM)), MOMENTUM);
    track(`${name}.batchNorm.batches`, batches);
    for (const [part, value] of Object.entries({ mean, variance: tf.mul(variance, unbiased) })) {
      const next = tf.add(tf.mul(own(part), tf.sub(1, share)), tf.mul(value, share));
      track(`${name}.batchNorm.${part}`, next);
    }
  }
  const scale = tf.div(own('gain'), tf.sqrt(tf.add(variance, EPSILON)));
  return [scale, tf.add(own('bias'), tf.mul(tf.sub(bias, mean), scale))];
}

/** [maps, 1]: 1 for the maps of real puzzles, and 0 for those that pad a short batch. */
function presence({ inputs: { shares } }: Pass, { pieces }: Maps): tf.Tensor {
  const each = sum(pieces, ({ shape }) => shape[1]) / shares.shape[0];
  return tf.reshape(tf.add(tf.step(shares), tf.zeros([1, each])), [-1, 1]);
}

export function normalised(pass: Pass, layer: Layer, input: Maps): Maps {
  const maps = convolve(input, pass.weights[`${layer.name}.weight`], layer);
  const [scale, shift] = factors(pass, layer, () => {
    const present = presence(pass, maps);
    const average = (x: tf.Tensor): tf.Tensor =>
      tf.div(tf.sum(tf.mul(tf.reshape(x, [-1, layer.to]), present), 0), tf.sum(present));
    const [means, variances] = tf.split(
      tf.concat(
        maps.pieces.map((x) => moments(x)),
        1,
      ),
      2,
    );
    const mean = average(means);
    const variance = average(tf.add(variances, tf.square(tf.sub(means, mean))));
    return { mean, variance, count: tf.mul(tf.sum(present), maps.side ** 2) };
  });
  return eachPiece(maps, (x) => affine(x, scale, shift));
}

/**
 * `rectified` for pixels of one channel. Their patches are smaller than the result, so the statistics
 * come from the patches' covariance, and the whole layer is then one product.
 */
function rectifiedGrey(pass: Pass, layer: Layer, maps: Maps): Maps {
  const [taps, side, area] = [layer.size ** 2, sideAfter(maps.side, layer), maps.side ** 2];
  const filter = pass.weights[`${layer.name}.weight`];
  const counts = maps.pieces.map(({ shape }) => shape[1]!);
  const present = pass.track && tf.split(tf.reshape(presence(pass, maps), [1, -1]), counts, 1);
  const [one, blank] = [area, area + 1];
  const windows = windowsOf(maps.side, layer, side);
  const sources = Int32Array.from(
    range(taps + 1).flatMap((tap) => [
      ...windows.map((window) => (tap === taps ? one : window[tap] < 0 ? blank : window[tap])),
      blank,
    ]),
  );
  // [taps and a constant, positions and a blank * maps]
  const patches = maps.pieces.map((x, i) => {
    const row = (value: number): tf.Tensor => tf.fill([1, counts[i]], value);
    const all = tf.concat([tf.reshape(x, [area, -1]), row(1), row(0)]);
    return tf.reshape(take(present ? tf.mul(all, present[i]) : all, sources), [taps + 1, -1]);
  });
  const [scale, shift] = factors(pass, layer, () => {
    const sums = patches.map((x) => tf.matMul(x, x, false, true)).reduce((a, b) => tf.add(a, b));
    const count = tf.reshape(tf.slice(sums, [taps, taps]), []);
    const [products, means] = tf.split(tf.div(tf.slice(sums, 0, [-1, taps]), count), [taps, 1]);
    const covariance = tf.sub(products, tf.matMul(means, means, true));
    return {
      mean: tf.reshape(tf.matMul(means, filter), [-1]),
      variance: tf.relu(tf.sum(tf.mul(tf.matMul(covariance, filter), filter), 0)),
      count,
    };
  });
  const folded = tf.concat([tf.mul(filter, scale), tf.reshape(shift, [1, -1])]);
  const pieces = patches.map((x, i) =>
    tf.reshape(rectify(tf.matMul(x, folded, true)), [-1, counts[i], layer.to]),
  );
  return { side, pieces };
}

export const rectified = (pass: Pass, layer: Layer, maps: Maps): Maps =>
  maps.isInput && layer.from === 1
    ? rectifiedGrey(pass, layer, maps)
    : eachPiece(normalised(pass, layer, maps), rectify);
