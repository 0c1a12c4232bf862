import { workerData } from 'piscina';
import { selectEngine } from '../networks/index.js';
import { runJob, type Job, type Outcome } from './job.js';
import type { WorkerData } from './trainer.js';

const { engine: name, settings, dataset } = workerData as WorkerData;
const { engine } = await selectEngine(name);

export default function work(job: Job): Promise<Outcome> {
  return runJob({ engine, settings, dataset }, job);
}
