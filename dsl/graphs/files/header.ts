// Finds the titles above a list of edges, and the two columns that hold its nodes.
import { isNumber, shown } from './reading.js';
import { columnOf, overlap, type Row, widthOf } from './rows.js';

const SOURCE = /^(source|from|src|start|origin|subject|u|i|row|(node|vertex)[1a])$/;
const TARGET = /^(target|to|dst|dest|destination|end|object|v|j|col|(node|vertex)[2b])$/;
const ATTRIBUTE =
  /^(|index|unnamed0|w|weights?|costs?|length|distance|dist|value|score|count|capacity|type|kind|label|relation|interaction|colou?r|time|timestamp|date|year|key|port)$/;
const EDGE_ID = /^(id|no|nr|n|edge|edgeid|link|linkid)$/;
/** Words that name a column, and hardly ever a node. */
const TITLE =
  /^(nodes?|vertex|vertices|edges?|graph|id|name|parent|child|person|friend|user|follow(er|ee|ing|s)|neighbou?r|gene|protein|city|station|author|employee|manager|sender|recipient|receiver|caller|callee|head|tail|left|right|first|second|column|region|item|von|nach|quelle|ziel|origen|destino|cible)/;

const wordOf = (title: string): string => title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** `from_node`, `Source ID` and `:START_ID` all say what `from`, `source` and `start` do. */
const roleOf = (title: string): string =>
  wordOf(title).replace(
    /^(node|vertex|id)(?=\D\D)|(?<=\D\D)(node|vertex)?(id|name|index|idx)?$/g,
    '',
  );

/** The columns whose titles say that they are the two ends. Whole words come before single letters. */
export function endColumns(titles: readonly string[]): number[] | undefined {
  const find = (pattern: RegExp): number => {
    const places = [...titles.keys()].filter(
      (i) => pattern.test(wordOf(titles[i])) || pattern.test(roleOf(titles[i])),
    );
    return places.find((i) => titles[i].length > 1) ?? places[0] ?? -1;
  };
  const columns = [find(SOURCE), find(TARGET)];
  return columns.includes(-1) ? undefined : columns;
}

/** Titles that differ only in a last 1 and 2, or A and B, as `id_1` and `id_2` do. */
function twinColumns(titles: readonly string[]): number[] | undefined {
  const words = titles.map(wordOf);
  for (const [i, word] of words.entries()) {
    const ending = { 0: '1', 1: '2', a: 'b' }[word.slice(-1)];
    const twin = ending && word.length > 1 ? words.indexOf(word.slice(0, -1) + ending) : -1;
    if (twin >= 0) return [i, twin];
  }
  return undefined;
}

/** `Alice` and `Bob` have one look, and `n1` and `n22` another. */
const lookOf = (name: string): string =>
  isNumber(name)
    ? '0'
    : name
        .replace(/\p{Lu}+/gu, 'A')
        .replace(/[\p{Ll}\p{Lo}]+/gu, 'a')
        .replace(/\d+/g, '0')
        .replace(/[ -]A?a?/g, '');

const stemOf = (name: string): string =>
  wordOf(name.replace(/\d+|[ _-]\p{L}$|(?<=\p{Ll})\p{Lu}$/gu, ''));

/** As `node1` and `node2` are among `node3` and `node4`. */
function areAmong(titles: readonly string[], names: readonly string[]): boolean {
  const stems = new Set(names.map(stemOf));
  return titles.every((title) => stems.has(stemOf(title)));
}

const fieldsIn = (rows: readonly Row[]): string[] => rows.flatMap(({ fields }) => fields);

/** A row whose names turn up again is an edge, whatever they are. */
export const standsApart = (row: Row, others: readonly Row[]): boolean =>
  !overlap(row.fields, fieldsIn(others));

/** Whether a row that stands apart is titles, and not an edge that is cut off from the others. */
export function looksLikeTitles(row: Row, body: readonly Row[]): boolean {
  const titles = row.fields.filter(Boolean);
  if (body.length === 0) return false;
  if (titles.some(isNumber)) {
    // pandas numbers columns that have no names, and leaves the corner above its index empty.
    const areWords = !fieldsIn(body).some(isNumber);
    return (row.fields[0] === '' || areWords) && titles.every((title, i) => title === `${i}`);
  }
  if (!standsApart(row, body)) return false;
  if (
    row.fields[0] === '' ||
    row.fields.some((title, i) => title !== '' && columnOf(body, i).every(isNumber))
  )
    return true;
  const names = fieldsIn(body);
  if (areAmong(titles, names)) return false;
  const looks = new Set(names.map(lookOf));
  const isShort = (name: string): boolean => name.length <= 1;
  return (
    twinColumns(titles) !== undefined ||
    titles.some((title) => TITLE.test(wordOf(title))) ||
    titles.every((title) => !looks.has(lookOf(title))) ||
    (names.every(isShort) && !titles.some(isShort))
  );
}

/** The place of a row that calls two columns source and target, or the like. It may have a title above it. */
export const findNamedHeader = (rows: readonly Row[]): number =>
  rows.slice(0, 5).findIndex((row, at) => {
    const ends = endColumns(row.fields)?.map((column) => row.fields[column]);
    if (!ends || row.fields.some(isNumber)) return false;
    const others = fieldsIn(rows.toSpliced(at, 1));
    // `i j` is a header above numbers, and may be an edge among other letters.
    const isLetter = (name: string): boolean => /^\p{L}$/u.test(name);
    if (ends.every(isLetter) && (at > 0 || others.length === 0) && !others.some(isNumber))
      return false;
    return (
      !overlap(ends, others) &&
      !areAmong(ends, others) &&
      (others.length > 0 || /^(source|from)$/i.test(ends[0]))
    );
  });

/** R and pandas print no title above the names of the rows. */
export function aligned(header: Row, body: readonly Row[]): Row {
  const isShort = body.length > 0 && body.every((row) => widthOf(row) === widthOf(header) + 1);
  const hasRowNames =
    /^\s/.test(header.text ?? '') || body.every(({ text = '' }) => text.startsWith('"'));
  return isShort && hasRowNames ? { ...header, fields: ['', ...header.fields] } : header;
}

export function nodeColumns(header: Row, body: readonly Row[]): number[] {
  const titles = header.fields.slice(0, widthOf(header));
  const named = endColumns(titles) ?? twinColumns(titles);
  const isPair = titles.length <= 2 && !titles.some((title) => /^weights?$/i.test(title));
  if (named || isPair) return named ?? [0, 1];
  const left = [...titles.keys()].filter((i) => !ATTRIBUTE.test(wordOf(titles[i])));
  if (left.length === 2) return left;
  const cells = (column: number): string[] => columnOf(body, column);
  const share = ([a, b]: readonly number[]): boolean =>
    b !== undefined && overlap(cells(a), cells(b));
  const worded = left.filter((i) => !cells(i).every(isNumber));
  const unnumbered = left.filter((i) => !EDGE_ID.test(wordOf(titles[i])));
  if (share(unnumbered)) return unnumbered.slice(0, 2);
  if (worded.length === 2) return worded;
  // As in `id, name, parent_id`.
  const partners = left.slice(1).filter((i) => share([left[0], i]));
  if (partners.length === 1) return [left[0], partners[0]];
  throw new Error(
    `it is not clear which two of the columns ${titles.slice(0, 12).map(shown).join(', ')} hold the nodes; call them "source" and "target"`,
  );
}
