// The files of a run folder: where each lies, and how it is versioned, written and read.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import stringify from 'json-stringify-pretty-compact';
import { z } from 'zod';
import { readJson, writeWhole } from '../../dsl/index.js';

/**
 * Version 2 of a run adds the relational network's settings, and only its runs use the records' keys
 * for it. Version 3 adds the settings in `migrate.ts`. Version 4, and version 2 of the other folders'
 * headers, add settings whose defaults act as of old.
 */
const VERSIONS = {
  run: 4,
  split: 1,
  data: 1,
  perception: 1,
  iteration: 1,
  evaluation: 1,
  summary: 1,
  curriculum: 2,
  round: 1,
  training: 2,
  trained: 1,
  clock: 1,
  curve: 2,
  point: 1,
} as const;

export type Format = keyof typeof VERSIONS;

const iterationFolder = (index: number): string =>
  join('iterations', String(index).padStart(3, '0'));

/** Paths within a run folder. */
export const paths = {
  run: 'run.json',
  split: 'split.json',
  data: 'data.json',
  perception: 'perception.json',
  summary: 'summary.json',
  weights: 'champion.safetensors',
  status: 'status.json',
  pending: 'pending',
  lock: '.lock',
  library: (index: number): string => join(iterationFolder(index), 'library.json'),
  members: (index: number): string => join(iterationFolder(index), 'members.json'),
};

export function writeBytes(path: string, bytes: string | Buffer): Promise<void> {
  return writeWhole(path, bytes, { flush: true, remedy: 'Mend that, then use --resume.' });
}

export function writeJson(path: string, value: unknown): Promise<void> {
  return writeBytes(path, `${stringify(value, { maxLength: 100 })}\n`);
}

export function writeStored(path: string, format: Format, value: object): Promise<void> {
  return writeJson(path, { format: `gssnn-${format}`, version: VERSIONS[format], ...value });
}

class NewerFormatError extends Error {}

/** Adds the remedy to the error of a file that cannot be read, unless it needs a newer gssnn. */
export function withRemedy<T>(remedy: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof NewerFormatError) throw cause;
    throw new Error(`${(cause as Error).message} ${remedy}`, { cause });
  }
}

export function readStored<T>(path: string, format: Format, schema: z.ZodType<T>): T {
  const json = readJson(path);
  const check = <U>(part: z.ZodType<U>): U => {
    const result = part.safeParse(json);
    if (result.success) return result.data;
    const [{ path: keys, message }] = result.error.issues;
    const where = keys.length > 0 ? ` at ${z.core.toDotPath(keys)}` : '';
    throw new Error(`${path} is damaged${where} (${message}).`);
  };
  const { version } = check(z.object({ format: z.literal(`gssnn-${format}`), version: z.int() }));
  if (version > VERSIONS[format]) {
    throw new NewerFormatError(
      `${path} has format version ${version}, newer than ${VERSIONS[format]}. Upgrade gssnn.`,
    );
  }
  return check(schema);
}

/** A file that the work may not have come to yet. */
export function readIfStored<T>(
  path: string,
  format: Format,
  schema: z.ZodType<T>,
  remedy: string,
): T | undefined {
  return existsSync(path) ? withRemedy(remedy, () => readStored(path, format, schema)) : undefined;
}
