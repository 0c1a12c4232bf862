import { mean, range } from 'd3';

/** Stands for the loss of a model whose outputs are not numbers, so that it ranks last. */
export const DIVERGED_LOSS = 1e6;

export interface Scores {
  /** The share of labels predicted right. */
  readonly accuracy: number;
  /** Macro F1: over the two classes of one output, or over the outputs when there are several. */
  readonly f1: number;
  /** Mean binary cross-entropy. */
  readonly loss: number;
}

export const finiteLoss = (loss: number): number => (loss < DIVERGED_LOSS ? loss : DIVERGED_LOSS);

/** F1 is undefined for a class that is neither present nor predicted; the mean skips it. */
const f1Of = (hits: number, errors: number): number => (2 * hits) / (2 * hits + errors);

/** Scores [count, outputs] logits. A positive logit predicts 1; NaN is wrong for either label. */
export function score(
  logits: ArrayLike<number>,
  labels: ArrayLike<number>,
  outputs: number,
): Scores {
  const tallies = range(outputs).map(() => ({ hits: [0, 0], errors: 0 }));
  let [loss, right] = [0, 0];
  for (let i = 0; i < labels.length; i++) {
    const [logit, label, tally] = [logits[i], labels[i], tallies[i % outputs]];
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
  return {
    accuracy: right / labels.length,
    f1: mean(f1s) ?? 0,
    loss: finiteLoss(loss / labels.length),
  };
}
