// Reads graphs that were drawn elsewhere. The format is told from the content.
import { extname } from 'node:path';
import { decodeText, readBytes, readJson } from '../../io/files.js';
import type { Sketch } from '../graph.js';
import { fromData } from './data.js';
import { fromDot } from './dot.js';
import { refuseBinary, refuseForeign } from './foreign.js';
import { fromGml } from './gml.js';
import { parseLiteral } from './literal.js';
import { isBuildable, noting, type Reading, type TableOptions } from './reading.js';
import { rowsOf } from './rows.js';
import { findTgf, fromDimacs, fromMatrixMarket, fromPajek } from './sections.js';
import { fromRows } from './table.js';
import { fromXml } from './xml.js';

const MAX_CHARACTERS = 4_000_000;

/** These endings settle what a file's rows alone may not. */
const ENDINGS: Readonly<Record<string, TableOptions['format']>> = {
  '.sif': 'sif',
  '.adjlist': 'neighbours',
};

/** The first of the text that is no comment. */
const startOf = (text: string): string =>
  text
    .slice(0, 20_000)
    .replace(/^(\s|(#|%|\/\/).*(?!.)|\/\*[^]*?\*\/)*/, '')
    .slice(0, 2000);

function fromLines(text: string, options: TableOptions): Reading {
  // SciPy prints a sparse matrix as `(row, column)` and a value.
  const entries = text.replace(/^<[^]{0,200}?>\s*Coords\s+Values/, (title) =>
    title.replace(/.+/g, ''),
  );
  const isSparse = entries
    .split(/[\r\n]+/)
    .every((line) => /^(\(\d+, \d+\)\s+[-\w.]+)?$/.test(line.trim()));
  const lines = isSparse ? entries.replace(/\((\d+), (\d+)\).*/g, '$1 $2') : text;
  // As in `0-1, 1-2, 2-0`, unless those are the names of two nodes.
  if (/^\w+ ?(-+>?) ?\w+([,; ] *\w+ ?\1 ?\w+)+[,;]?$/.test(lines.trim())) {
    const reading = fromRows(rowsOf(lines.replace(/(?<=\w)[,; ] *(?=\w)/g, '\n')), {
      format: 'edges',
    });
    if (reading.edges.length > 2 || isBuildable(reading.edges)) return reading;
  }
  return fromRows(rowsOf(lines), isSparse ? { format: 'edges' } : options);
}

/** Text that starts with a bracket is one value, or else a row in brackets on each line. */
function fromBrackets(path: string, text: string, start: string, options: TableOptions): Reading {
  let data: unknown;
  try {
    data = readJson(path, text);
  } catch (notJson) {
    try {
      data = parseLiteral(text);
    } catch (notLiteral) {
      if (/^(\(|\[(?!\s*[[({]))/.test(start)) return fromLines(text, options);
      const { message } = notJson as Error;
      if (!/^[[\s]*\{\s*"/.test(start)) throw notLiteral;
      throw new Error(`it${message.slice(path.length, -1)}`, { cause: notLiteral });
    }
  }
  if (Array.isArray(data) && data.length > 0 && data.every((item) => typeof item !== 'object')) {
    return fromLines(text, options);
  }
  // Two tuples of three are edges with weights, where two lists could be sources and targets.
  const areTwoTuples = Array.isArray(data) && data.length === 2 && /\[\s*\(/.test(start);
  const reading = fromData(data, areTwoTuples ? { format: 'edges' } : options);
  // `((0, 0), (1, 0))` is one edge of a grid, if it cannot be two edges.
  const isGridEdge =
    start.startsWith('(') &&
    reading.edges.length === 2 &&
    reading.edges.some((edge) => !isBuildable([edge]));
  return isGridEdge ? fromLines(text, options) : reading;
}

function fromText(path: string, text: string, options: TableOptions): Reading {
  const [start, ending] = [startOf(text), extname(path).toLowerCase()];
  if (/^\s*%+MatrixMarket/i.test(text.slice(0, 1000))) return fromMatrixMarket(text);
  refuseForeign(start, ending);
  if (/^<(?!\w[\w ]* sparse )/i.test(start)) return fromXml(text.trimStart());
  if (
    /^(strict\s+)?(di)?graph(\s+("[^"]*"|[^\s{"]+))?\s*(\/\/.*\s*)?\{(?!'|\}[^\n]*\n\s*\S)/i.test(
      start,
    )
  )
    return fromDot(text);
  if (/^(\w+[ \t]+("[^"]*"|[\d.]+)\s+)*graph\s*\[/i.test(start)) return fromGml(text);
  if (/^\*(vertices|network)\b/i.test(start)) return fromPajek(text);
  if (
    /^(c([ \t].*)?[\r\n]+)*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s/.test(
      text.trimStart().slice(0, 20_000),
    )
  )
    return fromDimacs(text);
  if (/^([[({]|((const|let|var) )?[\w.]+\s*=\s*[\w.]*[[({]|[\w.]+\(\s*[[({<])/.test(start)) {
    return fromBrackets(path, text, start, options);
  }
  const table = { ...options, format: options.format ?? ENDINGS[ending] };
  return (table.format ? undefined : findTgf(text)) ?? fromLines(text, table);
}

/** The graph in a file, with what the file was taken for and any doubts about that. */
export function readGraphFile(path: string, options: TableOptions = {}): Reading {
  const bytes = readBytes(path);
  try {
    refuseBinary(bytes);
    // Names need only be told apart, which any one-byte encoding does as well as the right one.
    const sure = decodeText(bytes);
    const text = sure ?? decodeText(bytes, 'windows-1252');
    if (text === undefined)
      throw new Error('it is not in the encoding that it marks; save it as UTF-8');
    if (text.length > MAX_CHARACTERS) {
      throw new Error(`it has over ${MAX_CHARACTERS} characters; give a smaller graph`);
    }
    // Text copied from a chat or a README may come with its fence.
    const reading = fromText(path, text.replace(/^```(?!mermaid)\w*[ \t]*$/gm, ''), options);
    const notice =
      'The file is not UTF-8, and was read as Windows-1252. If its names look wrong, save it as UTF-8.';
    return sure === undefined ? noting(reading, notice) : reading;
  } catch (cause) {
    const { name, message } = cause as Error;
    const reason = name === 'RangeError' ? 'it is nested too deeply; give a plainer file' : message;
    throw new Error(`Cannot read a graph from ${path}: ${reason}.`, { cause });
  }
}

export interface GraphOptions extends TableOptions {
  /** Hears of each way in which the file may mean another graph. */
  readonly onNotice?: (line: string) => void;
}

/** Directions, weights and other attributes are dropped. */
export function readGraph(path: string, options?: GraphOptions): Sketch;
/** `paths.map(readGraph)` needs this signature, and passes a number for the options. */
export function readGraph(path: string): Sketch;
export function readGraph(path: string, options?: GraphOptions): Sketch {
  const { onNotice, ...table } = Object(options) as GraphOptions;
  const { nodes, edges, notices = [] } = readGraphFile(path, table);
  for (const notice of notices) onNotice?.(notice);
  return { nodes, edges };
}
