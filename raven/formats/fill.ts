/** Fills a new folder with generated files, on worker threads. */
import { mkdir, readdir } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { range, sum } from 'd3';
import { Piscina } from 'piscina';
import { MAX_PUZZLES } from './names.js';
import type { Batch } from './worker.js';

const BATCH_SIZE = 50;

export interface FillRequest {
  /** Made if it does not exist; refused if it holds anything. */
  readonly folder: string;
  /** One a core by default. The files do not depend on it. */
  readonly workers?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

export function checkCount(count: number): void {
  if (!Number.isInteger(count) || count < 1 || count > MAX_PUZZLES) {
    throw new Error(`The count is ${count}. Give a whole number from 1 to ${MAX_PUZZLES}.`);
  }
}

function* batchesOf(parts: readonly Batch[]): Generator<Batch> {
  for (const part of parts) {
    for (let start = 0; start < part.end; start += BATCH_SIZE) {
      yield { ...part, start, end: Math.min(part.end, start + BATCH_SIZE) };
    }
  }
}

/** Writes every part, and returns how many puzzles or images they have. */
export async function writeBatches(parts: readonly Batch[], request: FillRequest): Promise<number> {
  const { workers = availableParallelism(), onProgress } = request;
  const total = sum(parts, ({ end }) => end);
  const threads = Math.min(workers, Math.ceil(total / BATCH_SIZE));
  const pool = new Piscina<Batch, void>({
    filename: createRequire(import.meta.url).resolve('#built/raven/formats/worker.js'),
    minThreads: threads,
    maxThreads: threads,
  });
  const batches = batchesOf(parts);
  let done = 0;
  async function drain(): Promise<void> {
    for (const batch of batches) {
      await pool.run(batch);
      done += batch.end - batch.start;
      onProgress?.(done, total);
    }
  }
  try {
    onProgress?.(0, total);
    await Promise.all(range(threads).map(drain));
    return total;
  } finally {
    await pool.destroy();
  }
}

/** Runs `write` once the folder exists and is empty. A fault of the disk names the folder. */
export async function inEmptyFolder<T>(folder: string, write: () => Promise<T>): Promise<T> {
  try {
    await mkdir(folder, { recursive: true });
    if ((await readdir(folder)).length > 0) {
      throw new Error(`${folder} is not empty. Give a new or empty folder.`);
    }
    return await write();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === undefined) throw cause;
    throw new Error(`Cannot write to ${folder} (${message}). Give a writable folder with room.`, {
      cause,
    });
  }
}
