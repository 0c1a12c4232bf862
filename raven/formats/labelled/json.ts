/** Labels in JSON: an object a line as Hugging Face saves them, a list of objects, or names to labels. */
import type { Row } from './csv.js';

type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const cellOf = (value: unknown): string =>
  typeof value === 'string' ? value.trim() : value === null ? '' : (JSON.stringify(value) ?? '');

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Undefined stands for a blank line. */
function recordsOf(text: string): unknown[] {
  const whole = parsed(text);
  if (Array.isArray(whole)) return whole;
  if (isFields(whole)) {
    return Object.entries(whole).map(([file, label]) => ({
      file,
      ...(isFields(label) ? label : { label }),
    }));
  }
  return text.split(/\r\n|\n|\r/).map((line) => (line.trim() ? (parsed(line) ?? null) : undefined));
}

/** A header, and then a row for each record. An error's message continues the file's name. */
export function jsonRows(text: string): Row[] {
  const records = recordsOf(text).flatMap((record, at) => {
    if (record === undefined) return [];
    if (isFields(record)) return { line: at + 1, record };
    throw new Error(`has no JSON object on line ${at + 1}`);
  });
  const header = [...new Set(records.flatMap(({ record }) => Object.keys(record)))];
  const rows = records.map(({ line, record }) => ({
    line,
    cells: header.map((key) => cellOf(record[key])),
  }));
  return [{ line: 0, cells: header }, ...rows];
}
