import { workerData } from 'piscina';
import { interruptible, selectEngine, type EngineChoice } from '../../networks/index.js';
import { runJob, type Job, type Outcome } from './job.js';
import type { WorkerData } from './trainer.js';

const { engine: name, stop, ...rest } = workerData as WorkerData;

/** Opened by the first job, so that a thread with no job can be ended at any moment. */
let choice: Promise<EngineChoice> | undefined;

export default async function work(job: Job): Promise<Outcome> {
  const { engine } = await (choice ??= selectEngine(name));
  return runJob({ ...rest, engine: interruptible(engine, stop) }, job);
}
