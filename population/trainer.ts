import { createRequire } from 'node:module';
import { Piscina } from 'piscina';
import { runJob, type Job, type Outcome, type Workbench } from './job.js';

/** Runs jobs, several at a time if it can. Where they run never changes their results. */
export interface Trainer {
  run(job: Job): Promise<Outcome>;
  close(): Promise<void>;
}

/** What a worker thread starts with. The images are in shared memory. */
export type WorkerData = Omit<Workbench, 'engine'> & { engine: Workbench['engine']['name'] };

function threadTrainer({ engine, ...rest }: Workbench, workers: number): Trainer {
  const pool = new Piscina<Job, Outcome>({
    filename: createRequire(import.meta.url).resolve('#built/population/worker.js'),
    workerData: { ...rest, engine: engine.name } satisfies WorkerData,
    minThreads: workers,
    maxThreads: workers,
  });
  return { run: (job) => pool.run(job), close: () => pool.destroy() };
}

function serialTrainer(workbench: Workbench): Trainer {
  let last: Promise<unknown> = Promise.resolve();
  let closed = false;
  const checkOpen = (): void => {
    if (closed) throw new Error('The trainer is closed.');
  };
  return {
    run(job) {
      const result = last.then(checkOpen).then(() => runJob(workbench, job, checkOpen));
      last = result.catch(() => undefined);
      return result;
    },
    async close() {
      closed = true;
      await last;
    },
  };
}

/** TensorFlow's addon works on one thread of a process, and spreads over the cores by itself. */
export function localTrainer(workbench: Workbench, workers: number): Trainer {
  return workbench.engine.name === 'tensorflow'
    ? serialTrainer(workbench)
    : threadTrainer(workbench, workers);
}
