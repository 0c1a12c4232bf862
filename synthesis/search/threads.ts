import { createRequire } from 'node:module';
import { Piscina } from 'piscina';
import { checkWhole } from './space.js';

/** Threads that run the default export of a module of this folder. No more than `tasks` are of use. */
export function openThreads<Task, Result>(
  module: string,
  workers: number,
  tasks: number,
): Piscina<Task, Result> {
  checkWhole('workers', workers, 1);
  const threads = Math.min(workers, tasks);
  const pool = new Piscina<Task, Result>({
    filename: createRequire(import.meta.url).resolve(`#built/synthesis/${module}.js`),
    minThreads: threads,
    maxThreads: threads,
    // Search makes much short-lived garbage, which a larger nursery lets die before it is copied.
    resourceLimits: { maxYoungGenerationSizeMb: 96 },
  });
  // When one task fails and the pool is ended, another's answer may arrive with nobody to take it.
  return pool.on('error', () => undefined);
}
