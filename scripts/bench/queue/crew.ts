// Worker processes for a benchmark, and what they did.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { range, sort } from 'd3';
import type { EngineName } from '../../../networks/index.js';
import type { Reply, Request } from '../../../population/index.js';
import { HOST, startRedis } from './loopback.js';

/** Past this many workers the time of a job is simulated, on any machine, so that figures compare. */
const MOST_REAL = 2;

export const SIMULATION = `Past ${MOST_REAL} workers, each is a real process on the real queue, but sleeps for a job's recorded time.`;

export const NO_REDIS = ['skipped: redis-server is not installed'];

export interface Done {
  readonly request: Request;
  readonly reply: Reply;
  readonly start: number;
  readonly end: number;
}

export type Recordings = Map<string, { readonly reply: Reply; readonly ms: number }>;

/** Milliseconds on a clock that processes share. */
export const now = (): number => performance.timeOrigin + performance.now();

export interface Hand {
  readonly notices: string[];
  close(): Promise<unknown>;
}

/** Resolves once the worker is waiting for jobs. */
export async function startWorker(
  order: { queue: string; engine: EngineName; recordings?: Recordings },
  onDone?: (done: Done) => void,
): Promise<Hand> {
  const script = createRequire(import.meta.url).resolve('#built/scripts/bench/queue/worker.js');
  const child = fork(script, { serialization: 'advanced' });
  const [notices, exited] = [[] as string[], once(child, 'exit')];
  child.on('message', (one: Done | string) =>
    typeof one === 'string' ? notices.push(one) : onDone?.(one),
  );
  child.send(order);
  await Promise.race([once(child, 'message'), exited]);
  if (notices.length === 0) throw new Error('A worker did not start.');
  return { notices, close: () => (child.kill('SIGKILL'), exited) };
}

/** Lends `use` a new server, so that it holds no results, with some workers. A lone one is recorded. */
export async function withCrew<T>(
  { count, engine, recordings }: { count: number; engine: EngineName; recordings: Recordings },
  use: (queue: string, done: readonly Done[]) => Promise<T>,
): Promise<T> {
  const redis = await startRedis();
  const [queue, done] = [`redis://${HOST}:${redis.port}`, [] as Done[]];
  const order = { queue, engine, ...(count > MOST_REAL && { recordings }) };
  const starting = range(count).map(() => startWorker(order, (one) => done.push(one)));
  try {
    await Promise.all(starting);
    return await use(queue, done);
  } finally {
    await Promise.allSettled(starting.map(async (hand) => (await hand).close()));
    await redis.close();
    for (const { request, reply, start, end } of count === 1 ? done : []) {
      recordings.set(JSON.stringify(request), { reply, ms: end - start });
    }
  }
}

/** The share of a span in which no worker had a training or a run. */
export function serialShare(done: readonly Done[], from: number, to: number): number {
  let [busy, reached] = [0, from];
  for (const { start, end } of sort(done, ({ start }) => start)) {
    busy += Math.max(0, Math.min(end, to) - Math.max(start, reached));
    reached = Math.max(reached, end);
  }
  return 1 - busy / (to - from);
}
