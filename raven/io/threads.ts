/**
 * Shares batches of work between this thread and others. This one begins at once, and starts the
 * others only when what is left would outlast their start, so a small job pays nothing for them.
 */
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { performance } from 'node:perf_hooks';
import { setImmediate } from 'node:timers/promises';
import { range } from 'd3';
import { Piscina } from 'piscina';
import type { Answer, Assignment, Question } from './threads-worker.js';

/** About how long a thread takes to load its modules. */
const START_MS = 700;

/** The first batches run before the compiler has, and so say little about the rest. */
const TRIAL_MS = 100;

/** A thread holds a second batch, since this one cannot hand it any while at work itself. */
const IN_HAND = 2;

export interface Sharing {
  /** The most threads to work at once, this one included; one a core by default. No result depends on it. */
  readonly workers?: number;
  readonly signal?: AbortSignal;
}

export interface Work<Batch, Result> extends Assignment {
  /** What the default export of `module` returns for `setup`, for use on this thread. */
  readonly run: (batch: Batch) => Result | Promise<Result>;
  /** Each must be short, as Ctrl-C is heard only between two. */
  readonly batches: readonly Batch[];
  /** Called as each batch ends, in no fixed order. */
  readonly onResult: (result: Result, batch: Batch) => void;
}

/** Time spent waiting for Node's own threads, as sharp's callers do, is none that more threads would save. */
const busyTime = (): number => performance.now() - performance.nodeTiming.idleTime;

function openPool<Batch, Result>(
  { module, setup }: Assignment,
  threads: number,
): Piscina<Question<Batch>, Answer<Result>> {
  const { resolve } = createRequire(import.meta.url);
  return new Piscina<Question<Batch>, Answer<Result>>({
    filename: resolve('#built/raven/io/threads-worker.js'),
    workerData: { module: resolve(`#built/${module}`), setup },
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: IN_HAND,
    // The caller's own flags, such as --input-type, could keep a thread from starting.
    execArgv: [],
  }).on('error', () => undefined);
}

/** Runs every batch. If some fail, the error is that of the earliest, and not of the quickest. */
export async function shareOut<Batch, Result>(
  work: Work<Batch, Result>,
  { workers = availableParallelism(), signal }: Sharing,
): Promise<void> {
  if (!Number.isInteger(workers) || workers < 1) {
    throw new Error(`workers is ${workers}. Give a whole number of 1 or more.`);
  }
  const { batches } = work;
  const underWay = new Set<Promise<void>>();
  let taken = 0;
  let failure: { place: number; error: unknown } | undefined;
  let pool: Piscina<Question<Batch>, Answer<Result>> | undefined;

  async function take(run: typeof work.run): Promise<void> {
    const place = taken++;
    try {
      const result = await run(batches[place]);
      signal?.throwIfAborted();
      if (!failure) work.onResult(result, batches[place]);
    } catch (error) {
      if (!failure || place < failure.place) failure = { place, error };
    }
  }

  function begin(run: typeof work.run): Promise<void> {
    const turn = take(run).finally(() => underWay.delete(turn));
    underWay.add(turn);
    return turn;
  }

  const hasMore = (): boolean => taken < batches.length && !failure && !signal?.aborted;

  async function runThere(batch: Batch): Promise<Result> {
    const answer = await pool!.run({ batch });
    if ('error' in answer) throw Object.assign(answer.error, answer.fields);
    return answer.result!;
  }

  async function feed(): Promise<void> {
    // No batch waits for a thread to start. If one cannot, the others do its share.
    if (!(await pool!.run({}).catch(() => false))) return;
    while (hasMore()) await begin(runThere);
  }

  const start = busyTime();
  for (let previous: Promise<void> | undefined; hasMore();) {
    // A batch that waits for a decoder is overlapped by the next, if there is a core for that.
    const turn = begin(work.run);
    await (workers === 1 ? turn : previous);
    previous = turn;
    await setImmediate();
    const spent = busyTime() - start;
    const left = (spent / taken) * (batches.length - taken);
    const threads = Math.min(workers - 1, Math.floor(left / START_MS));
    if (!pool && threads > 0 && spent > TRIAL_MS && hasMore()) {
      pool = openPool(work, threads);
      range(threads * IN_HAND).forEach(() => void feed());
    }
  }
  // A thread that is ended in mid-batch could leave half a file, or a decoder at work.
  await Promise.all(underWay);
  await pool?.destroy();
  signal?.throwIfAborted();
  if (failure) throw failure.error;
}
