import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker, type Job as QueuedJob } from 'bullmq';
import type { Redis } from 'ioredis';
import { engineNames, selectEngine } from '../../../networks/index.js';
import { Scheduler } from '../scheduler.js';
import { checkSettings } from '../../settings/settings.js';
import { localTrainer, type Trainer } from '../trainer.js';
import { connect, queueName } from './connection.js';
import { download } from './images.js';
import { IMAGES_MISSING, toReply, type Context, type Reply, type Request } from './messages.js';

/** A job whose worker has been silent for this long goes back to the queue. */
const LOCK_MS = 8000;
const STALL_CHECK_MS = 2000;
const MOST_STALLS = 3;

/** Each context in use keeps its images and threads. Beyond this many, idle ones are closed. */
const KEPT_CONTEXTS = 2;

export interface WorkOptions {
  /** A `redis://` or `rediss://` URL. */
  readonly queue: string;
  /** Trainings at once; one a core by default. */
  readonly workers?: number;
  /** Stops taking jobs. The ones in hand are finished first. */
  readonly signal?: AbortSignal;
  readonly onNotice?: (line: string) => void;
}

/** The local trainers of the runs that this worker is serving. */
class Trainers {
  readonly #open = new Map<string, { trainer: Promise<Trainer>; users: number }>();
  readonly #redis: Redis;
  readonly #workers: number;

  constructor(redis: Redis, workers: number) {
    this.#redis = redis;
    this.#workers = workers;
  }

  async #start(context: Context): Promise<Trainer> {
    const { engine } = await selectEngine(context.engine);
    const dataset = await download(this.#redis, context.images);
    if (!dataset) throw new Error(IMAGES_MISSING);
    return localTrainer(
      { engine, dataset, settings: checkSettings(context.settings) },
      this.#workers,
    );
  }

  async run({ context, job }: Request): Promise<Reply> {
    const key = JSON.stringify(context);
    const entry = this.#open.get(key) ?? { trainer: this.#start(context), users: 0 };
    this.#open.delete(key);
    this.#open.set(key, entry);
    entry.users++;
    try {
      const trainer = await entry.trainer.catch((error: unknown) => {
        this.#open.delete(key);
        throw error;
      });
      return toReply(await trainer.run(job));
    } finally {
      entry.users--;
      await this.trim(KEPT_CONTEXTS);
    }
  }

  /** Closes idle trainers, the least recently used first, until only `kept` are open. */
  async trim(kept: number): Promise<void> {
    for (const [key, { trainer, users }] of this.#open) {
      if (this.#open.size <= kept || users > 0) continue;
      this.#open.delete(key);
      await (await trainer).close();
    }
  }
}

/** Trains for any run on a queue, until the signal stops it. */
export async function work(options: WorkOptions): Promise<void> {
  const { queue, workers = availableParallelism(), signal, onNotice } = options;
  const opened = await Promise.allSettled(engineNames.map((name) => selectEngine(name)));
  const engines = engineNames.filter((_, i) => opened[i].status === 'fulfilled');
  const { redis, address } = await connect(queue, onNotice);
  const trainers = new Trainers(redis, workers);
  const scheduler = new Scheduler(workers);

  async function process({ id, data, stalledCounter }: QueuedJob<Request>): Promise<Reply> {
    const name = `Job ${id?.slice(0, 12)}`;
    onNotice?.(`${name} started`);
    try {
      // A job that was in hand when a worker died may be what killed it, by taking too much memory.
      const reply = await scheduler.run(() => trainers.run(data), stalledCounter > 0);
      onNotice?.(`${name} done`);
      return reply;
    } catch (error) {
      onNotice?.(`${name} failed: ${(error as Error).message}`);
      throw error;
    } finally {
      for (const listener of listeners) listener.concurrency = scheduler.limit;
    }
  }

  const names = engines.flatMap((engine) => [queueName(engine), queueName(engine, true)]);
  const listeners = names.map((name) =>
    new Worker<Request, Reply>(name, process, {
      connection: redis,
      concurrency: workers,
      lockDuration: LOCK_MS,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: MOST_STALLS,
      runRetryDelay: STALL_CHECK_MS,
      // Outages are told by the connection, and a run asks again for a job that Redis forgot.
    }).on('error', () => undefined),
  );
  onNotice?.(`Waiting at ${address} for ${engines.join(' or ')} jobs, ${workers} at a time.`);

  const stop = signal ?? new AbortController().signal;
  if (!stop.aborted) await once(stop, 'abort');
  await Promise.all(listeners.map((listener) => listener.close(redis.status !== 'ready')));
  await trainers.trim(0);
  redis.disconnect();
}
