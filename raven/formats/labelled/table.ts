/** What the columns of labels.csv mean. Every error's message continues the file's name. */
import { group, groups, max, range } from 'd3';
import { type Split, splitNamed } from '../source.js';
import { parseTable, type Row, type Table } from './csv.js';
import { classLabelling, fold, type Labelling, tagLabelling, truthOf } from './labels.js';

const LABEL_HEADING = /^(labels?|class(es)?|category|tags?|target)$/i;
const ASIDE_HEADING = /^(|id|index|notes?|remarks?|comments?|description|source)$/i;
const SPLIT_HEADING = /^(split|set|subset)$/i;
const TAG_SEPARATOR = /[;|,]/;

export interface Listing extends Labelling {
  readonly files: readonly string[];
  readonly splits: readonly (Split | undefined)[];
}

export function isTableName(file: string): boolean {
  return file.toLowerCase() === 'labels.csv';
}

/** The images that a cell may mean: by path, or else by name, with or without the extension. */
function imageFinder(images: readonly string[]): (cell: string) => string[] {
  const stem = (path: string): string => path.replace(/\.\w+$/, '');
  const name = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
  const exact = new Set(images);
  const indexes = [String, stem, name, (path: string) => stem(name(path))].map((key) =>
    group(images, (image) => fold(key(image))),
  );
  return (cell) => {
    const path = cell.replaceAll('\\', '/').replace(/^\.\//, '');
    if (exact.has(path)) return [path];
    const key = fold(path);
    return indexes.find((index) => index.has(key))?.get(key) ?? [];
  };
}

function fileOf({ line, cells }: Row, column: number, find: (cell: string) => string[]): string {
  const cell = cells[column] ?? '';
  const found = find(cell);
  if (found.length === 1) return found[0];
  if (cell === '') throw new Error(`names no image on line ${line}`);
  const fault =
    found.length === 0 ? 'is missing or is not a PNG or JPEG' : `may be ${found[0]} or ${found[1]}`;
  throw new Error(`names ${JSON.stringify(cell)} on line ${line}, which ${fault}`);
}

function splitIn({ line, cells }: Row, column: number): Split | undefined {
  if (column < 0) return undefined;
  const cell = cells[column] ?? '';
  const split = splitNamed(cell);
  if (split !== undefined) return split;
  throw new Error(`has the split "${cell}" on line ${line}, not train, val or test`);
}

function flagLabelling(rows: readonly Row[], columns: number[], outputs: string[]): Labelling {
  const marked = rows.map(({ line, cells }) =>
    range(columns.length).filter((output) => {
      const cell = cells[columns[output]] ?? '';
      const truth = truthOf(cell);
      if (truth !== undefined) return truth === 1;
      throw new Error(
        `has "${cell}" under ${outputs[output]} on line ${line}, but several columns of labels ` +
          'take only 0 and 1, and a column of classes needs the heading "label"',
      );
    }),
  );
  return { kind: 'binary', outputs, marked };
}

function columnLabelling(rows: readonly Row[], column: number, heading: string): Labelling {
  const cells = rows.map((row) => row.cells[column] ?? '');
  if (/^(labels|tags)$/i.test(heading) && cells.some((cell) => TAG_SEPARATOR.test(cell))) {
    const split = (cell: string): string[] => cell.split(TAG_SEPARATOR).map((tag) => tag.trim());
    return tagLabelling(cells.map((cell) => split(cell).filter(Boolean)));
  }
  if (cells.includes('')) throw new Error(`has no label on line ${rows[cells.indexOf('')].line}`);
  const truths = cells.map(truthOf);
  if (truths.includes(undefined) || new Set(truths).size < 2) return classLabelling(cells);
  return flagLabelling(rows, [column], [heading]);
}

function labellingOf({ header, fileColumn, rows }: Table, splitColumn: number): Labelling {
  const width = header?.length ?? max(rows, ({ cells }) => cells.findLastIndex(Boolean) + 1)!;
  const long = rows.find(({ cells }) => cells.slice(width).some(Boolean));
  if (long !== undefined) throw new Error(`has more cells than headings on line ${long.line}`);
  const others = range(width).filter(
    (column) =>
      column !== fileColumn &&
      column !== splitColumn &&
      !ASIDE_HEADING.test(header?.[column] ?? 'label'),
  );
  const named = others.filter((column) => LABEL_HEADING.test(header?.[column] ?? ''));
  const columns = named.length === 1 ? named : others;
  if (columns.length === 0) throw new Error('has no column of labels');
  if (columns.length === 1)
    return columnLabelling(rows, columns[0], header?.[columns[0]] ?? 'label');
  const outputs = columns.map((column, at) => header?.[column] ?? `label-${at + 1}`);
  return flagLabelling(rows, columns, outputs);
}

/** The images that a table lists, in the order of their paths, with their labels. */
export function readTable(text: string, images: readonly string[]): Listing {
  const find = imageFinder(images);
  const table = parseTable(text, (cell) => find(cell).length > 0);
  const { header = [], fileColumn, rows } = table;
  const splitColumn = header.findIndex((heading) => SPLIT_HEADING.test(heading));
  const files = rows.map((row) => fileOf(row, fileColumn, find));
  const splits = rows.map((row) => splitIn(row, splitColumn));
  const labelling = labellingOf(table, splitColumn);
  const says = (at: number): string => `${splits[at]} ${labelling.marked[at]}`;
  const kept = groups(rows.keys(), (at) => files[at])
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([file, [first, ...repeats]]) => {
      const other = repeats.find((at) => says(at) !== says(first));
      if (other === undefined) return first;
      throw new Error(
        `lists ${file} in two ways, on lines ${rows[first].line} and ${rows[other].line}`,
      );
    });
  return {
    ...labelling,
    files: kept.map((at) => files[at]),
    splits: kept.map((at) => splits[at]),
    marked: kept.map((at) => labelling.marked[at]),
  };
}
