import { availableParallelism } from 'node:os';
import { evolve, type Overrides, runToEnd, sideBySide } from '../../population/index.js';
import { Progress } from '../terminal/progress.js';

/** Several runs at once keep the cores busier than one run, whose search waits for its training. */
export async function finishAll(
  jobs: { out: string; settings: Overrides }[],
  label: string,
): Promise<void> {
  const [progress, stop] = [new Progress(), new AbortController()];
  const lanes = Math.min(availableParallelism(), jobs.length);
  const workers = Math.floor(availableParallelism() / lanes);
  let done = 0;
  const tasks = jobs.map((job) => () => {
    const iterations = evolve({ ...job, workers, resume: true, signal: stop.signal });
    return runToEnd(iterations, () => progress.update(label, done, jobs.length));
  });
  await runToEnd(sideBySide(tasks, { lanes, halt: () => stop.abort() }), () => done++);
  progress.stop();
}
