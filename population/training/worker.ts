import { workerData } from 'piscina';
import { interruptible, selectEngine } from '../../networks/index.js';
import { runJob, type Job, type Outcome, type Workbench } from './job.js';
import type { WorkerData } from './trainer.js';

const { engine: name, stop, ...rest } = workerData as WorkerData;

/** Opened by the first job, so that a thread with no job can be ended at any moment. */
let workbench: Promise<Workbench> | undefined;

export default async function work(job: Job): Promise<Outcome> {
  workbench ??= selectEngine(name).then(({ engine }) => ({
    ...rest,
    engine: interruptible(engine, stop),
  }));
  return runJob(await workbench, job);
}
