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
export const f1Of = (hits: number, errors: number): number => (2 * hits) / (2 * hits + errors);
