// Stopping a training on its validation scores.
import { leastIndex, minIndex } from 'd3';
import type { NdArrays } from '../model/arrays.js';
import type { Scores } from '../tasks/scores.js';

/** The validation scores after an epoch, counted from 1. */
export interface Check extends Scores {
  readonly epoch: number;
}

export interface Stopping {
  /** Epochs from one check to the next. The last epoch is always checked. */
  readonly every: number;
  /** How many checks in a row may improve neither the accuracy nor the loss. */
  readonly patience: number;
  validate(weights: NdArrays): Promise<Scores>;
}

const USUAL_BATCH = 32;

/**
 * A check costs at most about a third of the training since the last. Larger batches mean fewer
 * checks, so that one patience gives every model as many steps in which to show a gain.
 */
export const epochsBetweenChecks = (train: number, validation: number, batchSize: number): number =>
  Math.ceil(validation / train) * Math.ceil(batchSize / USUAL_BATCH);

/** The first of the most accurate checks with the lowest loss. */
export const bestCheck = (checks: readonly Check[]): number =>
  leastIndex(checks, (a, b) => b.accuracy - a.accuracy || a.loss - b.loss)!;

/** A network may stay at chance for long while its loss falls, so either score buys more time. */
export function hasStalled(checks: readonly Check[], patience: number): boolean {
  const latest = Math.max(
    bestCheck(checks),
    minIndex(checks, ({ loss }) => loss),
  );
  return checks.length - 1 - latest >= patience;
}
