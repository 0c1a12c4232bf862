import { createRequire } from 'node:module';
import { Piscina } from 'piscina';
import { interruptible, type EngineName, type Verdict } from '../../networks/index.js';
import { answerer, runJob, type Job, type Outcome, type Question, type Workbench } from './job.js';
import type { Scheduler } from './scheduler.js';

/** Other machines that may give cheap scores. A caller must be able to do without them. */
export interface Helpers {
  /** How many batches they take at a time. */
  count(): number;
  /** Undefined if the batch failed, or if the signal withdrew it first. */
  score(questions: readonly Question[], signal: AbortSignal): Promise<Verdict[] | undefined>;
}

/** Runs jobs, several at a time if it can. Where they run never changes their results. */
export interface Trainer {
  run(job: Job): Promise<Outcome>;
  readonly helpers?: Helpers;
  /** Gives up the unfinished jobs within a step. It may be called more than once. */
  close(): Promise<void>;
}

export interface LocalTrainer extends Trainer {
  score(questions: readonly Question[]): Promise<Verdict[]>;
}

/** What a worker thread starts with. The images and `stop` are in shared memory. */
export interface WorkerData extends Omit<Workbench, 'engine'> {
  readonly engine: EngineName;
  readonly stop: Int32Array;
}

function threadTrainer(data: WorkerData, workers: number): LocalTrainer {
  const pool = new Piscina({
    filename: createRequire(import.meta.url).resolve('#built/population/training/worker.js'),
    workerData: data,
    minThreads: workers,
    maxThreads: workers,
  });
  // A thread that fails between jobs is replaced, and one that fails under a job rejects that job.
  pool.on('error', () => undefined);
  return {
    run: (job) => pool.run(job),
    score: (questions) => pool.run(questions, { name: 'score' }),
    close: () => pool.destroy(),
  };
}

function serialTrainer(workbench: Workbench): LocalTrainer {
  let last: Promise<unknown> = Promise.resolve();
  function inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = last.then(task);
    last = result.catch(() => undefined);
    return result;
  }
  const answer = answerer(workbench);
  return {
    run: (job) => inTurn(() => runJob(workbench, job)),
    score: (questions) => inTurn(() => answer(questions)),
    close: async () => undefined,
  };
}

/** Gives the trainer's jobs the scheduler's retries. */
export function scheduled(trainer: Trainer, scheduler: Scheduler): Trainer {
  return { ...trainer, run: (job) => scheduler.run(() => trainer.run(job)) };
}

/** TensorFlow's addon works on one thread of a process, and spreads over the cores by itself. */
export function localTrainer({ engine, ...rest }: Workbench, workers: number): LocalTrainer {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const trainer =
    engine.name === 'tensorflow'
      ? serialTrainer({ ...rest, engine: interruptible(engine, stop) })
      : threadTrainer({ ...rest, engine: engine.name, stop }, workers);
  let closing: Promise<void> | undefined;
  const unfinished = new Set<Promise<unknown>>();
  async function track<T>(task: () => Promise<T>): Promise<T> {
    if (Atomics.load(stop, 0) !== 0) throw new Error('Training was stopped.');
    const result = task().finally(() => unfinished.delete(result));
    unfinished.add(result);
    return result;
  }
  return {
    run: (job) => track(() => trainer.run(job)),
    score: (questions) => track(() => trainer.score(questions)),
    // Ending a thread that is inside ONNX Runtime aborts the process, so the jobs must return first.
    async close() {
      Atomics.store(stop, 0, 1);
      while (unfinished.size > 0) await Promise.allSettled(unfinished);
      await (closing ??= trainer.close());
    },
  };
}
