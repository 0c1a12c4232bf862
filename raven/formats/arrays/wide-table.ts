/** Finds the rows of a table of hundreds of columns. csv-parse, which is far slower, gets only those with quotes. */
import { greatest, median, mode } from 'd3';
import { fault } from '../../io/files.js';
import { csvRows, FOOTER } from '../labelled/csv.js';

const SAMPLE_LINES = 50;

export interface WideTable {
  readonly header?: readonly string[];
  /** The line of each row. */
  readonly lines: readonly number[];
  readonly width: number;
  readonly cellsOf: (row: number) => string[];
}

/** NaN for a cell that is no number. It may have a decimal comma. */
export function valueOf(cell: string): number {
  if (cell === '0') return 0;
  const value = Number(cell);
  if (value === 0) return cell.trim() === '' ? NaN : 0;
  return Number.isNaN(value)
    ? Number(cell.normalize('NFKC').replace(',', '.').replace('\u2212', '-'))
    : value;
}

/** Commas count for less, since they may be decimal. */
function splitterOf(sample: readonly string[]): (line: string) => string[] {
  const count = (mark: string): number => mode(sample, (line) => line.split(mark).length) - 1;
  const marks = [';', '\t', '|', ','].filter((mark) => count(mark) > 0);
  const mark = greatest(marks, (own) => count(own) / (own === ',' ? 3 : 1));
  if (mark === undefined && count(' ') > 8) return (line) => line.trim().split(/\s+/);
  return (line) =>
    line.includes('"') ? [...(csvRows(line, mark)[0]?.cells ?? [])] : line.split(mark ?? ',');
}

const filled = (cells: readonly string[]): number =>
  cells.filter((cell) => cell.trim() !== '').length;

/** Headings are words, or else the numbers of the columns, as pandas writes them. */
function isHeader(cells: readonly string[], next: readonly string[]): boolean {
  const numbers = (own: readonly string[]): number =>
    own.filter((cell) => !Number.isNaN(valueOf(cell))).length;
  const counted = (own: readonly string[]): boolean =>
    (own.length > 8 || own[0] === '') &&
    own.filter((cell, at) => valueOf(cell) === valueOf(own[at - 1] ?? '') + 1).length >=
      own.length - 4;
  if (numbers(next) === 0)
    return cells.some((cell) => /^(label|class|target|y)s?$/i.test(cell.trim()));
  return numbers(cells) < numbers(next) / 2 || (counted(cells) && !counted(next));
}

export function wideTable(text: string): WideTable {
  const all = text
    .split(/\r\n|\n|\r/)
    .map((line, at) => ({ line, number: at + 1 }))
    .filter(({ line }) => /[^\s,;|":-]/.test(line) && !/^(sep=.$|```)/.test(line));
  // NumPy writes its header as a comment, and a spreadsheet's errors start with # too.
  const usualLength = median(all.slice(0, SAMPLE_LINES), ({ line }) => line.length)!;
  const isRemark = ({ line }: { line: string }, at: number): boolean =>
    line.startsWith('#') && (line.length < usualLength / 2 || (at > 0 && line[1] === ' '));
  const found = all.filter((row, at) => !isRemark(row, at));
  if (found.length === 0) throw new Error('has no rows');
  const split = splitterOf(found.slice(0, SAMPLE_LINES).map(({ line }) => line));
  const sample = found.slice(0, SAMPLE_LINES).map(({ line }) => split(line));
  const usual = mode(sample, filled);
  const top = sample.findIndex((cells) => filled(cells) > usual / 2);
  const hasHeader = isHeader(sample[top], sample[top + 1] ?? ['0', ...sample[top].map(() => '0')]);
  const header = hasHeader ? sample[top].map((cell) => cell.replace(/^# /, '').trim()) : undefined;
  // Joining two files repeats the header.
  const rows = found.slice(top).filter(({ line }) => !hasHeader || line !== found[top].line);
  const last = rows.length > 0 ? split(rows.at(-1)!.line) : [];
  const isNote = filled(last) === 1 && usual > 2 && Number.isNaN(valueOf(last[0]));
  if (isNote || FOOTER.test(last[0]?.trim() ?? '')) rows.pop();
  if (rows.length === 0) throw new Error('has no rows under its header');
  const lengthOf = (cells: readonly string[]): number =>
    cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  const width = header ? lengthOf(header) : mode(sample.slice(top), lengthOf);
  function cellsOf(row: number): string[] {
    const cells = split(rows[row].line);
    if (cells.length >= width && lengthOf(cells) <= width) return cells;
    throw fault(
      `has ${lengthOf(cells)} cells on line ${rows[row].number}, and ${width} ${header ? 'headings' : 'on the others'}`,
      'Give every row the same number.',
    );
  }
  return { header, lines: rows.map(({ number }) => number), width, cellsOf };
}
