/** A table with a row of pixels for each image, as Kaggle gives MNIST. */
import { basename } from 'node:path';
import { greatest, groups, mean, range, sort } from 'd3';
import { fault } from '../../io/files.js';
import { cleaned } from '../labelled/cells.js';
import { chosenColumn, type Column, isLabelHeading, titlesOf } from '../labelled/columns.js';
import { INDEX_HEADING, readTable } from '../labelled/csv.js';
import { splitNamed } from '../split-names.js';
import type { ArrayFormat, NamedArray, Wishes } from './array.js';
import { valueOf, type WideTable, wideTable } from './wide-table.js';

const MAX_MB = 256;
const SAMPLE_ROWS = 300;
const CHOOSE = 'Name the labels with --label-column, by their heading or their number from 1.';

const isImageSize = (count: number): boolean =>
  count >= 4 && [1, 3].some((channels) => Number.isInteger(Math.sqrt(count / channels)));

const isNumeric = ({ cells }: Column): boolean =>
  mean(cells, (cell) => Number(!Number.isNaN(valueOf(cell))))! > 0.5;

/** Each column with a sample of its cells, taken evenly, as a table may be sorted by its labels. */
function sampled({ header, lines, width, cellsOf }: WideTable): Column[] {
  const rows = range(0, lines.length, Math.ceil(lines.length / SAMPLE_ROWS)).map(cellsOf);
  return range(width).map((at) => ({
    at,
    heading: header?.[at],
    cells: rows.map((row) => row[at].trim()),
  }));
}

/** Whether a column numbers the rows. */
function isIndex({ at, heading, cells }: Column, others: number): boolean {
  if (heading !== undefined) return INDEX_HEADING.test(heading) || /^(image_?)?id$/i.test(heading);
  const rises = cells.every((cell, row) => row === 0 || valueOf(cell) > valueOf(cells[row - 1]));
  return at === 0 && rises && isImageSize(others - 1);
}

/** Of the first column and the last, the one that is no corner of an image. */
function endWithLabels(columns: readonly Column[]): Column {
  const ends = [
    [columns[0], columns[1]],
    [columns.at(-1)!, columns.at(-2)!],
  ];
  const variety = ({ cells }: Column): number => new Set(cells.map(valueOf)).size;
  const agreement = ([end, next]: Column[]): number =>
    mean(end.cells, (cell, row) => Number(valueOf(cell) === valueOf(next.cells[row])))!;
  const possible = ends.filter(
    ([end]) => variety(end) > 1 && end.cells.map(valueOf).every(Number.isInteger),
  );
  const [clear] = possible.filter((own) =>
    possible.every(
      (other) =>
        other === own ||
        2 * variety(own[0]) <= variety(other[0]) ||
        agreement(own) + 0.3 < agreement(other),
    ),
  );
  if (clear) return clear[0];
  throw fault('does not show whether its first column or its last holds the labels', CHOOSE);
}

const stemOf = ({ heading = '' }: Column): string => heading.replace(/\d+/g, '');

function labelsAmong(columns: readonly Column[], isLabels = false): Column[] {
  const named = columns.filter(
    (column) => isLabelHeading(column) || /^(y|digit)$/i.test(column.heading ?? ''),
  );
  if (named.length > 0) return named;
  if (isLabels) return [...columns];
  const numeric = columns.filter(isNumeric);

  const stem = greatest(groups(numeric, stemOf), ([, alike]) => alike.length)?.[0];
  const odd = columns.filter((column) => !isNumeric(column) || stemOf(column) !== stem);
  if (odd.length === 1) return odd;
  if (isImageSize(numeric.length - 1)) return [endWithLabels(numeric)];
  if (odd.length > 0 && isImageSize(columns.length - odd.length)) {
    throw fault(`has several columns that may be its labels: ${titlesOf(odd)}`, CHOOSE);
  }
  return [];
}

/** Headings such as pixel7 or 3x12 say where a pixel belongs, however the columns were shuffled. */
function inOrder(pixels: readonly Column[]): readonly Column[] {
  if (new Set(pixels.map(stemOf)).size > 1) return pixels;
  return sort(pixels, ({ heading = '' }) =>
    heading.replace(/\d+/g, (number) => number.padStart(9, '0')),
  );
}

interface Roles {
  readonly pixels: readonly Column[];
  readonly labels: readonly Column[];
  readonly split?: Column;
  readonly unused: readonly Column[];
}

function rolesOf(all: readonly Column[], { labelColumns, splitColumn, isLabels }: Wishes): Roles {
  const split = splitColumn
    ? chosenColumn(all, splitColumn, '--split-column')
    : all.find(({ cells }) => cells.every((cell) => splitNamed(cell)));
  const free = all.filter(
    (column) => column !== split && !isIndex(column, all.length - 1) && column.cells.some(Boolean),
  );
  const labels =
    labelColumns?.map((name) => chosenColumn(all, name, '--label-column')) ??
    labelsAmong(free, isLabels);
  const pixels = isLabels
    ? []
    : free.filter(
        (column) => !labels.includes(column) && isNumeric(column) && !isLabelHeading(column),
      );
  if (!isLabels && pixels.length < 4) {
    throw fault(
      'has no columns of pixels',
      'If it labels image files, give their folder as --data.',
    );
  }
  const used = new Set([...pixels, ...labels, split]);
  return {
    pixels: inOrder(pixels),
    labels,
    split,
    unused: all.filter((column) => !used.has(column) && column.cells.some(Boolean)),
  };
}

function readRows(
  { lines, cellsOf }: WideTable,
  rows: readonly number[],
  { pixels, labels }: Roles,
): [Float32Array, string[]] {
  const values = new Float32Array(rows.length * pixels.length);
  const places = pixels.map(({ at }) => at);
  const names = rows.flatMap((row, image) => {
    const cells = cellsOf(row);
    for (let pixel = 0; pixel < places.length; pixel++) {
      const value = (values[image * places.length + pixel] = valueOf(cells[places[pixel]]));
      if (Number.isFinite(value)) continue;
      throw fault(
        `has "${cells[places[pixel]].trim()}" in ${titlesOf([pixels[pixel]])} on line ${lines[row]}`,
        'Give a number for every pixel.',
      );
    }
    return labels.map(({ at }) => cells[at].trim());
  });
  return [values, cleaned(names)];
}

function open(path: string, wishes: Wishes): NamedArray[] {
  const table = wideTable(readTable(path, MAX_MB)[0]);
  const roles = rolesOf(sampled(table), wishes);
  const { pixels, labels, split, unused } = roles;
  const splitOf = (row: number): string => {
    const cell = table.cellsOf(row)[split!.at].trim();
    const found = splitNamed(cell);
    if (found) return ` (${found})`;
    throw fault(`has the split "${cell}" on line ${table.lines[row]}`, 'Give train, val or test.');
  };
  const notices =
    unused.length > 0
      ? [`These columns of ${basename(path)} are not used: ${titlesOf(unused)}.`]
      : [];
  return groups(range(table.lines.length), (row) => (split ? splitOf(row) : '')).flatMap(
    ([part, rows]) => {
      const [values, names] = readRows(table, rows, roles);
      const common = { path, title: path, lines: rows.map((row) => table.lines[row]) };
      const arrays: NamedArray[] = [
        {
          ...{ ...common, name: basename(path) + part, role: 'examples', type: 'floats', notices },
          ...{
            shape: [rows.length, pixels.length],
            bytes: values.byteLength,
            values: () => values,
          },
        },
        {
          ...{
            ...common,
            name: `${titlesOf(labels)} of ${basename(path)}${part}`,
            role: 'labels',
            type: 'text',
          },
          ...{ shape: [rows.length, labels.length], bytes: 0, values: () => names },
        },
      ];
      return arrays.filter(({ shape }) => shape[1] > 0);
    },
  );
}

export const csvFormat: ArrayFormat = { name: /\.([ct]sv|txt)$/i, open };
