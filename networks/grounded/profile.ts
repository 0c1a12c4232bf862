// Radial profiles, after the intensity-domain spin images of Lazebnik et al. (CVPR 2003): the mean
// brightness and edge strength in rings. They show a part's size and outline however it is turned.
import { cross, range } from 'd3';
import { zeros, type NdArray } from '../model/arrays.js';
import { standardize } from '../model/calibration.js';
import { constant, linear, linearWeights } from '../model/layers.js';
import type { GroundedSettings } from '../settings.js';
import type { RegionEncoder } from './encoder.js';
import { cutRegions } from '../model/regions.js';
import tf from '../tf.cjs';

const HIDDEN = 64;

/** Brings edge strengths to about the range of brightness. */
const EDGE_GAIN = 3;

interface Probe {
  /** As fractions of the region. */
  readonly centre: readonly [number, number];
  readonly rings: number;
}

/** One probe over the whole region, and one a cell wide at every half cell around it. */
function probes({ cells, bins }: GroundedSettings): Probe[] {
  const steps = range(1, 2 * cells).map((i) => i / (2 * cells));
  return cross(steps, steps).map((centre) => ({
    centre,
    rings: centre.every((at) => at === 0.5) ? cells * bins : bins,
  }));
}

const ringCount = (settings: GroundedSettings): number =>
  probes(settings).reduce((sum, { rings }) => sum + rings, 0);

/** [pixels, rings]: each column averages over one ring. */
function ringMeans(settings: GroundedSettings, height: number, width: number): NdArray {
  const columns = ringCount(settings);
  const means = zeros([height * width, columns]);
  let first = 0;
  for (const { centre, rings } of probes(settings)) {
    const members = range(rings).map((): number[] => []);
    for (let pixel = 0; pixel < height * width; pixel++) {
      const dy = (Math.floor(pixel / width) + 0.5) / height - centre[0];
      const dx = ((pixel % width) + 0.5) / width - centre[1];
      members[Math.floor(Math.hypot(dy, dx) * 2 * settings.cells * settings.bins)]?.push(pixel);
    }
    for (const pixels of members) {
      for (const pixel of pixels) means.data[pixel * columns + first] = 1 / pixels.length;
      first++;
    }
  }
  return means;
}

/** [batch, regions, 2 * rings] */
function profiles(images: tf.Tensor, settings: GroundedSettings): tf.Tensor {
  const grey = tf.div(cutRegions(images, settings.grid, 1), 255);
  const [count, height, width] = grey.shape as number[];
  const from = (top: number, left: number): tf.Tensor =>
    tf.slice(grey, [0, top, left], [count, height - 1, width - 1]);
  const [down, across] = [from(1, 0), from(0, 1)].map((next) =>
    tf.square(tf.sub(next, from(0, 0))),
  );
  const margin: [number, number][] = [[0, 0], [0, 1], [0, 1]]; // prettier-ignore
  const edges = tf.pad(tf.mul(tf.sqrt(tf.add(down, across)), EDGE_GAIN), margin);
  const maps = tf.reshape(tf.concat([grey, edges], 1), [-1, height * width]);
  const means = tf.matMul(maps, constant(ringMeans(settings, height, width)));
  return tf.reshape(means, [images.shape[0], count / images.shape[0], -1]);
}

/** A small perceptron turns a region's profiles into one number a channel. */
export function profileEncoder(settings: GroundedSettings): RegionEncoder {
  const { grid, cells, bins, channels } = settings;
  return {
    unit: 2 * cells,
    views: 1,
    depth: 1,
    weights: {
      ...linearWeights('first', 2 * ringCount(settings), HIDDEN),
      ...linearWeights('second', HIDDEN, channels),
    },
    stem: {
      key: `profile${JSON.stringify([grid, cells, bins])}`,
      apply: (images) => profiles(images, settings),
    },
    encode(scope, features) {
      const { weights } = scope;
      const [batch, regions] = features.shape as number[];
      const rows = standardize(scope, 'profiles', tf.reshape(features, [batch * regions, -1]));
      const encoded = linear(weights, 'second', tf.relu(linear(weights, 'first', rows)));
      return tf.transpose(tf.reshape(encoded, [batch, regions, channels]), [2, 1, 0]);
    },
  };
}
