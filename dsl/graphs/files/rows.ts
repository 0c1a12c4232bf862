// Cuts text into rows of fields, as people type them and as spreadsheets, NumPy, R and NetworkX save them.
import { createRequire } from 'node:module';

export interface Row {
  readonly line: number;
  readonly fields: readonly string[];
  /** The line as it was written, if it came from text. */
  readonly text?: string;
  /** Its fields are parted by dashes or arrows, so each of them is a node. */
  readonly isChain?: boolean;
}

const ARROW = /(?<![-–—])<?[-–—]+>|-{2,}|[→↔]/;

/** A line's fields are parted by the first line's separator, or else by the first of these that it has. */
const SEPARATORS = [/\t/, /;/, /,/, ARROW, /\s/, /\|/, /[-–](?<=^\w+.)(?=\w+(?:[-–]\w+)*$)/];

const MAX_LINES = 20_000;
/** NumPy writes 25 characters a number, and a matrix may have 200 in a row. */
const MAX_LINE_LENGTH = 6000;

export function linesOf(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  if (lines.length > MAX_LINES) throw new Error(`it has over ${MAX_LINES} lines`);
  const long = lines.findIndex(({ length }) => length > MAX_LINE_LENGTH);
  if (long >= 0) throw new Error(`line ${long + 1} is over ${MAX_LINE_LENGTH} characters long`);
  return lines;
}

/**
 * Comments, NetworkX's attributes, MATLAB's `A =`, the rule of a Markdown table and R's row and
 * column numbers. A spreadsheet's `#N/A` or `#REF!` is no comment.
 */
const NOISE =
  /^\s*(#(?!N\/A|[A-Z/0]+[!?])|%|\/\/|sep=).*|\s#(?!N\/A|[A-Z/0]+[!?]).*|[\s,;]\{.*|^\s*\w+ =\s*$|^[\s|:+]*---[-\s|:+]*$|\[,\d+\]|^\s*\[\d+,\]/g;

/**
 * Without noise, a final semicolon, or the brackets of a pair. Tuples, which name the nodes of
 * NetworkX's grids, are put in quotes.
 */
function bare(line: string): string {
  const text = line
    .replace(NOISE, '')
    .replace(/^ *\|(.*)\| *$/, (_, cells: string) => cells.replaceAll('|', '\t'))
    // A tab at either end stands beside an empty cell.
    .replace(/^[^\S\t]+|(?<![^\S\t])[^\S\t]+$/g, '')
    .replace(/^([^;]*);$/, '$1')
    .replace(/^\s*[([]((?:[^()]|\([^()]*\))*)[)\]],?\s*$/, '$1');
  return text.startsWith('(') ? text.replace(/\([^()"]*\)/g, '"$&"') : text;
}

function separatorIn(text: string, usual = ''): string | undefined {
  const unquoted = text.trim().replace(/"[^"]*"/g, 'q');
  if ((usual.trim() !== '' || usual === '\t') && unquoted.includes(usual)) return usual;
  return SEPARATORS.map((pattern) => pattern.exec(unquoted)?.[0]).find(Boolean);
}

/** pandas and NumPy write whole numbers as 1.0 or 1.000e+00, and Python puts names in single quotes. */
function plain(field: string): string {
  const name = field.trim().replace(/^'([^']*)'$/, '$1');
  const isFloat = /^\d+(\.0*|(\.\d+)?e[-+]\d+)$/i.test(name);
  return isFloat && Number.isSafeInteger(+name) ? `${+name}` : name;
}

function split(text: string, delimiter: string, line: number): string[] {
  if (!text.includes('"')) return text.split(delimiter === ' ' ? /\s/ : delimiter);
  // Loaded here, since every worker imports this folder and none reads a graph.
  const { parse }: typeof import('csv-parse/sync') = createRequire(import.meta.url)(
    'csv-parse/sync',
  );
  try {
    const options = { delimiter, trim: delimiter.trim() !== '', relax_quotes: true };
    return parse(text, options)[0] ?? [];
  } catch (cause) {
    throw new Error(`line ${line} has a quote that is not closed`, { cause });
  }
}

function rowOf(content: string, line: number, usual: string | undefined): Row {
  const delimiter = separatorIn(content, usual) ?? (content.includes('\t') ? '\t' : ',');
  const fields = split(delimiter === '\t' ? content : content.trim(), delimiter, line).map(plain);
  const isSpace = delimiter.trim() === '' && delimiter !== '\t';
  const isChain = /[-–—→↔]/.test(delimiter);
  return { line, fields: isSpace ? fields.filter(Boolean) : fields, isChain };
}

/** Spreadsheets keep the empty columns to the left of a table, and some programs indent by tabs. */
function withoutMargin(rows: readonly Row[]): Row[] {
  const margin = Math.min(...rows.map(({ fields }) => fields.findIndex(Boolean)));
  return rows.map((row) => ({ ...row, fields: row.fields.slice(margin) }));
}

export function rowsOf(text: string): Row[] {
  const lines = linesOf(text);
  const contents = lines.map(bare);
  const usual = separatorIn(contents.find((content) => content.trim()) ?? '');
  return withoutMargin(
    contents
      .map((content, i) => ({ ...rowOf(content, i + 1, usual), text: lines[i] }))
      .filter(({ fields }) => fields.some(Boolean)),
  );
}

export const widthOf = ({ fields }: Row): number => fields.findLastIndex(Boolean) + 1;

export const columnOf = (rows: readonly Row[], column: number): string[] =>
  rows.map(({ fields }) => fields[column] ?? '');

export function overlap(some: readonly string[], others: readonly string[]): boolean {
  const known = new Set(some);
  return others.some((name) => name !== '' && known.has(name));
}
