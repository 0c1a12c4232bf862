// Text that fits the terminal.
import { max } from 'd3';
import { table } from '../terminal/output.js';

type Row = readonly (string | number)[];

const NARROWEST_TEXT = 20;

export const screenWidth = (): number =>
  process.stdout.columns || Number(process.env.COLUMNS) || 100;
export const fixed = (value: number): string => (Number.isFinite(value) ? value.toFixed(3) : '-');

/** `text` after `first`, broken at spaces to fit the screen; further lines start with `rest`. */
export function hanging(first: string, text: string, rest = ' '.repeat(first.length)): string {
  const room = Math.max(NARROWEST_TEXT, screenWidth() - first.length);
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S{${room}}`, 'g')) ?? [''];
  return lines.map((line, i) => ((i === 0 ? first : rest) + line).trimEnd()).join('\n');
}

/** A table whose last column wraps: in place or, where there is no room, on lines of its own. */
export function fitted(rows: readonly Row[]): string {
  const starts = table(rows.map((row) => [...row.slice(0, -1), '|'])).split('\n');
  const longest = max(rows, (row) => String(row.at(-1)).length)!;
  const fits = starts[0].length + Math.min(longest, NARROWEST_TEXT) <= screenWidth();
  return starts
    .map((marked, i) => {
      const [start, text] = [marked.slice(0, -1), String(rows[i].at(-1))];
      return fits || !text ? hanging(start, text) : `${start.trimEnd()}\n${hanging('    ', text)}`;
    })
    .join('\n');
}

export const fields = (entries: Record<string, string | undefined>): string =>
  fitted(Object.entries(entries).flatMap(([name, value]) => (value ? [[`  ${name}`, value]] : [])));
