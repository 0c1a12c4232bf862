// How far an accuracy on a few pictures may lie from the truth.
import type { Run, Summary } from '../../population/index.js';
import { type BoundMethod, upperBound } from './bounds.js';
import { isPerLabel } from './verdict.js';

/** Each end is wrong in at most this share of samples. */
const TAIL = 0.025;

export const INTERVAL_NOTE = 'Brackets hold 95% intervals.';

export type Interval = readonly [low: number, high: number];

export function intervalOf(method: BoundMethod, accuracy: number, count: number): Interval {
  // A mean over several models, or a stored accuracy, is not quite a whole number of pictures.
  const right = method === 'kl' ? accuracy : Math.round(accuracy * count) / count;
  return [1 - upperBound(method, 1 - right, count, TAIL), upperBound(method, right, count, TAIL)];
}

/** The training set has none, since the model was chosen to fit it. Nor has an empty set. */
export function intervalsOf(
  { settings }: Run,
  { problem }: Summary,
  accuracies: { readonly validation: number; readonly test: number },
): { validation?: Interval; test?: Interval } {
  const method = isPerLabel(problem) ? 'kl' : 'clopper-pearson';
  const on = (split: 'validation' | 'test'): Interval | undefined =>
    Number.isFinite(accuracies[split])
      ? intervalOf(method, accuracies[split], settings.data[split])
      : undefined;
  return { validation: on('validation'), test: on('test') };
}

/** As in "0.950 [0.887, 0.984]". */
export function withInterval(accuracy: number, interval?: Interval): string {
  if (!Number.isFinite(accuracy)) return '-';
  const ends = interval?.map((end) => end.toFixed(3)).join(', ');
  return accuracy.toFixed(3) + (ends ? ` [${ends}]` : '');
}
