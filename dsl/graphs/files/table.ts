// Decides what rows of fields mean. Nothing in such a file says so, so each reading must earn its place.
import { firstColumns, titledEdges, untitledEdges } from './edge-list.js';
import { findNamedHeader, looksLikeTitles, standsApart } from './header.js';
import { findMatrix, refuseOtherMatrix } from './matrix.js';
import {
  areComplete,
  areMutual,
  byPlace,
  fromLists,
  fromSif,
  listsOf,
  looksLikeSif,
  marked,
  multiline,
} from './neighbours.js';
import {
  isBuildable,
  isNumber,
  isWhole,
  link,
  namesIn,
  noting,
  numbered,
  type Reading,
  type TableOptions,
} from './reading.js';
import { type Row, widthOf } from './rows.js';

const pairsIn = (rows: readonly Row[]): Reading['edges'] =>
  rows.map(({ fields }) => link(fields[0], fields[1]));

/** Rows such as `010` hold a digit a cell. */
function spaced(rows: readonly Row[]): readonly Row[] {
  const isDigits = (row: Row): boolean =>
    widthOf(row) === 1 && row.fields[0].length === rows.length && /^[01]+$/.test(row.fields[0]);
  return rows.every(isDigits) ? rows.map((row) => ({ ...row, fields: [...row.fields[0]] })) : rows;
}

/** A count of nodes tells of those that no edge names. */
function withAllNodes(reading: Reading, count: number): Reading | undefined {
  const names = [...namesIn(reading)];
  if (names.length >= count) return names.length === count ? reading : undefined;
  const first = [0, 1].find((start) =>
    names.every((name) => isWhole(name) && +name >= start && +name < start + count),
  );
  return first === undefined
    ? first
    : { ...reading, nodes: numbered(count, names.includes('0') ? 0 : 1) };
}

/** The graph under a first line, or two, that counts its nodes and perhaps its edges, if they agree with it. */
function counted(rows: readonly Row[]): Reading | undefined {
  const lines =
    rows.length > 2 &&
    rows
      .slice(0, 2)
      .every((row) => widthOf(row) === 1 && isWhole(row.fields[0]) && !/^0./.test(row.fields[0])) &&
    widthOf(rows[2]) > 1
      ? 2
      : 1;
  const [counts, body] = [listsOf(rows.slice(0, lines)).flat(), rows.slice(lines)];
  if (body.length === 0 || counts.length > 3 || !counts.every(isWhole) || rows[0].isChain)
    return undefined;
  const [n, m] = [+counts[0], +counts.at(-1)!];
  if (counts.length === 3 && +counts[1] !== n) return undefined;
  if (body.length === n) {
    const matrix = m === n && findMatrix(spaced(body), false, false);
    const lists = byPlace(body);
    if (matrix) return matrix;
    if (lists && (counts.length === 1 || fromLists(lists).edges.length === 2 * m))
      return fromLists(lists);
  }
  const width = widthOf(body[0]);
  if (![2, 3].includes(width) || body.some((row) => widthOf(row) !== width)) return undefined;
  if (width === 3 && !body.every(({ fields }) => isNumber(fields[2]))) return undefined;
  const edges = firstColumns(body);
  if (counts.length === 1 && body.length === n && namesIn(edges).size !== n) return edges;
  if (counts.length > 1 && body.length !== m) {
    return body.length === n && namesIn(edges).size === m ? edges : undefined;
  }
  return withAllNodes(edges, n);
}

/** As counts where the first line could be no edge of the graph, and otherwise as an edge, with a notice. */
function underCounts(rows: readonly Row[]): Reading | undefined {
  const reading = counted(rows);
  if (!reading) return undefined;
  const [top, ...body] = rows;
  const isLikeOthers = body.every((row) => widthOf(row) === widthOf(top)) && widthOf(top) > 1;
  if (isLikeOthers && !isBuildable(reading.edges)) return undefined;
  if (isLikeOthers && namesIn(reading).size > namesIn({ edges: reading.edges }).size)
    return undefined;
  if (isLikeOthers && isBuildable(pairsIn(rows))) {
    const notice = `The first line may be counts of nodes and edges, but was read as an edge. Give --header if it is counts, or --no-header if it is an edge.`;
    return noting(untitledEdges(rows), notice);
  }
  const notice = 'The first line was read as counts. If it is an edge, give --no-header.';
  return isLikeOthers
    ? noting(reading, notice)
    : { ...reading, format: `${reading.format} under counts` };
}

function asLists(rows: readonly Row[]): Reading | undefined {
  const told = marked(rows) ?? multiline(rows);
  if (told) return fromLists(told);
  if (rows.some(({ isChain }) => isChain)) return undefined;
  const lists = listsOf(rows);
  const widths = new Set(lists.map(({ length }) => length));
  if (widths.size > 1) return areComplete(lists) ? fromLists(lists) : undefined;
  if (widths.has(2) || !areMutual(lists)) return undefined;
  const notice = 'The lines may also be edges with weights. If so, give --format edges.';
  return widths.has(3) ? noting(fromLists(lists), notice) : fromLists(lists);
}

/** Rows that are known to have no header. */
function headless(rows: readonly Row[]): Reading {
  const found = findMatrix(spaced(rows), false, false) ?? asLists(rows);
  if (found) return found;
  if (looksLikeSif(rows)) return fromSif(rows);
  refuseOtherMatrix(rows);
  return untitledEdges(rows);
}

function underTitles(top: Row, body: readonly Row[]): Reading {
  const isRagged = body.some((row) => widthOf(row) !== widthOf(body[0]));
  if (isRagged && areComplete(listsOf(body)) && body.some((row) => widthOf(row) > widthOf(top))) {
    return fromLists(listsOf(body));
  }
  if (top.fields[0] !== '' || widthOf(top) > 3) refuseOtherMatrix([top, ...body]);
  return titledEdges(top, body);
}

/** A caption is words above the table that do not match its columns. */
function isCaption(top: Row, body: readonly Row[]): boolean {
  const words = top.fields.filter(Boolean);
  const isOtherwiseParted =
    /^[^,;\t]*[,;\t\s]*$/.test(top.text ?? ',.') && /[,;\t]/.test(body[0]?.text ?? '');
  return (
    body.length > 0 &&
    !words.every(isNumber) &&
    standsApart({ ...top, fields: words.filter((word) => !isNumber(word)) }, body) &&
    (words.length === 1
      ? words[0].length > 3
      : words.length > widthOf(body[0]) ||
        (isOtherwiseParted && words.some(({ length }) => length > 3)))
  );
}

function guessed(rows: readonly Row[], captions = 0): Reading {
  const [top, ...body] = rows;
  const at = findNamedHeader(rows);
  const matrix = findMatrix(spaced(rows), false);
  // The nodes of a labelled matrix may be called `u` and `v`, but a named header has no zeros under all its titles.
  if (at >= 0 && !(matrix && at === 0 && rows.length > 4))
    return titledEdges(rows[at], rows.slice(at + 1));
  const found =
    matrix ??
    (widthOf(top) === 1
      ? (underCounts(rows) ?? asLists(rows))
      : (asLists(rows) ?? underCounts(rows)));
  if (found) return found;
  if (captions < 3 && isCaption(top, body)) {
    return noting(guessed(body, captions + 1), `Line ${top.line} was passed over as a title.`);
  }
  if (looksLikeSif(rows) && !looksLikeTitles(top, body)) return fromSif(rows);
  if (looksLikeTitles(top, body)) return underTitles(top, body);
  if (top.fields[0] === '' && widthOf(top) > 2) {
    throw new Error(
      'it looks like a matrix with labels, but is not a square of numbers with the same labels on both sides; mend it',
    );
  }
  const reading = headless(rows);
  const mayBeTitles =
    standsApart(top, body) && !top.fields.some(isNumber) && isBuildable(pairsIn(body));
  return mayBeTitles
    ? noting(reading, `If line ${top.line} holds titles, give --header.`)
    : reading;
}

export function fromRows(rows: readonly Row[], { format, header }: TableOptions): Reading {
  if (rows.length === 0) return firstColumns(rows);
  const [top, ...below] = rows;
  const body = header ? below : rows;
  if (format === 'sif') return fromSif(body);
  if (format === 'neighbours') return fromLists(marked(body) ?? multiline(body) ?? listsOf(body));
  if (format === 'matrix') {
    const matrix =
      findMatrix(spaced(rows), true, header) ??
      (header && below.length > 0 && findMatrix(spaced(below), true));
    if (matrix) return matrix;
    throw new Error(
      'it is not a square of numbers, with or without labels; mend it, or leave out --format',
    );
  }
  if (format === 'edges') {
    const isTitled =
      header === false ? false : findNamedHeader(rows) === 0 || looksLikeTitles(top, below);
    return isTitled ? titledEdges(top, below) : firstColumns(body);
  }
  if (header === undefined) return guessed(rows);
  if (!header || below.length === 0) return header ? firstColumns([]) : headless(rows);
  const found = findMatrix(rows, false, true) ?? counted(rows);
  return (
    found ??
    (top.fields.some(isNumber) || isCaption(top, below) ? headless(below) : underTitles(top, below))
  );
}
