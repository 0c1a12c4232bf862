// A list of edges, one a line, as people type it and as spreadsheets, NetworkX and Gephi save it.
import { parse } from 'csv-parse/sync';
import type { Sketch } from './graph.js';

const SOURCE = /^(source|from|src|start|(node|vertex)[ _]?[1a])$/i;
const TARGET = /^(target|to|dst|dest|destination|end|(node|vertex)[ _]?[2b])$/i;

/** A line's fields are parted by the first line's separator, or else by the first of these that it has. */
const SEPARATORS = [/\t/, /;/, /,/, /<?[-–—]+>|--|→/, /\s/, /(?<=^\w+)[-–](?=\w+$)/];

interface Row {
  readonly line: number;
  readonly fields: readonly string[];
}

/**
 * Without a comment, NetworkX's attributes, a final semicolon, or the brackets of a pair. Tuples,
 * which name the nodes of NetworkX's grids, are put in quotes.
 */
function bare(line: string): string {
  const text = line
    .replace(/^\s*(#|%|\/\/|sep=).*|\s#.*|[\s,;]\{.*/, '')
    .trim()
    .replace(/^([^;]*);$/, '$1')
    .replace(/^[([]((?:[^()]|\([^()]*\))*)[)\]],?$/, '$1');
  return text.startsWith('(') ? text.replace(/\([^()"]*\)/g, '"$&"') : text;
}

function separatorIn(text: string, usual = ''): string | undefined {
  const unquoted = text.replace(/"[^"]*"/g, 'q');
  if (usual.trim() !== '' && unquoted.includes(usual)) return usual;
  return SEPARATORS.map((pattern) => pattern.exec(unquoted)?.[0]).find(Boolean);
}

function fieldsOf(text: string, line: number, usual: string | undefined): string[] {
  const delimiter = separatorIn(text, usual) ?? ',';
  const isBlank = delimiter.trim() === '';
  try {
    const options = { delimiter, trim: !isBlank, relax_quotes: true };
    const [fields = []]: string[][] = parse(text, options);
    // A column with a missing value comes out of pandas as 1.0, 2.0 and so on.
    const names = fields.map((field) => field.trim().replace(/^(\d+)\.0+$/, '$1'));
    return isBlank && delimiter !== '\t' ? names.filter(Boolean) : names;
  } catch (cause) {
    throw new Error(`line ${line} has a quote that is not closed`, { cause });
  }
}

const MAX_LINES = 20_000;
const MAX_LINE_LENGTH = 2000;

function rowsOf(text: string): Row[] {
  const lines = text.split(/\r\n?|\n/);
  if (lines.length > MAX_LINES) throw new Error(`it has over ${MAX_LINES} lines`);
  const long = lines.findIndex(({ length }) => length > MAX_LINE_LENGTH);
  if (long >= 0) throw new Error(`line ${long + 1} is over ${MAX_LINE_LENGTH} characters long`);
  const texts = lines.map(bare);
  const usual = separatorIn(texts.find(Boolean) ?? '');
  return texts
    .map((content, i) => ({ line: i + 1, fields: fieldsOf(content, i + 1, usual) }))
    .filter(({ fields }) => fields.some(Boolean));
}

const columnsOf = ({ fields }: Row): number[] =>
  [SOURCE, TARGET].map((title) => fields.findIndex((field) => title.test(field)));

const widthOf = ({ fields }: Row): number => fields.findLastIndex(Boolean) + 1;

/** It may have a title above it. A row whose names turn up again is an edge, whatever they are. */
const findHeader = (rows: readonly Row[]): number =>
  rows
    .slice(0, 3)
    .findIndex((row) =>
      columnsOf(row).every(
        (column) =>
          column >= 0 &&
          !rows.some((other) => other !== row && other.fields.includes(row.fields[column])),
      ),
    );

/** Lists of neighbours, matrices and rows that begin with their names would otherwise pass for edges. */
function checkFields(row: Row, first: Row, header: Row | undefined): void {
  const width = widthOf(row);
  const isPlain = width === 2 || (width === 3 && Number.isFinite(+row.fields[2].replace(',', '.')));
  if (header ? width <= widthOf(header) : isPlain && width === widthOf(first)) return;
  throw new Error(
    `line ${row.line} has ${width} fields; write two nodes a line, with a numeric weight on every line or on none, or give each column a title, with "source" and "target" among them`,
  );
}

export function parseEdgeList(text: string): Sketch {
  if (/^\s*(strict\s+)?(di)?graph\b[^\n]*\s*[{[]/i.test(text.slice(0, 1000))) {
    throw new Error('it is DOT or GML; save it as GraphML, JSON or a list of edges');
  }
  const all = rowsOf(text);
  const at = findHeader(all);
  const [header, rows] = [at < 0 ? undefined : all[at], all.slice(at + 1)];
  const edges = rows.map((row) => {
    const [source, target] = (header ? columnsOf(header) : [0, 1]).map((i) => row.fields[i]);
    if (!source || !target) {
      throw new Error(
        `line ${row.line} does not name two nodes; write an edge a line, as in "0 1"`,
      );
    }
    checkFields(row, rows[0], header);
    return { source, target };
  });
  return { nodes: [], edges };
}
