import { greatest, linear, linearWeights, neighbourhoods } from '../model/layers.js';
import type { GroundedSettings } from '../settings.js';
import type { RegionEncoder } from './encoder.js';
import { cutRegions, cutTiles } from '../model/regions.js';
import tf from '../tf.cjs';

const PATCH = 3;

/** Two 3x3 convolutions, the first with stride 3, then the maximum over each view. */
export function convolutionEncoder({ grid, cells, channels }: GroundedSettings): RegionEncoder {
  const unit = cells * PATCH;
  return {
    unit,
    views: 1 + cells ** 2,
    depth: 1,
    weights: {
      ...linearWeights('first', PATCH * PATCH, channels),
      ...linearWeights('second', 9 * channels, channels),
    },
    encode({ weights }, images) {
      const regions = tf.sub(tf.div(cutRegions(images, grid, unit), 127.5), 1);
      const [count, height, width] = regions.shape as number[];
      const [rows, columns] = [height / PATCH, width / PATCH];
      const patches = cutTiles(tf.reshape(regions, [count, height, width, 1]), rows, columns);
      const first = tf.relu(linear(weights, 'first', tf.reshape(patches, [count, -1, PATCH ** 2])));
      const second = linear(weights, 'second', neighbourhoods(first, rows, columns));
      const map = tf.reshape(second, [count, rows, columns, channels]);
      const parts = greatest(cutTiles(map, cells, cells), 2);
      const views = tf.concat([tf.reshape(greatest(parts, 1), [count, 1, channels]), parts], 1);
      const byImage = tf.reshape(views, [images.shape[0], grid.rows * grid.columns, -1, channels]);
      return tf.reshape(tf.transpose(byImage, [3, 1, 0, 2]), [channels, byImage.shape[1] ?? 1, -1]);
    },
  };
}
