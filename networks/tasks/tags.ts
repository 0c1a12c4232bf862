// Each output is a yes or a no of its own. Two classes are one such output.
import { mean, range } from 'd3';
import type { NdArray } from '../model/arrays.js';
import { softplus } from '../model/layers.js';
import tf from '../tf.cjs';
import { f1Of, type Scores } from './scores.js';
import { asItLies, type TaskKind } from './task.js';

/** A positive logit predicts 1; NaN is wrong for either label. */
function scoreBinary({ data, shape: [, outputs] }: NdArray, labels: ArrayLike<number>): Scores {
  const tallies = range(outputs).map(() => ({ hits: [0, 0], errors: 0 }));
  let [loss, right] = [0, 0];
  for (let i = 0; i < labels.length; i++) {
    const [logit, label, tally] = [data[i], labels[i], tallies[i % outputs]];
    loss += Math.max(logit, 0) - logit * label + Math.log1p(Math.exp(-Math.abs(logit)));
    if (label === 1 ? logit > 0 : logit <= 0) {
      tally.hits[label]++;
      right++;
    } else tally.errors++;
  }
  const f1s =
    outputs === 1
      ? tallies[0].hits.map((hits) => f1Of(hits, tallies[0].errors))
      : tallies.map(({ hits, errors }) => f1Of(hits[1], errors));
  return { accuracy: right / labels.length, f1: mean(f1s) ?? 0, loss: loss / labels.length };
}

export const tags: TaskKind = {
  ...asItLies,
  isExclusive: false,
  losses(logits, labels) {
    const right = tf.mul(logits, labels);
    return tf.mean(tf.sub(softplus(logits), right), 1, true);
  },
  probabilities: (logits) => tf.sigmoid(logits),
  logitOf: (marked, examples) => Math.log((marked + 0.5) / (examples - marked + 0.5)),
  score: scoreBinary,
  decode: (chances, { outputs, classes }) =>
    classes ? [classes[Number(chances[0] > 0.5)]] : outputs.filter((_, at) => chances[at] > 0.5),
};
