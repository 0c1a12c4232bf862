// The asking side of a queue. Redis is only a go-between: a client asks again for whatever Redis
// forgets, so Redis needs no persistence.
import { EventEmitter, once, setMaxListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Queue, QueueEvents } from 'bullmq';
import type { EngineName } from '../../../networks/index.js';
import { queueName } from './build.js';
import { connect, type Connection } from './connection.js';
import { KEEP_SECONDS } from './expiry.js';
import { SEND_AGAIN, type Envelope, type Replies, type Request } from './messages.js';
import { nameOf, receive } from './parcels.js';
import { slotsFor, whyWaiting, workersAt } from './presence.js';

/** Events bring news at once; looking this often catches what they miss. */
const LOOK_MS = 2000;

const ignore = (): undefined => undefined;

function failure(reason: string): Error {
  return new Error(
    /stalled/.test(reason)
      ? 'Workers kept dying on one job, even with no other beside it; it may need more memory ' +
          'than they have. The finished ones are saved: see their logs, then use --resume.'
      : `A worker failed: ${reason}`,
  );
}

interface Errand {
  /** Sends the parcels that the job needs. */
  supply(): Promise<unknown>;
  /** Called now and then while the job is unfinished. */
  watch?(): Promise<void>;
}

export class Client {
  readonly connection: Connection;
  readonly #engine: EngineName;
  readonly #queue: Queue<Request, Envelope>;
  readonly #events: QueueEvents;
  /** Emits a job's id when it ends, with its envelope if it has one. */
  readonly #news = new EventEmitter().setMaxListeners(0);
  readonly #unfinished = new Set<string>();
  readonly #stop = new AbortController();
  #slots = 0;
  #told: string | undefined;
  #closing: Promise<void> | undefined;

  private constructor(connection: Connection, engine: EngineName) {
    const { bull, report, refused } = connection;
    [this.connection, this.#engine] = [connection, engine];
    this.#queue = new Queue(queueName(engine), { ...bull, skipMetasUpdate: true });
    this.#events = new QueueEvents(queueName(engine), bull)
      .on('completed', ({ jobId, returnvalue }) => this.#news.emit(jobId, returnvalue))
      .on('failed', ({ jobId }) => this.#news.emit(jobId));
    this.#queue.on('error', report);
    this.#events.on('error', report);
    setMaxListeners(0, this.#stop.signal);
    refused.addEventListener('abort', () => this.#stop.abort(refused.reason));
  }

  static async open(
    url: string,
    engine: EngineName,
    onNotice?: (line: string) => void,
  ): Promise<Client> {
    const client = new Client(await connect(url, onNotice), engine);
    await client.guard(client.#callRoll(onNotice)).catch(async (error: unknown) => {
      await client.close();
      throw error;
    });
    void client.#keepUp(onNotice);
    return client;
  }

  async #callRoll(onNotice?: (line: string) => void): Promise<void> {
    const workers = await workersAt(this.connection);
    this.#slots = slotsFor(this.#engine, workers);
    if (this.#slots > 0) this.#told = undefined;
    if (this.#slots > 0 || !onNotice) return;
    const why = await whyWaiting(this.connection, this.#engine, workers);
    if (why !== this.#told) onNotice((this.#told = why));
  }

  async #keepUp(onNotice?: (line: string) => void): Promise<void> {
    const { redis, report } = this.connection;
    while (await setTimeout(LOOK_MS, true, { signal: this.#stop.signal }).catch(ignore)) {
      // After a restart of Redis the workers need a moment, so only a second miss is told.
      const isWaiting = this.#slots === 0 && this.#unfinished.size > 0;
      await Promise.all([
        this.#callRoll(isWaiting ? onNotice : undefined),
        ...['wait', 'active'].map((list) => redis.renew(this.#queue.toKey(list))),
      ]).catch(report);
    }
  }

  /** A command may wait for ever on a server that is down. This gives it up when the client stops. */
  guard<T>(work: Promise<T>): Promise<T> {
    const { signal } = this.#stop;
    return new Promise((resolve, reject) => {
      const stop = (): void => reject(signal.reason);
      if (signal.aborted) stop();
      signal.addEventListener('abort', stop);
      work
        .then(resolve, (error: unknown) => reject(this.connection.explain(error)))
        .finally(() => signal.removeEventListener('abort', stop));
    });
  }

  /** A hash of the content, so a job that any run has queued or finished is not done again. */
  idOf(request: Request): string {
    return nameOf([this.#queue.name, request]);
  }

  /** The job's reply if it has one. Otherwise it sees to it that the job is in the queue. */
  async #look(request: Request, id: string, errand: Errand, isFirst: boolean): Promise<unknown> {
    const [job] = await Promise.all([
      this.#queue.getJob(id),
      this.connection.redis.renew(this.#queue.toKey(id)),
    ]);
    if (job?.returnvalue) {
      const reply = job.returnvalue.reply ?? (await receive(this.connection, id));
      if (reply) return reply;
    } else if (job && !job.finishedOn) {
      // An earlier run's job may have outlived the list that it waited in.
      if (!isFirst || (await job.getState()) !== 'unknown') return errand.watch?.();
    }
    if (job) await this.#queue.remove(id);
    // A failure that was there at the first look is an earlier run's, and gets another try.
    if (job?.failedReason && !isFirst && job.failedReason !== SEND_AGAIN) {
      throw failure(job.failedReason);
    }
    await errand.supply();
    this.#stop.signal.throwIfAborted();
    const keep = { age: KEEP_SECONDS };
    const options = { jobId: id, removeOnComplete: keep, removeOnFail: keep };
    await this.#queue.add(request.kind, request, options);
    return undefined;
  }

  /** The reply to a request, however long that takes. */
  async ask<R extends Request>(request: R, errand: Errand): Promise<Replies[R['kind']]> {
    const id = this.idOf(request);
    this.#unfinished.add(id);
    for (let looks = 0; ; looks++) {
      const turn = new AbortController();
      const { signal } = turn;
      const wait = Promise.race([
        once(this.#news, id, { signal }),
        setTimeout(LOOK_MS, [], { signal }),
      ]).catch(() => []);
      try {
        const reply =
          (await this.guard(this.#look(request, id, errand, looks === 0))) ??
          ((await this.guard(wait))[0] as Envelope | undefined)?.reply;
        if (reply === undefined) continue;
        this.#unfinished.delete(id);
        return reply as Replies[R['kind']];
      } finally {
        turn.abort();
      }
    }
  }

  /** Withdraws the jobs that are still waiting. It may be called more than once. */
  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    this.#stop.abort(new Error('Training was stopped.'));
    const withdrawn = Promise.allSettled([...this.#unfinished].map((id) => this.#queue.remove(id)));
    if (this.connection.redis.status === 'ready')
      await Promise.race([withdrawn, setTimeout(LOOK_MS, 0, { ref: false })]);
    void Promise.allSettled([this.#events.close(), this.#queue.close()]);
    this.connection.close();
  }
}
