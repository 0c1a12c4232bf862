// Pools of worker threads, for search and for the folders that build on it.
import { createRequire } from 'node:module';
import { Piscina } from 'piscina';

export function checkWorkers(workers: number): void {
  if (Number.isInteger(workers) && workers >= 1) return;
  throw new Error(`workers is ${workers}. Give a whole number of 1 or more.`);
}

/** Search makes much short-lived garbage, which a larger nursery lets die before it is copied. */
const FOR_SEARCH = { resourceLimits: { maxYoungGenerationSizeMb: 96 } };

/** Threads that run the default export of a module of the package. No more than `tasks` are of use. */
export function openThreads<Task, Result>(
  module: string,
  workers: number,
  tasks: number,
  options: ConstructorParameters<typeof Piscina>[0] = FOR_SEARCH,
): Piscina<Task, Result> {
  checkWorkers(workers);
  const threads = Math.min(workers, tasks);
  const pool = new Piscina<Task, Result>({
    filename: createRequire(import.meta.url).resolve(`#built/${module}`),
    minThreads: threads,
    maxThreads: threads,
    ...options,
  });
  // A thread that fails between tasks is replaced, and one that fails under a task rejects that task.
  return pool.on('error', () => undefined);
}
