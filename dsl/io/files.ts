import { readFileSync, statSync } from 'node:fs';

const MAX_MEGABYTES = 64;

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file; check the path',
  EISDIR: 'it is a folder; give a file',
  EACCES: 'permission is denied; check who may read it',
};

export function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size > MAX_MEGABYTES * 2 ** 20) {
      throw new Error(`it is over ${MAX_MEGABYTES} MB; give a smaller file`);
    }
    return readFileSync(path);
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot read ${path}: ${reasons[code] ?? message}.`, { cause });
  }
}

/** What a byte-order mark says. Our files start with ASCII, so UTF-16 also shows by its zero byte. */
function markedEncoding([first, second, third]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** A declaration that can be read as ASCII is not in UTF-16, whatever it says. */
const declaredEncoding = (bytes: Buffer): string | undefined =>
  /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-?16)([\w.:-]+)/i.exec(
    bytes.toString('latin1', 0, 200),
  )?.[1];

function decoded(bytes: Buffer, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text in the encoding that it marks or declares, else in UTF-8, and else in the fallback. */
export function decodeText(bytes: Buffer, fallback?: string): string | undefined {
  const marked = markedEncoding(bytes);
  return (marked ? [marked] : [declaredEncoding(bytes), 'utf-8', fallback]).reduce<
    string | undefined
  >((text, encoding) => text ?? (encoding && decoded(bytes, encoding)), undefined);
}

/** A file's text, without its byte-order mark. */
export function readText(path: string, fallback?: string): string {
  const text = decodeText(readBytes(path), fallback);
  if (text !== undefined) return text;
  throw new Error(`${path} is not UTF-8 or UTF-16 text; save it as UTF-8.`);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** `text` spares a second reading of the file, which a pipe would not allow. */
export function readJson(path: string, text = readText(path)): unknown {
  if (text.trim() === '') throw new Error(`${path} is empty; it should hold JSON.`);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = (cause as Error).message
      .replace(/\s+/g, ' ')
      .replace(/at position (\d+).*/, (_, offset) => {
        const lines = text.slice(0, Number(offset)).split('\n');
        return `at line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
      });
    throw new Error(`${path} is not valid JSON (${reason}); mend it.`, { cause });
  }
}
