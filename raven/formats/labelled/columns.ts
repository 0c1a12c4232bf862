/** Which columns of a label file hold the labels and the split. Errors continue the file's name. */
import { max, range, sum } from 'd3';
import { fault } from '../../io/files.js';
import { someOf } from '../account.js';
import type { Split } from '../collection.js';
import { splitMentioned, splitNamed, wordsOf } from '../split-names.js';
import { areFlags, cleaned, flagOf, isContinuous } from './cells.js';
import { INDEX_HEADING, type Table } from './csv.js';
import { fold, numberOf } from './labels.js';

const LABEL_HEADING = /^(labels?|class(es)?|category|tags?|target)$/i;
/** These count only where no heading is one of the above, and the columns are not all 0 and 1. */
const LIKELY_HEADING =
  /(^|_)(labels?|class(es)?|categor(y|ies)|tags?|targets?|classname|diagnosis|dx|species|breed)(_(names?|id|idx|index))?$/;
const ASIDE_HEADING = /^(|id|index|notes?|remarks?|comments?|description|source)$/i;
const SPLIT_HEADING = /^(split|set|subset)$/i;
const FOLD_HEADING = /^(k_?|cv_)?fold$/;
const FLAG_PREFIX = /^(is|in|for)$/;

/** What the user says where a folder is ambiguous. A column is a heading, or a number from 1. */
export interface LabelChoices {
  /** Label files, by paths from the data folder; or just `folders`, to use none. */
  readonly labels?: readonly string[];
  readonly fileColumn?: string;
  readonly labelColumns?: readonly string[];
  readonly splitColumn?: string;
  /** The rules for reading a folder and its images: 2 by default, or 1 for a run that began under those. */
  readonly reader?: 1 | 2;
}

export const choosesLabels = ({
  labels,
  fileColumn,
  labelColumns,
  splitColumn,
}: LabelChoices): boolean => (labels ?? fileColumn ?? labelColumns ?? splitColumn) !== undefined;

export interface Column {
  readonly at: number;
  /** Undefined if the file has no header. */
  readonly heading?: string;
  /** One a row. A cell that stands for no value is empty. */
  readonly cells: readonly string[];
}

const keyOf = ({ heading = '' }: Column): string => wordsOf(heading).join('_');
const titleOf = ({ heading, at }: Column): string => heading || `column ${at + 1}`;
export const titlesOf = (columns: readonly Column[]): string => someOf(columns.map(titleOf), 12);

export const isLabelHeading = (column: Column): boolean =>
  LABEL_HEADING.test(column.heading ?? '') || LIKELY_HEADING.test(keyOf(column));

export function columnsOf({ header, rows }: Table, reader = 2): Column[] {
  const width = header?.length ?? max(rows, ({ cells }) => cells.findLastIndex(Boolean) + 1)!;
  const long = rows.find(({ cells }) => cells.slice(width).some(Boolean));
  if (long !== undefined) throw new Error(`has more cells than headings on line ${long.line}`);
  return range(width).map((at) => {
    const cells = rows.map((row) => row.cells[at] ?? '');
    return { at, heading: header?.[at], cells: reader === 1 ? cells : cleaned(cells) };
  });
}

export function columnNamed(columns: readonly Column[], name: string): Column | undefined {
  return (
    columns.find(({ heading }) => heading === name) ??
    columns.find(({ heading }) => heading !== undefined && fold(heading) === fold(name.trim())) ??
    columns.find(({ at }) => String(at + 1) === name)
  );
}

export function chosenColumn(columns: readonly Column[], name: string, flag: string): Column {
  const column = columnNamed(columns, name);
  if (column) return column;
  throw fault(`has no column "${name}"`, `Give ${flag} one of: ${titlesOf(columns)}.`);
}

/** Whether exactly one of the columns says yes in every row. */
const areOneHot = (columns: readonly Column[]): boolean =>
  columns[0].cells.every((_, row) => sum(columns, ({ cells }) => flagOf(cells[row])) === 1);

/** Most of its cells name splits, so that a misspelt one is refused and not made a class. */
function namesSplits(column: Column): boolean {
  const filled = column.cells.filter(Boolean);
  const distinct = [...new Set(filled)];
  if (distinct.length === 0 || distinct.length > 8) return false;
  const found = new Set(distinct.flatMap((cell) => splitNamed(cell) ?? []));
  if (distinct.every((cell) => splitNamed(cell))) return true;
  const named = new Set(distinct.filter(splitMentioned));
  const isMixed = new Set([...named].map(splitMentioned)).size > 1;
  return (
    found.size > 0 &&
    isMixed &&
    filled.filter((cell) => named.has(cell)).length >= 0.8 * filled.length
  );
}

/** A column such as fastai's is_valid. Among several yes-or-no labels, `train` is the vehicle. */
function flagsSplit(column: Column, others: readonly Column[]): boolean {
  const [first, ...rest] = wordsOf(column.heading ?? '');
  const prefixed = FLAG_PREFIX.test(first ?? '');
  const split = splitNamed(prefixed ? rest.join(' ') : (column.heading ?? ''));
  if (!split || !areFlags(column.cells) || others.length === 0) return false;
  const alike = others.filter(
    (own) => areFlags(own.cells) && FLAG_PREFIX.test(keyOf(own).split('_')[0]) === prefixed,
  );
  const labels = alike.filter(({ heading = '' }) => !splitMentioned(heading));
  if (labels.length > 0 && areOneHot([column, ...labels])) return false;
  return split !== 'train' || labels.length < 2;
}

const isAside = (column: Column, reader = 2): boolean =>
  ASIDE_HEADING.test(column.heading ?? 'label') ||
  (reader > 1 &&
    (INDEX_HEADING.test(column.heading ?? 'label') || FOLD_HEADING.test(keyOf(column))));

/** Among the columns other than the file's. Several are flags, such as is_val and is_test. */
export function splitColumns(columns: readonly Column[], choices: LabelChoices): Column[] {
  if (choices.splitColumn) return [chosenColumn(columns, choices.splitColumn, '--split-column')];
  const asked = (choices.labelColumns ?? []).map((name) => columnNamed(columns, name));
  const free = columns.filter((column) => !asked.includes(column));
  const headed = free.find(({ heading = '' }) => SPLIT_HEADING.test(heading));
  if (choices.reader === 1) return headed ? [headed] : [];
  // A note that happens to say "test" is no split.
  const named = free.filter(
    (column) => namesSplits(column) && !(isAside(column) && column.cells.includes('')),
  );
  if (headed && (named.length === 0 || named.includes(headed))) return [headed];
  if (named.length > 1) {
    throw fault(
      `has several columns of splits: ${titlesOf(named)}`,
      'Choose one with --split-column NAME.',
    );
  }
  const others = (column: Column): Column[] =>
    columns.filter((own) => own !== column && !isAside(own));
  return named.length > 0 ? named : free.filter((column) => flagsSplit(column, others(column)));
}

/** A column that marks only the images that are held out leaves the others for training. */
export function withTraining(column: Column): Column {
  const marks = [...new Set(column.cells)].filter(Boolean).map(splitMentioned);
  const isHeldOnly = marks.length > 0 && marks.every((split) => split && split !== 'train');
  return isHeldOnly ? { ...column, cells: column.cells.map((cell) => cell || 'train') } : column;
}

/** The split that such columns give a row. `where` names the row. */
export function splitIn(columns: readonly Column[], row: number, where: string): Split | undefined {
  const splits = columns.map(({ heading = '', cells }) => {
    const [cell, flagged] = [cells[row], splitMentioned(heading)];
    const named = splitMentioned(cell) ?? splitNamed(cell, 1);
    const flag = flagOf(cell || '0');
    if (named || !flagged || flag === undefined) {
      if (named) return named;
      throw new Error(`has the split "${cell}" on ${where}, not train, val or test`);
    }
    if (flag === 1) return flagged;
    return flagged === 'train' && columns.length === 1 ? 'test' : undefined;
  });
  return columns.length > 0 ? (splits.find(Boolean) ?? 'train') : undefined;
}

/** Of columns that say the same, such as a class's number and its name, the one in words. */
function oneOfSame(columns: readonly Column[]): Column | undefined {
  const rows = new Set(
    columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row]).join('\0')),
  );
  if (columns.some(({ cells }) => new Set(cells).size !== rows.size)) return undefined;
  return (
    columns.find(({ cells }) => cells.some((cell) => cell && numberOf(cell) === undefined)) ??
    columns[0]
  );
}

function ambiguous(columns: readonly Column[]): Error {
  const flags = columns.filter(({ cells }) => areFlags(cells));
  const hint = flags.length > 1 ? ' Repeat it for several columns of 0 and 1.' : '';
  return fault(
    `has several columns that could be the label: ${titlesOf(columns)}`,
    `Choose one with --label-column, such as --label-column ${JSON.stringify(columns[0].heading || String(columns[0].at + 1))}.${hint}`,
  );
}

/** Among the columns other than the file's and the split's. There may be none. */
export function labelColumns(columns: readonly Column[], choices: LabelChoices): Column[] {
  if (choices.labelColumns) {
    const names = choices.labelColumns.flatMap((name) =>
      columnNamed(columns, name) ? name : name.split(','),
    );
    return [...new Set(names.map((name) => chosenColumn(columns, name, '--label-column')))];
  }
  const open = columns.filter((column) => !isAside(column, choices.reader));
  const named = open.filter(({ heading = '' }) => LABEL_HEADING.test(heading));
  if (named.length === 1) return named;
  if (choices.reader === 1) return open;
  const filled = open.filter(({ cells }) => cells.some(Boolean));
  // A stray cell among 0s and 1s is refused later, by its line.
  const isFlags = ({ cells }: Column): boolean =>
    cells.filter((cell) => cell === '' || flagOf(cell) !== undefined).length >= 0.9 * cells.length;
  if (filled.length < 2 || (named.length === 0 && filled.every(isFlags))) return filled;
  const possible = filled.filter(({ cells }) => !isContinuous(cells));
  const likely = [named, possible.filter(isLabelHeading), possible].find(
    ({ length }) => length > 0,
  );
  if (likely === possible && possible.every(isFlags)) return possible;
  const one = likely && oneOfSame(likely);
  if (one) return [one];
  throw ambiguous(likely ?? filled);
}
