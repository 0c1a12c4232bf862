/** Reading files so that every fault names the file. */
import {
  closeSync,
  type Dirent,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';

const MAX_FILE_MB = 64;
const MAX_DEPTH = 10;

export type PartReader = (offset: number, length: number) => Buffer;

/** An error for `naming` that has a remedy of its own. */
export const fault = (message: string, remedy: string): Error =>
  Object.assign(new Error(message), { remedy });

/** Runs `read`, whose error messages continue a sentence that starts with the path. */
export function naming<T>(path: string, read: () => T, remedy = 'Restore or replace it.'): T {
  try {
    return read();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    // What names its file already is not named again.
    if (message.startsWith(`${path} `)) throw cause;
    const problem = code === 'ENOENT' ? 'is missing' : code ? `cannot be read (${code})` : message;
    const advice = (cause as { remedy?: string }).remedy ?? remedy;
    throw new Error(`${path} ${problem}. ${advice}`, { cause });
  }
}

/** The size of a file that is within the limit. */
export function checkedSize(path: string, megabytes = MAX_FILE_MB): number {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error('is not a file');
  if (stats.size > megabytes * 1e6) throw new Error(`is over ${megabytes} MB`);
  if (stats.size === 0) throw new Error('is empty');
  return stats.size;
}

export function readBytes(path: string, megabytes?: number): Buffer {
  checkedSize(path, megabytes);
  return readFileSync(path);
}

/** Runs `use` with a reader of any stretch of a file. */
export function withParts<T>(path: string, use: (read: PartReader) => T): T {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    return use((offset, length) => {
      if (offset + length <= size) {
        const bytes = Buffer.allocUnsafe(length);
        if (readSync(descriptor, bytes, 0, length, offset) === length) return bytes;
      }
      throw new Error('ends early');
    });
  } finally {
    closeSync(descriptor);
  }
}

export const readPart = (path: string, offset: number, length: number): Buffer =>
  withParts(path, (read) => read(offset, length));

export function readText(path: string, megabytes?: number): string {
  const bytes = readBytes(path, megabytes);
  // UTF-16 shows by its byte-order mark, or by the zero byte of a first character in ASCII.
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const littleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const encoding = bigEndian ? 'utf-16be' : littleEndian ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error('is not UTF-8 or UTF-16 text', { cause });
  }
}

const isHidden = (name: string): boolean => /^(\.|__MACOSX$|@eaDir$)/.test(name);

/** The sorted paths, with forward slashes, of the files in and below a folder that are not hidden. */
export function listFiles(folder: string): string[] {
  const files: string[] = [];
  const visit = (prefix: string, above: readonly string[]): void => {
    const path = join(folder, prefix);
    const real = realpathSync(path);
    if (above.includes(real) || above.length > MAX_DEPTH) return;
    const read = (): Dirent[] => readdirSync(path, { withFileTypes: true });
    for (const entry of naming(path, read, 'Give a folder that you may read.')) {
      if (isHidden(entry.name)) continue;
      const target = entry.isSymbolicLink()
        ? statSync(join(path, entry.name), { throwIfNoEntry: false })
        : entry;
      if (target?.isDirectory()) visit(`${prefix}${entry.name}/`, [...above, real]);
      else files.push(prefix + entry.name);
    }
  };
  visit('', []);
  return files.sort();
}

/** Calls `compute` when its value is first wanted, and never again. */
export function lazy<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}
