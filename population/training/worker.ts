import { workerData } from 'piscina';
import { interruptible, selectEngine, type Verdict } from '../../networks/index.js';
import { answerer, runJob, type Job, type Outcome, type Question, type Workbench } from './job.js';
import type { WorkerData } from './trainer.js';

const { engine: name, stop, ...rest } = workerData as WorkerData;

/** Opened by the first job, so that a thread with no job can be ended at any moment. */
let workbench: Promise<Workbench> | undefined;
let answer: ReturnType<typeof answerer> | undefined;

const open = (): Promise<Workbench> =>
  (workbench ??= selectEngine(name).then(({ engine }) => ({
    ...rest,
    engine: interruptible(engine, stop),
  })));

export default async function work(job: Job): Promise<Outcome> {
  return runJob(await open(), job);
}

export async function score(questions: readonly Question[]): Promise<Verdict[]> {
  return (answer ??= answerer(await open()))(questions);
}
