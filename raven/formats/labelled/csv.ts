/** Finds the table in a CSV file as spreadsheets and people save it. */
import { type Options, parse } from 'csv-parse/sync';
import { greatest } from 'd3';
import { isImageName } from '../../images/read.js';
import { readBytes, readText } from '../../io/files.js';

const DELIMITERS = [',', ';', '\t', '|'];
export const INDEX_HEADING = /^(|unnamed: ?\d+|index|idx|level_0|row|#|no\.?|\.\.\.1)$/i;
const FILE_HEADING = /^(file|image|img|picture|photo)?[ _-]?(file|name|filename|path|id)?s?$/i;
export const FOOTER = /^(```|(grand )?totals?:?$|sum$)/i;
const SAMPLE_LINES = 200;

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  /** Undefined if the file starts with its data. */
  readonly header?: readonly string[];
  readonly fileColumn: number;
  readonly rows: readonly Row[];
}

const filled = ({ cells }: Row): number => cells.filter(Boolean).length;

function parseRows(
  text: string,
  options: Pick<Options, 'delimiter' | 'to_line' | 'skip_records_with_error'>,
): Row[] {
  const rows: Row[] = [];
  parse(text, {
    ...options,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    on_record(cells: string[], { lines: line }) {
      rows.push({ line, cells: cells.map((cell) => cell.trim()) });
      return undefined;
    },
  });
  return rows.filter((row) => filled(row) > 0 && !/^#( |$)/.test(row.cells[0]));
}

/** The delimiter that most often sets an image's name apart from other cells, if any does. */
export function delimiterOf(
  text: string,
  namesImage: (cell: string) => boolean,
): string | undefined {
  const score = (delimiter: string): number => {
    const rows = parseRows(text, {
      delimiter,
      to_line: SAMPLE_LINES,
      skip_records_with_error: true,
    });
    return rows.filter(({ cells }) => cells.length > 1 && cells.some(namesImage)).length;
  };
  return [greatest(DELIMITERS, score)!, ' '].find((delimiter) => score(delimiter) > 0);
}

export function csvRows(text: string, delimiter = ','): Row[] {
  try {
    return parseRows(text, { delimiter });
  } catch (cause) {
    throw new Error(`is not valid CSV (${(cause as Error).message.split('\n')[0]})`, { cause });
  }
}

/**
 * The rows from the first that names an image, and the header above them. `exists` tells whether
 * a cell names a file of the folder. An error's message continues the file's name.
 */
export function tableIn(all: readonly Row[], exists: (cell: string) => boolean, reader = 2): Table {
  const namesImage = (cell: string): boolean => isImageName(cell) || exists(cell);
  const isFileHeading = (cell: string): boolean => cell !== '' && FILE_HEADING.test(cell);
  // A heading such as 0 or cat may be an image's name without its extension.
  const isHeader = ({ cells }: Row, next?: Row): boolean =>
    reader > 1 &&
    !cells.some(isImageName) &&
    cells.some((cell, at) => isFileHeading(cell) && !exists(cell) && exists(next?.cells[at] ?? ''));
  const first = all.findIndex(
    (row, at) => row.cells.length > 1 && row.cells.some(exists) && !isHeader(row, all[at + 1]),
  );
  if (first < 0) {
    const named = all.flatMap(({ cells }) => cells).find(isImageName);
    const example = named === undefined ? '' : ` ("${named}" is not one)`;
    throw new Error(`has no row with an image of its folder and a label${example}`);
  }
  // Rows between the header and the first image that is there name images that are missing.
  const { cells } = all[first];
  const above = all.slice(0, first).filter((row) => filled(row) > 1);
  const header =
    above.findLast((row) =>
      row.cells.some((cell, at) => isFileHeading(cell) && exists(cells[at] ?? '')),
    ) ?? above.findLast((row) => !row.cells.some(namesImage));
  const last = all.at(-1)!;
  const hasFooter =
    reader > 1 &&
    FOOTER.test(last.cells[0]) &&
    !exists(last.cells[0]) &&
    !last.cells.some(isImageName);
  const rows = (hasFooter ? all.slice(0, -1) : all).filter((row, at) =>
    header ? row.line > header.line : at >= first || row.cells.some(namesImage),
  );
  // Where images are named by numbers, a row's number or its class may name one too.
  const variety = (column: number): number => {
    if (reader === 1 || INDEX_HEADING.test(header?.cells[column] ?? 'file')) return 0;
    const sample = rows.slice(0, SAMPLE_LINES).map((row) => row.cells[column] ?? '');
    return new Set(sample.filter(exists)).size / (SAMPLE_LINES + 1);
  };
  const likelihood = (column: number): number =>
    Number(isImageName(cells[column])) * 2 +
    Number(isFileHeading(header?.cells[column] ?? '')) +
    variety(column);
  const columns = [...cells.keys()].filter((column) => exists(cells[column]));
  return {
    header: header?.cells,
    fileColumn: greatest(columns, likelihood)!,
    // Joining two files repeats the header.
    rows: rows.filter((row) => row.cells.join() !== header?.cells.join()),
  };
}

/** The text, and whether its encoding is a guess. Excel's plain "CSV" is in the computer's code page. */
export function readTable(path: string, megabytes: number): [string, boolean] {
  try {
    return [readText(path, megabytes), false];
  } catch (error) {
    const bytes = readBytes(path, megabytes);
    if (bytes.includes(0)) throw error;
    const lenient = bytes.toString('utf8');
    const damaged = lenient.match(/\ufffd/g)?.length ?? 0;
    if ((lenient.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0) > damaged) {
      const line = lenient.slice(0, lenient.indexOf('\ufffd')).split('\n').length;
      throw new Error(`mixes UTF-8 with another encoding, first on line ${line}`, { cause: error });
    }
    // Unless it streams, Node's decoder may take this for Latin-1, which has no € or curly quotes.
    return [new TextDecoder('windows-1252').decode(bytes, { stream: true }), true];
  }
}
