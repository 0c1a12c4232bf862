// How the two ends of each edge are compared, and the comparisons pooled.
import type { Named, Weight } from '../model/arrays.js';
import { centre, type Scope } from '../model/calibration.js';
import { greatest, linear, linearWeights, magnitude } from '../model/layers.js';
import tf from '../tf.cjs';

export interface Sizes {
  readonly edges: number;
  readonly channels: number;
  readonly views: number;
  readonly depth: number;
  readonly hidden: number;
}

export interface Messages {
  readonly weights: Named<Weight>;
  /** The length of a row of `pool`'s result. */
  readonly width: number;
  /** From the edges' ends, each [channels, edges, rows * views * depth], to [rows, width]. */
  pool(scope: Scope, u: tf.Tensor, v: tf.Tensor): tf.Tensor;
}

/**
 * Sums runs of `length` values into a column. Its gradient is a product too, where that of a sum
 * would be a slow broadcast.
 */
function totals(x: tf.Tensor, length: number): tf.Tensor {
  const runs = tf.reshape(x, [-1, length]);
  return length === 1 ? runs : tf.matMul(runs, tf.ones([length, 1]));
}

/**
 * All edges share their weights, so the network cannot learn for itself which pairs matter. Messages
 * are pooled over the edges within each view, then over the cells.
 */
export function sharedMessages({ edges, channels, views, depth, hidden }: Sizes): Messages {
  return {
    weights: {
      ...linearWeights('message', 2 * channels, hidden),
      ...linearWeights('view', 2 * hidden, hidden),
    },
    width: views > 1 ? 2 * hidden : hidden,
    pool(scope, u, v) {
      const { weights } = scope;
      const compared = [magnitude(tf.sub(u, v)), tf.mul(u, v)].map((x) =>
        tf.reshape(totals(x, depth), [channels, -1]),
      );
      const inputs = centre(scope, 'comparisons', tf.transpose(tf.concat(compared)));
      const messages = tf.reshape(tf.relu(linear(weights, 'message', inputs)), [edges, -1, hidden]);
      const pooled = tf.concat([tf.mean(messages, 0), greatest(messages, 0)], 1);
      const byView = tf.relu(linear(weights, 'view', pooled));
      if (views === 1) return byView;
      const [whole, cells] = tf.split(tf.reshape(byView, [-1, views, hidden]), [1, views - 1], 1);
      return tf.concat([tf.reshape(whole, [-1, hidden]), greatest(cells, 1)], 1);
    },
  };
}

/**
 * Each edge has its own weights, and all channels share them (as in the Scattering Compositional
 * Learner; Wu et al., arXiv 2007.04212). It can relate several edges, but needs many more examples.
 */
export function separateMessages({ edges, channels, views, depth, hidden }: Sizes): Messages {
  const width = Math.ceil(hidden / 2);
  return {
    weights: {
      ...linearWeights('message', 2 * edges, hidden),
      ...linearWeights('relation', hidden, width),
    },
    width,
    pool({ weights }, u, v) {
      const difference = tf.sub(u, v);
      const compared = [magnitude(difference), difference].map((x) =>
        tf.reshape(totals(x, depth), [channels, edges, -1]),
      );
      const messages = linear(weights, 'message', tf.transpose(tf.concat(compared, 1), [0, 2, 1]));
      const relations = tf.relu(linear(weights, 'relation', tf.relu(messages)));
      const sum = tf.matMul(tf.ones([1, channels]), tf.reshape(relations, [channels, -1]));
      return tf.mean(tf.reshape(sum, [-1, views, width]), 1);
    },
  };
}
