import { greatestIndex, mean, range } from 'd3';
import type { NdArray } from '../model/arrays.js';
import type { Problem } from '../model/model.js';

/** Stands for the loss of a model whose outputs are not numbers, so that it ranks last. */
export const DIVERGED_LOSS = 1e6;

export interface Scores {
  /** The share of labels predicted right or, when one class is right, of examples. */
  readonly accuracy: number;
  /** Macro F1: over the two classes of a single output, and otherwise over the outputs. */
  readonly f1: number;
  /** Mean cross-entropy. */
  readonly loss: number;
}

export const finiteLoss = (loss: number): number => (loss < DIVERGED_LOSS ? loss : DIVERGED_LOSS);

/** F1 is undefined for a class that is neither present nor predicted; the mean skips it. */
const f1Of = (hits: number, errors: number): number => (2 * hits) / (2 * hits + errors);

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

/** Scores [count, outputs] logits against labels of the same shape. */
export function score(kind: Problem['kind'], logits: NdArray, labels: ArrayLike<number>): Scores {
  const scores = (kind === 'binary' ? scoreBinary : scoreClasses)(logits, labels);
  return { ...scores, loss: finiteLoss(scores.loss) };
}
