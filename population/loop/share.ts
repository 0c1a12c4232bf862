// Shares a round's cheap scores with a queue's workers. The run works through all the programs in order
// and skips those whose verdicts have arrived, so it never waits for a worker.
import { range } from 'd3';
import type { Verdict } from '../../networks/index.js';
import type { Question } from '../training/job.js';
import type { Helpers } from '../training/trainer.js';

/** Sending a smaller batch takes about as long as scoring it. */
const LEAST_BATCH = 4;

export interface Shared {
  /** By the questions' positions. It fills as the batches return. */
  readonly verdicts: readonly (Verdict | undefined)[];
  /** Takes back the batches that are still out. */
  withdraw(): void;
}

/** Cuts the questions into batches, and sends all but the first. */
export function share(questions: readonly Question[], helpers?: Helpers): Shared {
  const verdicts: (Verdict | undefined)[] = questions.map(() => undefined);
  const count = Math.min((helpers?.count() ?? 0) + 1, Math.floor(questions.length / LEAST_BATCH));
  const startOf = (batch: number): number => Math.ceil((batch * questions.length) / count);
  // The last goes first, since the run will come to it last.
  const stops = range(count - 1, 0, -1).map((batch) => {
    const [start, stop] = [startOf(batch), new AbortController()];
    void helpers!
      .score(questions.slice(start, startOf(batch + 1)), stop.signal)
      .then((some) => some?.forEach((verdict, i) => (verdicts[start + i] = verdict)));
    return stop;
  });
  return { verdicts, withdraw: () => stops.forEach((stop) => stop.abort()) };
}
