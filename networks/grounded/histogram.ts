import { matrix } from '../model/arrays.js';
import { constant } from '../model/layers.js';
import type { GroundedSettings } from '../settings.js';
import type { RegionEncoder } from './encoder.js';
import { cutRegions, cutTiles } from '../model/regions.js';
import tf from '../tf.cjs';

/** Shares are taken on a log scale above 1 / this, so that a small part counts beside a large one. */
const RANGE = 100;

/** [batch, regions, views, bins] histograms of the grey levels, in evenly spaced bins. */
function histograms(images: tf.Tensor, { grid, cells, bins }: GroundedSettings): tf.Tensor {
  const regions = cutRegions(images, grid, cells);
  const tiles = cutTiles(tf.reshape(regions, [...regions.shape, 1]), cells, cells);
  const oneHot = constant(
    matrix(256, bins, (grey, bin) => Math.floor((grey * bins) / 256) === bin),
  );
  const counts = tf.gather(oneHot, tf.cast(tf.reshape(tiles, [-1]), 'int32'));
  const shares = tf.mean(tf.reshape(counts, tiles.shape.with(3, bins)), 2);
  const views = tf.concat([tf.mean(shares, 1, true), shares], 1);
  const scaled = tf.div(tf.log(tf.add(tf.mul(views, RANGE), 1)), Math.log(RANGE + 1));
  return tf.reshape(scaled, [images.shape[0], grid.rows * grid.columns, -1, bins]);
}

/**
 * Each channel is a learned response to how full a bin is. All bins share it, so what is learned at
 * one grey level holds at the others, and few examples are enough.
 */
export function histogramEncoder(settings: GroundedSettings): RegionEncoder {
  const { grid, cells, bins, channels } = settings;
  return {
    unit: cells,
    views: 1 + cells ** 2,
    depth: bins,
    weights: {
      'response.slope': { shape: [channels, 1], centre: 4, radius: 3 },
      'response.offset': { shape: [channels, 1], centre: -0.5, radius: 0.5 },
    },
    stem: {
      key: `histogram${JSON.stringify([grid, cells, bins])}`,
      apply: (images) => histograms(images, settings),
    },
    encode({ weights }, features) {
      const [batch, regions] = features.shape as number[];
      const byRegion = tf.transpose(tf.reshape(features, [batch, regions, -1]), [1, 0, 2]);
      const sloped = tf.mul(weights['response.slope'], tf.reshape(byRegion, [1, -1]));
      const response = tf.tanh(tf.relu(tf.add(sloped, weights['response.offset'])));
      return tf.reshape(response, [channels, regions, -1]);
    },
  };
}
