// The working side of a queue: it takes jobs, keeps their locks, and sends back their replies.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { Worker, type Job } from 'bullmq';
import type { EngineName } from '../../../networks/index.js';
import { Scheduler } from '../scheduler.js';
import { queueName, thisBuild } from './build.js';
import { connect, type Connection } from './connection.js';
import { SEND_AGAIN, type Envelope, type Reply, type Request } from './messages.js';
import { isShort, send } from './parcels.js';
import { announce, withdraw } from './presence.js';

/** A job whose worker has been silent for this long goes back to the queue. */
const LOCK_MS = 8000;
const MOST_STALLS = 3;

export interface WorkOptions {
  /** A `redis://` or `rediss://` URL. */
  readonly queue: string;
  /** Jobs at once; one a core by default. */
  readonly workers?: number;
  /** Stops taking jobs. The ones in hand are finished first. */
  readonly signal?: AbortSignal;
  readonly onNotice?: (line: string) => void;
}

/** What does the jobs. */
export interface Performer {
  perform(request: Request, id: string): Promise<Reply>;
  close(): Promise<void>;
}

export interface Service {
  readonly engines: readonly EngineName[];
  open(connection: Connection, workers: number): Performer;
  readonly lockMs?: number;
}

/** A performer throws this when the fault is its own, and not the job's. Its worker then ends. */
export class UnfitError extends Error {}

/** TensorFlow spreads one job over all the cores, so further jobs would only wait here. */
const isSerial = (engine: EngineName): boolean => engine === 'tensorflow';

/** Does the jobs of any run on a queue, until the signal stops it. */
export async function listen(options: WorkOptions, service: Service): Promise<void> {
  const { queue, workers = availableParallelism(), signal, onNotice } = options;
  const { engines, lockMs = LOCK_MS } = service;
  const build = thisBuild();
  const connection = await connect(queue, onNotice);
  const { redis, report, refused } = connection;
  const performer = service.open(connection, workers);
  const scheduler = new Scheduler(workers);
  const slotsOf = (engine: EngineName): number => (isSerial(engine) ? 1 : scheduler.limit);
  const stop = new AbortController();
  let fault: unknown;

  function end(error?: unknown): void {
    fault ??= error;
    stop.abort();
  }

  async function process(job: Job<Request>, engine: EngineName): Promise<Envelope> {
    const [id, name] = [job.id!, `Job ${job.id!.slice(0, 12)}`];
    onNotice?.(`${name} started`);
    try {
      // A job that was in hand when a worker died may be what killed it, by taking too much memory.
      const isAlone = job.stalledCounter > 0 || isSerial(engine);
      const reply = await scheduler.run(() => performer.perform(job.data, id), isAlone);
      const isParcel = !isShort(reply);
      if (isParcel) await send(connection, id, reply);
      onNotice?.(`${name} done`);
      return isParcel ? {} : { reply };
    } catch (cause) {
      const error = connection.explain(cause);
      if (error instanceof UnfitError) end(error);
      if (fault) throw new Error(SEND_AGAIN, { cause });
      onNotice?.(`${name} failed: ${error.message}`);
      throw error;
    } finally {
      for (const [i, listener] of listeners.entries()) listener.concurrency = slotsOf(engines[i]);
    }
  }

  const listeners = engines.map((engine) =>
    new Worker<Request, Envelope>(queueName(engine), (job) => process(job, engine), {
      ...connection.bull,
      concurrency: slotsOf(engine),
      lockDuration: lockMs,
      lockRenewTime: lockMs / 4,
      stalledInterval: lockMs / 4,
      maxStalledCount: MOST_STALLS,
      runRetryDelay: lockMs / 4,
    }).on('error', report),
  );
  // Closing begins at once, so that a worker that is unfit takes no job after the one that showed it.
  const closed = once(stop.signal, 'abort').then(() =>
    Promise.all(listeners.map((listener) => listener.close(redis.status !== 'ready'))),
  );
  const interrupt = (): void => end();
  refused.addEventListener('abort', () => end(refused.reason));
  signal?.addEventListener('abort', interrupt);
  if (signal?.aborted) end();

  const id = randomUUID();
  const offers = engines.map((engine) => `${engine} jobs, ${slotsOf(engine)} at a time`);
  let isKnown = false;
  while (!stop.signal.aborted) {
    const slots = Object.fromEntries(engines.map((engine) => [engine, slotsOf(engine)]));
    // Nothing waits for this, since a server that is down would keep the worker from stopping.
    if (redis.status === 'ready') {
      announce(connection, id, { build, slots }).then(() => {
        if (!isKnown) onNotice?.(`Waiting at ${connection.address} for ${offers.join(', or ')}.`);
        isKnown = true;
      }, report);
    }
    await setTimeout(LOCK_MS / 8, 0, { signal: stop.signal }).catch(() => undefined);
  }
  signal?.removeEventListener('abort', interrupt);
  withdraw(connection, id).catch(report);
  await closed;
  await performer.close();
  connection.close();
  if (fault) throw fault;
}
