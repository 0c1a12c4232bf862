// A trainer that hands its jobs to `gssnn worker` processes. Redis is only a go-between: the run asks
// again for whatever Redis forgets, so it needs no persistence.
import { createHash } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Queue, QueueEvents } from 'bullmq';
import { shellWord } from '../../../dsl/index.js';
import { digestOf, problemOf } from '../data.js';
import { modelSettings, type Job, type Outcome, type Workbench } from '../job.js';
import type { Trainer } from '../trainer.js';
import { connect, queueName } from './connection.js';
import { KEEP_SECONDS, outlineOf, upload } from './images.js';
import { fromReply, IMAGES_MISSING, type Reply, type Request } from './messages.js';

/** Events bring news at once; looking this often catches what they miss. */
const LOOK_MS = 2000;

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

function explain(reason: string): Error {
  return new Error(
    /stalled/.test(reason)
      ? 'Workers kept dying on one training, even with no other beside it; it may need more memory ' +
          'than they have. The finished ones are saved: see their logs, then use --resume.'
      : `A worker failed: ${reason}`,
  );
}

export async function queueTrainer(
  { engine, settings, dataset }: Workbench,
  url: string,
  onNotice?: (line: string) => void,
): Promise<Trainer> {
  const { redis, address } = await connect(url, onNotice);
  const { tints } = problemOf(dataset);
  const name = queueName(engine.name, tints);
  const ignore = (): void => undefined;
  const queue = new Queue<Request, Reply>(name, { connection: redis }).on('error', ignore);
  const events = new QueueEvents(name, { connection: redis }).on('error', ignore);
  const news = new EventEmitter().setMaxListeners(0);
  for (const event of ['completed', 'failed'] as const) {
    events.on(event, ({ jobId }: { jobId: string }) => news.emit(jobId));
  }
  if ((await queue.getWorkersCount()) === 0) {
    const which = tints ? 'of this release ' : '';
    onNotice?.(
      `No worker ${which}with the ${engine.name} engine is connected yet. Start some with: gssnn worker --queue ${shellWord(address)}`,
    );
  }

  const images = sha256(digestOf(dataset) + outlineOf(dataset));
  const context = { engine: engine.name, settings: modelSettings(settings), images };
  const unfinished = new Set<string>();
  let uploading: Promise<void> | undefined;
  let closed = false;

  async function submit(request: Request, jobId: string): Promise<void> {
    await (uploading ??= upload(redis, images, dataset).finally(() => (uploading = undefined)));
    const keep = { age: KEEP_SECONDS };
    await queue.add('train', request, { jobId, removeOnComplete: keep, removeOnFail: keep });
  }

  /** The job's result if it has one. Otherwise it sees to it that the job is in the queue. */
  async function look(request: Request, id: string, isFirst: boolean): Promise<Reply | undefined> {
    const queued = await queue.getJob(id);
    if (queued?.returnvalue) return queued.returnvalue;
    if (queued?.finishedOn) {
      await queued.remove();
      // A failure that was there at the first look is an earlier run's, and gets another try.
      if (!isFirst && queued.failedReason !== IMAGES_MISSING) throw explain(queued.failedReason);
    } else if (queued) return undefined;
    await submit(request, id);
    return undefined;
  }

  async function follow(job: Job): Promise<Outcome> {
    const request = { context, job };
    // The id is the content's hash, so a job that any run has queued or finished is not done again.
    const id = sha256(JSON.stringify(request));
    unfinished.add(id);
    for (let looks = 0; !closed; looks++) {
      const turn = new AbortController();
      const { signal } = turn;
      const wait = Promise.race([
        once(news, id, { signal }),
        setTimeout(LOOK_MS, 0, { signal }),
      ]).catch(ignore);
      try {
        const reply = await look(request, id, looks === 0);
        if (reply) {
          unfinished.delete(id);
          return fromReply(reply);
        }
        await wait;
      } finally {
        turn.abort();
      }
    }
    throw new Error('Training was stopped.');
  }

  return {
    // A command may wait for ever on a server that is down, so closing must not wait for `follow`.
    run: (job) =>
      new Promise((resolve, reject) => {
        const stop = (): void => reject(new Error('Training was stopped.'));
        news.once('close', stop);
        follow(job)
          .then(resolve, reject)
          .finally(() => news.off('close', stop));
      }),
    async close() {
      if (closed) return;
      closed = true;
      news.emit('close');
      const withdrawn = Promise.allSettled([...unfinished].map((id) => queue.remove(id)));
      if (redis.status === 'ready')
        await Promise.race([withdrawn, setTimeout(LOOK_MS, 0, { ref: false })]);
      void Promise.allSettled([events.close(), queue.close()]);
      redis.disconnect();
    },
  };
}
