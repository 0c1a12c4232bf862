import { type EngineName, interruptible } from '../../networks/index.js';
import { openThreads } from '../../synthesis/index.js';
import { inTurn } from '../loop/steps.js';
import { type Job, type Outcome, runJob, type Workbench } from './job.js';
import type { Scheduler } from './scheduler.js';

import { familyOf } from '../families/index.js';

/** Runs jobs, several at a time if it can. Where they run never changes their results. */
export interface Trainer {
  run(job: Job): Promise<Outcome>;
  /** Gives up the unfinished jobs within a step. It may be called more than once. */
  close(): Promise<void>;
}

/** What a worker thread starts with. The images and `stop` are in shared memory. */
export interface WorkerData extends Omit<Workbench, 'engine'> {
  readonly engine: EngineName;
  readonly stop: Int32Array;
}

function threadTrainer(workerData: WorkerData, workers: number): Trainer {
  const pool = openThreads<Job, Outcome>('population/training/worker.js', workers, Infinity, {
    workerData,
  });
  return { run: (job) => pool.run(job), close: () => pool.destroy() };
}

const serialTrainer = (workbench: Workbench): Trainer => ({
  run: inTurn((job: Job) => runJob(workbench, job)),
  close: async () => undefined,
});

/** Gives the trainer's jobs the scheduler's retries. */
export function scheduled(trainer: Trainer, scheduler: Scheduler): Trainer {
  return { ...trainer, run: (job) => scheduler.run(() => trainer.run(job)) };
}

/** TensorFlow's addon works on one thread of a process, and spreads over the cores by itself. */
export function localTrainer({ engine, ...rest }: Workbench, workers: number): Trainer {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const trainer =
    engine.name === 'tensorflow' || familyOf(rest.settings).isLight?.(rest.settings)
      ? serialTrainer({ ...rest, engine: interruptible(engine, stop) })
      : threadTrainer({ ...rest, engine: engine.name, stop }, workers);
  let closing: Promise<void> | undefined;
  const unfinished = new Set<Promise<unknown>>();
  return {
    async run(job) {
      if (Atomics.load(stop, 0) !== 0) throw new Error('Training was stopped.');
      const outcome = trainer.run(job).finally(() => unfinished.delete(outcome));
      unfinished.add(outcome);
      return outcome;
    },
    // Ending a thread that is inside ONNX Runtime aborts the process, so the jobs must return first.
    async close() {
      Atomics.store(stop, 0, 1);
      while (unfinished.size > 0) await Promise.allSettled(unfinished);
      await (closing ??= trainer.close());
    },
  };
}
