// A list of edges, one a row.
import { aligned, nodeColumns } from './header.js';
import {
  isBuildable,
  isNumber,
  isWhole,
  link,
  type Link,
  noting,
  type Reading,
  shown,
} from './reading.js';
import { columnOf, overlap, type Row, widthOf } from './rows.js';

const FORMAT = 'a list of edges';

function edgeOf(row: Row, columns: readonly number[]): Link {
  const [source, target] = columns.map((column) => row.fields[column]);
  // Mixed separators leave two numbers in one field, which would pass for a node's name.
  if (source && target && ![source, target].some((name) => /^\d+\s+\d[\d\s.]*$/.test(name))) {
    return link(source, target);
  }
  throw new Error(`line ${row.line} does not name two nodes; write an edge a line, as in "0 1"`);
}

/** Among numbers, `NA` or `NaN` is a gap. Among words it may be a name. */
function checkGaps(rows: readonly Row[], columns: readonly number[]): void {
  const isGap = (name: string): boolean => /^(#?n\/a|na|nan|null|none|-?inf(inity)?)$/i.test(name);
  const names = columns.flatMap((column) => columnOf(rows, column));
  const areNumbered = names.every((name) => isNumber(name) || isGap(name));
  const isMissing = (name = ''): boolean =>
    /^#(N\/A|[A-Z/0]+[!?])$/.test(name) || (areNumbered && isGap(name));
  const row = rows.find(({ fields }) => columns.some((column) => isMissing(fields[column])));
  if (row)
    throw new Error(
      `line ${row.line} has a missing value for a node; fill it in, or remove the line`,
    );
}

const tooWide = (row: Row): Error =>
  new Error(
    `line ${row.line} has ${widthOf(row)} fields; write two nodes a line, with a numeric weight on every line or on none, or give each column a title, with "source" and "target" among them, or say with --format what the file is`,
  );

/** A table of all pairs marks those that are no edges by a 0. */
function zeroNotices(rows: readonly Row[], column: number): string[] {
  const zero = rows.find(({ fields }) => /^(0|false)$/i.test(fields[column] ?? ''));
  return zero
    ? [
        `Line ${zero.line} has a weight of 0, and was read as an edge. Remove such lines if they are none.`,
      ]
    : [];
}

export function titledEdges(top: Row, rows: readonly Row[]): Reading {
  const header = aligned(top, rows);
  const columns = nodeColumns(header, rows);
  checkGaps(rows, columns);
  const edges = rows.map((row) => {
    const edge = edgeOf(row, columns);
    if (widthOf(row) > widthOf(header)) throw tooWide(row);
    return edge;
  });
  const [source, target] = columns.map((column) => shown(header.fields[column]));
  const weights = header.fields.findIndex((title) =>
    /^(weight|value|freq|connected)$/i.test(title),
  );
  const format = `${FORMAT} in the columns ${source} and ${target}`;
  return { format, nodes: [], edges, notices: zeroNotices(rows, weights) };
}

/** The first two fields of each row, or every step of a chain such as `a -- b -- c`. */
export const firstColumns = (rows: readonly Row[]): Reading => ({
  format: FORMAT,
  nodes: [],
  edges: rows.flatMap((row) =>
    Array.from({ length: row.isChain ? Math.max(1, widthOf(row) - 1) : 1 }, (_, i) =>
      edgeOf(row, [i, i + 1]),
    ),
  ),
});

/** Refuses rows that would only pass for edges, such as paths or lists of some nodes' neighbours. */
export function untitledEdges(all: readonly Row[]): Reading {
  const reading = firstColumns(all);
  const rows = all.filter(({ isChain }) => !isChain);
  const [first, second, third] = [0, 1, 2].map((column) => columnOf(rows, column));
  const isLabelled =
    !third.some(isNumber) && overlap(first, second) && !overlap(third, [...first, ...second]);
  const odd = rows.find((row) => {
    const isPlain =
      widthOf(row) === 2 || (widthOf(row) === 3 && (isLabelled || isNumber(row.fields[2])));
    return !isPlain || widthOf(row) !== widthOf(rows[0]);
  });
  if (odd) throw tooWide(odd);
  checkGaps(rows, [0, 1]);
  if (!third.some(Boolean)) return reading;
  const isIndexed =
    rows.length > 2 &&
    [0, 1].some((start) => first.every((name, i) => name === `${start + i}`)) &&
    third.every(isWhole) &&
    isBuildable(second.map((name, i) => link(name, third[i])));
  return noting(
    {
      ...reading,
      format: `${FORMAT} with ${isLabelled ? 'labels' : 'weights'} in the third column`,
    },
    ...(isIndexed
      ? ['The first column may only number the lines. If so, add the titles "id source target".']
      : []),
    ...zeroNotices(rows, 2),
  );
}
