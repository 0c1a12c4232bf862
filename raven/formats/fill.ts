/** Fills a new folder with generated files, on several threads. */
import { mkdir, readdir } from 'node:fs/promises';
import { range, sum } from 'd3';
import { shareOut } from '../io/threads.js';
import { MAX_PUZZLES } from './names.js';
import batchWriter, { type Part } from './worker.js';

const BATCH_SIZE = 25;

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

/** Writes every part, and returns how many puzzles or images they have. */
export async function writeParts(parts: readonly Part[], request: FillRequest): Promise<number> {
  const { workers, onProgress } = request;
  const total = sum(parts, ({ count }) => count);
  const batches = parts.flatMap(({ count }, part) =>
    range(0, count, BATCH_SIZE).map((start) => ({
      part,
      start,
      end: Math.min(count, start + BATCH_SIZE),
    })),
  );
  let done = 0;
  onProgress?.(0, total);
  await shareOut(
    {
      ...{ module: 'raven/formats/worker.js', setup: parts, run: batchWriter(parts), batches },
      onResult: (_, { start, end }) => onProgress?.((done += end - start), total),
    },
    { workers },
  );
  return total;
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
