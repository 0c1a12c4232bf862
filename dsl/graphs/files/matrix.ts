// Adjacency matrices, with or without labels, as NumPy, pandas, R, MATLAB and spreadsheets write them.
import {
  areDistinct,
  isBuildable,
  isNumber,
  isWhole,
  link,
  noting,
  numbered,
  type Reading,
} from './reading.js';
import { type Row, widthOf } from './rows.js';

type Cells = readonly (readonly number[])[];

function valueOf(cell = ''): number {
  if (/^(|[-.]|f|false|no|n\/?a|nan|none|null|inf|infinity)$/i.test(cell)) return 0;
  if (/^(t|true|yes|x)$/i.test(cell)) return 1;
  return isNumber(cell) ? +cell.replace(',', '.') : NaN;
}

const everyCell = (
  cells: Cells,
  holds: (value: number, i: number, j: number) => boolean,
): boolean => cells.every((row, i) => row.every((value, j) => holds(value, i, j)));
const isBinary = (cells: Cells): boolean => everyCell(cells, (value) => value === 0 || value === 1);
const isHollow = (cells: Cells): boolean => cells.every((row, i) => row[i] === 0);
const isSymmetric = (cells: Cells): boolean =>
  everyCell(cells, (value, i, j) => value === cells[j][i]);

/** The square of numbers that starts in this column, if that is what the rows hold. */
function squareOf(rows: readonly Row[], from: number): Cells | undefined {
  const end = from + rows.length;
  const fits = (row: Row): boolean => row.fields.length >= end && widthOf(row) <= end;
  if (rows.length === 0 || !rows.every(fits)) return undefined;
  const cells = rows.map(({ fields }) => fields.slice(from, end).map(valueOf));
  return everyCell(cells, (value) => !Number.isNaN(value)) ? cells : undefined;
}

export function fromCells(cells: Cells, rows = numbered(cells.length, 0), columns = rows): Reading {
  const edges = cells.flatMap((row, i) =>
    row.flatMap((value, j) => (value === 0 ? [] : link(rows[i], columns[j]))),
  );
  const reading = { format: 'an adjacency matrix', nodes: rows, edges };
  return isBinary(cells)
    ? reading
    : noting(reading, 'Every entry other than 0 was read as an edge.');
}

/** Whether three rows of three could as well be three edges with their weights. */
const couldBeEdges = (cells: Cells): boolean =>
  cells.length === 3 &&
  !isBinary(cells) &&
  cells.every((row) => row.slice(0, 2).every((value) => isWhole(`${value}`))) &&
  isBuildable(cells.map(([source, target]) => link(source, target)));

/** Two rows of two are always edges. As a matrix they could only be the one edge that they also list. */
const looksAdjacent = (cells: Cells): boolean =>
  cells.length > 2 &&
  (isHollow(cells) || isBinary(cells) || (isSymmetric(cells) && !couldBeEdges(cells)));

/** As in 0, 1, 2 or V1, V2, V3: made up by the writer, and so no node's name. */
const areAutomatic = (labels: readonly string[]): boolean =>
  [0, 1].some((first) =>
    labels.every((label, i) => label.replace(/^(V|X|Var|Column ?)/, '') === `${first + i}`),
  );

/** R turns a column's name into one that a variable could have. */
const mangled = (name: string): string =>
  name.replace(/^(?=\d)/, 'X').replace(/[^\p{L}\p{N}_.]/gu, '.');

function withBothLabels([top, ...body]: readonly Row[], isSure: boolean): Reading | undefined {
  const cells = squareOf(body, 1);
  const titles = top.fields.slice(0, widthOf(top));
  if (!cells || ![0, 1].includes(titles.length - body.length)) return undefined;
  const rows = body.map(({ fields }) => fields[0]);
  const asRow = (title: string): string =>
    rows.includes(title)
      ? title
      : (rows.find((name) => name.toLowerCase() === title.toLowerCase()) ?? title);
  const columns = titles.slice(-body.length).map(asRow);
  if (!areDistinct(rows) || !areDistinct(columns) || rows.length < 2) return undefined;
  if (columns.every((name) => rows.includes(name))) {
    // In a table of nothing but numbers, the first row and column may match by chance.
    const isBare =
      titles.length > body.length && (isNumber(titles[0]) || /^(true|false)$/i.test(titles[0]));
    if (rows.length === 2 && areAutomatic(rows) && !isSure && !isHollow(cells)) return undefined;
    if (!isBare || isSure) return fromCells(cells, rows, columns);
    if (!areAutomatic(columns) || !isBinary(cells) || rows.length < 3) return undefined;
    const notice =
      'The first row and column were read as labels. If they are weights, give --no-header.';
    return noting(fromCells(cells, rows, columns), notice);
  }
  if (titles.every(isNumber) && titles.length > body.length) return undefined;
  if (!isSure && !looksAdjacent(cells)) return undefined;
  if (areAutomatic(columns) || rows.every((name, i) => mangled(name) === columns[i])) {
    return fromCells(cells, rows);
  }
  return areAutomatic(rows) ? fromCells(cells, columns) : undefined;
}

/** The matrix that the rows hold, if any. Unless `isSure`, it must also look more like one than like edges. */
export function findMatrix(
  rows: readonly Row[],
  isSure: boolean,
  header?: boolean,
): Reading | undefined {
  const accepted = (
    body: readonly Row[],
    from: number,
    labels?: readonly string[],
  ): Reading | undefined => {
    const cells = squareOf(body, from);
    if (!cells || !(isSure || looksAdjacent(cells))) return undefined;
    if (labels && (labels.length !== cells.length || !areDistinct(labels))) return undefined;
    const reading = fromCells(cells, labels && [...labels]);
    if (isSure || from > 0 || !couldBeEdges(cells)) return reading;
    return noting(reading, 'The rows may also be edges with weights. If so, give --format edges.');
  };
  const [top, ...body] = rows;
  const titled = (): Reading | undefined =>
    withBothLabels(rows, isSure && header === true) ??
    accepted(body, 0, top.fields.slice(0, widthOf(top)));
  const isCornered =
    top.fields[0] === '' && widthOf(top) > 2 && areAutomatic(top.fields.slice(1, widthOf(top)));
  const untitled = (): Reading | undefined =>
    accepted(rows, 0) ??
    accepted(
      rows,
      1,
      rows.map(({ fields }) => fields[0]),
    );
  return (
    (header === false ? undefined : titled()) ?? ((header ?? isCornered) ? undefined : untitled())
  );
}

/** Zeros and ones that were no adjacency matrix would make a nonsense of any other reading. */
export function refuseOtherMatrix(rows: readonly Row[]): void {
  const inner = rows.slice(1).map((row) => row.fields.slice(1, widthOf(row)));
  const cells = inner.map((row) => row.map(valueOf));
  const isWide = inner.every(({ length }) => length >= 2) && inner.flat().length >= 4;
  const hasZero = inner.some((row) => row.some((cell) => valueOf(cell) === 0));
  if (!isWide || !hasZero || !isBinary(cells)) return;
  const edges = rows.map(({ fields }) => link(fields[0], fields[1]));
  if (rows.every((row) => widthOf(row) === 3) && isBuildable(edges)) return;
  throw new Error(
    'it is a matrix whose rows and columns are not the same nodes, such as an incidence or biadjacency matrix; give a square adjacency matrix or a list of edges',
  );
}
