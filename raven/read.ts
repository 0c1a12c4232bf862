import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import { annotationSchema, MANIFEST, manifestSchema, VERSION } from './annotation.js';
import { imageId, puzzleName } from './names.js';
import { decodePng } from './png.js';
import type { Source } from './source.js';

const MAX_FILE_MB = 16;
const REMEDY = 'Restore it, or make a new folder with "gssnn raven generate".';

/** Reads a file through `parse`, whose error messages continue a sentence that names the file. */
function readFile<T>(path: string, parse: (bytes: Buffer) => T): T {
  try {
    if (statSync(path).size > MAX_FILE_MB * 1e6) throw new Error(`is over ${MAX_FILE_MB} MB`);
    return parse(readFileSync(path));
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const fault = code === 'ENOENT' ? 'is missing' : code ? `cannot be read (${code})` : message;
    throw new Error(`${path} ${fault}. ${REMEDY}`, { cause });
  }
}

function parseJson(bytes: Buffer): unknown {
  // JSON starts with an ASCII character, so UTF-16 shows as a byte-order mark or a zero byte.
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const littleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const encoding = bigEndian ? 'utf-16be' : littleEndian ? 'utf-16le' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (cause) {
    throw new Error('is truncated or is not JSON', { cause });
  }
}

function readJson<T>(path: string, schema: z.ZodType<T>): T {
  const value = readFile(path, parseJson);
  const { data, error } = schema.safeParse(value);
  if (error === undefined) return data;
  const [{ path: keys, message }] = error.issues;
  if (keys[0] === 'version') {
    const { version } = value as { version: unknown };
    if (typeof version === 'number' && version > VERSION) {
      throw new Error(`${path} has version ${version}, newer than ${VERSION}. Upgrade gssnn.`);
    }
  }
  throw new Error(`${path} is wrong at ${keys.join('.') || 'its top'} (${message}). ${REMEDY}`);
}

/** The puzzles in a folder that `writePuzzles` made. Only the manifest is read at once. */
export function folderSource(folder: string): Source {
  if (!existsSync(join(folder, MANIFEST))) {
    const fault = existsSync(folder)
      ? `has no ${MANIFEST}, so it is not a finished folder of puzzles`
      : 'does not exist';
    throw new Error(`${folder} ${fault}. Give a folder that "gssnn raven generate" wrote.`);
  }
  const { count, settings } = readJson(join(folder, MANIFEST), manifestSchema);
  const { image } = settings;
  return {
    count,
    image,
    entry(index) {
      const name = puzzleName(index);
      const { layout, rules } = readJson(join(folder, `${name}.json`), annotationSchema);
      const pixels = (alternative?: number): Uint8Array =>
        readFile(join(folder, `${imageId(name, alternative)}.png`), (bytes) =>
          decodePng(bytes, image.size, image.size),
        );
      return { name, layout, rules, pixels };
    },
  };
}
