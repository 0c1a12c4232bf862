// Exactly one output is right.
import { greatestIndex, maxIndex, mean, range } from 'd3';
import type { NdArray } from '../model/arrays.js';
import { withGradient } from '../model/layers.js';
import tf from '../tf.cjs';
import { f1Of, type Scores } from './scores.js';
import { asItLies, type TaskKind } from './task.js';

/** log(sum(exp(x))) of each row, without overflow. */
const logSumExp = withGradient(
  (x) => {
    const top = tf.max(x, 1, true);
    return [tf.add(tf.log(tf.sum(tf.exp(tf.sub(x, top)), 1, true)), top), [x]];
  },
  (dy, [x]) => tf.mul(dy, tf.softmax(x)),
);

/** The greatest logit predicts the class, and the first of them in a tie. */
function scoreClasses(
  { data, shape: [count, outputs] }: NdArray,
  labels: ArrayLike<number>,
): Scores {
  const tallies = range(outputs).map(() => ({ hits: 0, errors: 0 }));
  let [loss, right] = [0, 0];
  for (let start = 0; start < labels.length; start += outputs) {
    const logits = data.subarray(start, start + outputs);
    const actual = range(outputs).findIndex((output) => labels[start + output] === 1);
    const predicted = greatestIndex(logits) ?? -1;
    const top = logits[predicted];
    loss += Math.log(logits.reduce((sum, x) => sum + Math.exp(x - top), 0)) + top - logits[actual];
    if (predicted === actual) {
      tallies[actual].hits++;
      right++;
    } else for (const output of [actual, predicted]) if (output >= 0) tallies[output].errors++;
  }
  const f1 = mean(tallies, ({ hits, errors }) => f1Of(hits, errors)) ?? 0;
  return { accuracy: right / count, f1, loss: loss / count };
}

export const classes: TaskKind = {
  ...asItLies,
  isExclusive: true,
  losses(logits, labels) {
    const right = tf.mul(logits, labels);
    return tf.sub(logSumExp(logits), tf.sum(right, 1, true));
  },
  probabilities: (logits) => tf.softmax(logits),
  logitOf: (marked, examples) => Math.log((marked + 0.5) / (examples + 0.5)),
  score: scoreClasses,
  decode: (chances, { outputs }) => [outputs[maxIndex(chances)]],
};
