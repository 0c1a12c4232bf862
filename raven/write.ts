import { mkdir, readdir } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { range } from 'd3';
import { Piscina } from 'piscina';
import writeFileAtomic from 'write-file-atomic';
import { MANIFEST, manifestText } from './annotation.js';
import { MAX_PUZZLES } from './names.js';
import type { PuzzleSettings } from './settings.js';
import type { Batch } from './worker.js';

const BATCH_SIZE = 50;

export interface WriteRequest {
  readonly settings: PuzzleSettings;
  readonly seed: number;
  readonly count: number;
  /** Made if it does not exist; refused if it holds anything. */
  readonly folder: string;
  /** One a core by default. The files do not depend on it. */
  readonly workers?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

async function writeBatches(request: WriteRequest): Promise<void> {
  const { settings, seed, count, folder, workers = availableParallelism(), onProgress } = request;
  const threads = Math.min(workers, Math.ceil(count / BATCH_SIZE));
  const pool = new Piscina<Batch, void>({
    filename: createRequire(import.meta.url).resolve('#built/raven/worker.js'),
    minThreads: threads,
    maxThreads: threads,
  });
  const starts = range(0, count, BATCH_SIZE).values();
  let done = 0;
  async function drain(): Promise<void> {
    for (const start of starts) {
      const end = Math.min(count, start + BATCH_SIZE);
      await pool.run({ settings, seed, folder, start, end });
      done += end - start;
      onProgress?.(done, count);
    }
  }
  try {
    onProgress?.(0, count);
    await Promise.all(range(threads).map(drain));
  } finally {
    await pool.destroy();
  }
}

/** Writes each puzzle's images and annotation. The manifest comes last, and marks a whole folder. */
export async function writePuzzles(request: WriteRequest): Promise<void> {
  const { settings, seed, count, folder } = request;
  if (!Number.isInteger(count) || count < 1 || count > MAX_PUZZLES) {
    throw new Error(`The count is ${count}. Give a whole number from 1 to ${MAX_PUZZLES}.`);
  }
  try {
    await mkdir(folder, { recursive: true });
    if ((await readdir(folder)).length > 0) {
      throw new Error(`${folder} is not empty. Give a new or empty folder.`);
    }
    await writeBatches(request);
    await writeFileAtomic(join(folder, MANIFEST), manifestText(settings, seed, count));
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === undefined) throw cause;
    throw new Error(`Cannot write to ${folder} (${message}). Give a writable folder with room.`, {
      cause,
    });
  }
}
