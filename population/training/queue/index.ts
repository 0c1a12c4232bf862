// BullMQ is loaded only by those who use a queue.
import type { queueTrainer as startTrainer } from './trainer.js';
import type { work as startWork } from './worker.js';

export type { WorkOptions } from './worker.js';

export const queueTrainer: typeof startTrainer = async (...args) =>
  (await import('./trainer.js')).queueTrainer(...args);

/** Trains for any run on a queue, until the signal stops it. */
export const work: typeof startWork = async (options) =>
  (await import('./worker.js')).work(options);
