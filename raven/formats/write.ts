import { mkdir, readdir, rename, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { max, range, sum } from 'd3';
import { Piscina } from 'piscina';
import { checkSettings } from '../puzzles/feasibility.js';
import type { PuzzleSettings } from '../puzzles/settings.js';
import { MANIFEST, manifestText } from './annotation.js';
import { MAX_PUZZLES } from './names.js';
import type { SplitParts } from './original/write.js';
import type { Batch } from './worker.js';

const BATCH_SIZE = 50;

export interface WriteRequest {
  /** With `choices` they are written in the original format, and otherwise as PNG and JSON. */
  readonly settings: PuzzleSettings;
  readonly seed: number;
  /** In the original format, the puzzles of the layout with the greatest share. */
  readonly count: number;
  /** For the original format; 6, 2 and 2 by default. */
  readonly split?: SplitParts;
  /** Made if it does not exist; refused if it holds anything. */
  readonly folder: string;
  /** One a core by default. The files do not depend on it. */
  readonly workers?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** All the puzzles of each folder that is to be filled. */
function partsOf({ settings, seed, count, split = [6, 2, 2], folder }: WriteRequest): Batch[] {
  const whole = { settings, seed, split, folder, start: 0, end: count };
  if (settings.choices === undefined) return [whole];
  const greatest = max(settings.layouts, ({ share }) => share)!;
  return settings.layouts.map((layout) => ({
    ...whole,
    settings: { ...settings, layouts: [layout] },
    folder: join(folder, layout.name),
    end: Math.round((count * layout.share) / greatest),
  }));
}

function* batchesOf(parts: readonly Batch[]): Generator<Batch> {
  for (const part of parts) {
    for (let start = 0; start < part.end; start += BATCH_SIZE) {
      yield { ...part, start, end: Math.min(part.end, start + BATCH_SIZE) };
    }
  }
}

async function writeBatches(parts: readonly Batch[], request: WriteRequest): Promise<number> {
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

function checkRequest({ settings, count, split }: WriteRequest): void {
  if (!Number.isInteger(count) || count < 1 || count > MAX_PUZZLES) {
    throw new Error(`The count is ${count}. Give a whole number from 1 to ${MAX_PUZZLES}.`);
  }
  if (split !== undefined && settings.choices === undefined) {
    throw new Error('A folder of paper puzzles is split when it is read. Leave the split out.');
  }
  if (split?.some((part) => !Number.isSafeInteger(part) || part < 0) || sum(split ?? [1]) === 0) {
    throw new Error(`The split is ${split!.join('/')}. Give three whole numbers, not all 0.`);
  }
  checkSettings(settings);
}

/** Writes a folder of puzzles, and returns how many it holds. */
export async function writePuzzles(request: WriteRequest): Promise<number> {
  const { settings, seed, count, folder } = request;
  checkRequest(request);
  const parts = partsOf(request);
  try {
    await mkdir(folder, { recursive: true });
    if ((await readdir(folder)).length > 0) {
      throw new Error(`${folder} is not empty. Give a new or empty folder.`);
    }
    for (const part of parts) await mkdir(part.folder, { recursive: true });
    const total = await writeBatches(parts, request);
    if (settings.choices === undefined) {
      // The manifest comes last, and so marks a whole folder.
      const draft = join(folder, `.${MANIFEST}`);
      await writeFile(draft, manifestText(settings, seed, count));
      await rename(draft, join(folder, MANIFEST));
    }
    return total;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === undefined) throw cause;
    throw new Error(`Cannot write to ${folder} (${message}). Give a writable folder with room.`, {
      cause,
    });
  }
}
