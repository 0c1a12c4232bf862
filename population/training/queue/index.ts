// BullMQ is loaded only by those who use a queue.
import type { listen as startListening } from './listen.js';
import type { runSender as startSender } from './runs.js';
import type { queueTrainer as startTrainer } from './trainer.js';
import type { work as startWork, workService as openService } from './worker.js';

export type { Service, WorkOptions } from './listen.js';
export { canTravel, type Reply, type Request } from './messages.js';
export type { RunSender } from './runs.js';

export const queueTrainer: typeof startTrainer = async (...args) =>
  (await import('./trainer.js')).queueTrainer(...args);

export const runSender: typeof startSender = async (...args) =>
  (await import('./runs.js')).runSender(...args);

/** Works for any run on a queue, until the signal stops it. */
export const work: typeof startWork = async (options) =>
  (await import('./worker.js')).work(options);

export const workService: typeof openService = async () =>
  (await import('./worker.js')).workService();

export const listen: typeof startListening = async (...args) =>
  (await import('./listen.js')).listen(...args);
