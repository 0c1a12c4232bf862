/** From the rows of one or several label files to labelled images. */
import { groups } from 'd3';
import { fault, naming } from '../../io/files.js';
import { isImageName } from '../../images/read.js';
import { someOf } from '../account.js';
import type { Split } from '../collection.js';
import { splitsByFolder } from '../split-names.js';
import { areFlags } from './cells.js';
import {
  type Column,
  columnNamed,
  isLabelHeading,
  type LabelChoices,
  labelColumns,
  splitIn,
  titlesOf,
} from './columns.js';
import { columnLabelling, type Entry, flagLabelling, type Labelled } from './entries.js';
import type { Finder } from './finder.js';
import { classOf, type Listing } from './labels.js';
import { CORRECT, type Sheet } from './sheet.js';

/** A sheet's columns under the first sheet's headings. Undefined stands for a class that it lacks. */
function sameColumns(sheet: Sheet, wanted: readonly Column[]): (Column | undefined)[] {
  // One file's "label" may be another's "class".
  const alike =
    wanted.length === 1 && isLabelHeading(wanted[0]) ? sheet.columns.filter(isLabelHeading) : [];
  return wanted.map((column) =>
    sheet.columns.includes(column)
      ? column
      : (columnNamed(sheet.columns, column.heading ?? String(column.at + 1)) ??
        (alike.length === 1 ? alike[0] : undefined)),
  );
}

/** Kaggle's test.csv lists images and has no labels for them. */
export const hasLabels = (sheet: Sheet, wanted: readonly Column[]): boolean =>
  sameColumns(sheet, wanted).some((column) => column?.cells.some(Boolean));

function entriesOf(sheets: readonly Sheet[], columns: readonly Column[]): Entry[] {
  return sheets.flatMap((sheet) => {
    const own = sameColumns(sheet, columns);
    return sheet.rows.map(({ line }, row) => ({
      ...{ sheet, row, where: `line ${line}${sheets.length > 1 ? ` of ${sheet.name}` : ''}` },
      cells: own.map((column) => column?.cells[row] ?? '0'),
    }));
  });
}

function fileOf({ sheet, row, where }: Entry, split: Split | undefined, find: Finder): string {
  const { cell } = sheet.rows[row];
  const found = find(cell, { folder: sheet.folder, split: split ?? sheet.split });
  if (found.length === 1) return found[0];
  if (cell === '') throw new Error(`names no image on ${where}`);
  const problem =
    found.length === 0 ? 'is missing or is not an image' : `may be ${found[0]} or ${found[1]}`;
  throw new Error(`names ${JSON.stringify(cell)} on ${where}, which ${problem}`);
}

/** A column decides, then a label file for validation or test, and then the image's folder. */
function splitsOf(
  entries: readonly Entry[],
  given: readonly (Split | undefined)[],
  files: readonly string[],
  reader = 2,
): Split[] {
  const byFolder = splitsByFolder(files, reader);
  const splits = entries.map(
    ({ sheet }, at) =>
      given[at] ?? (sheet.split === 'train' ? undefined : sheet.split) ?? byFolder[at] ?? 'train',
  );
  // A lone test.csv is all the data that there is.
  return reader > 1 && new Set(splits).size === 1 ? splits.fill('train') : splits;
}

function checkTrained({ entries, ...labelling }: Labelled, splits: readonly Split[]): void {
  const names = entries.map((_, at) => classOf(labelling, at));
  const trained = new Set(names.filter((_, at) => splits[at] === 'train'));
  const at = names.findIndex((name) => name !== undefined && !trained.has(name));
  if (at < 0) return;
  throw fault(
    `has the class "${names[at]}" on ${entries[at].where}, but no training image of it`,
    'Correct its spelling, add training images for it, or remove its rows.',
  );
}

function listEntries(
  sheets: readonly Sheet[],
  columns: readonly Column[],
  find: Finder,
  reader = 2,
): Listing {
  const all = entriesOf(sheets, columns);
  const headings = columns.map(
    ({ heading }, at) => heading ?? (columns.length > 1 ? `label-${at + 1}` : 'label'),
  );
  const labelled =
    columns.length > 1
      ? flagLabelling(all, headings, reader)
      : columnLabelling(all, headings[0], reader);
  const { entries, notices = [], ...labelling } = labelled;
  if (entries.length === 0) throw new Error('has no row with all of its labels');
  const given = entries.map(({ sheet, row, where }) => splitIn(sheet.splits, row, where));
  const files = entries.map((entry, at) => fileOf(entry, given[at], find));
  const splits = splitsOf(entries, given, files, reader);
  const says = (at: number): string => `${splits[at]} ${labelling.marked[at]}`;
  const kept = groups(entries.keys(), (at) => files[at])
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([file, [first, ...repeats]]) => {
      const other = repeats.find((at) => says(at) !== says(first));
      if (other === undefined) return first;
      const lines = `${entries[first].where} and ${entries[other].where}`;
      throw new Error(
        `lists ${file} in two ways, on ${lines.replace(/^line (\d+ and) line/, 'lines $1')}`,
      );
    });
  if (reader > 1) checkTrained(labelled, splits);

  const withLabels = new Set(entries.map(({ where }) => where));
  const blank = all.filter(({ where }) => !withLabels.has(where));
  const blankFiles = new Set(blank.flatMap(({ sheet, row }) => find(sheet.rows[row].cell, sheet)));
  const [subject, verb] = sheets.length > 1 ? ['the label files', 'do'] : [sheets[0].name, 'does'];
  return {
    ...labelling,
    files: kept.map((at) => files[at]),
    splits: kept.map((at) => splits[at]),
    marked: kept.map((at) => labelling.marked[at]),
    notices: [...sheets.flatMap((sheet) => sheet.notices), ...notices],
    whyNot(file) {
      if (blankFiles.has(file)) return `no label in ${subject}, first on ${blank[0].where}`;
      return isImageName(file) ? `${subject} ${verb} not list them` : undefined;
    },
  };
}

export const labelsIn = (sheet: Sheet, choices: LabelChoices): Column[] =>
  naming(sheet.path, () => labelColumns(sheet.columns, choices), CORRECT);

/** The images that some label files list, in the order of their paths. The first decides the columns. */
export function readTables(
  folder: string,
  sheets: readonly Sheet[],
  find: Finder,
  choices: LabelChoices,
): Listing & { readonly description: string } {
  const [first] = sheets;
  const columns = labelsIn(first, choices);
  // Roboflow leaves out the column of a class that a split lacks.
  if (!choices.labelColumns && columns.length > 1) {
    for (const column of sheets.flatMap((sheet) => labelsIn(sheet, choices))) {
      const isNew = column.heading && !columnNamed(columns, column.heading);
      if (isNew && areFlags(column.cells)) columns.push(column);
    }
  }
  const read = (): Listing => {
    if (columns.length === 0) throw new Error('has no column of labels');
    return listEntries(sheets, columns, find, choices.reader);
  };
  const listing = naming(sheets.length > 1 ? folder : first.path, read, CORRECT);
  const ignored = first.columns.filter(
    (column) => !columns.includes(column) && column.cells.some(Boolean),
  );
  const roles = [
    `labels: ${titlesOf(columns)}`,
    ...(first.splits.length > 0 ? [`split: ${titlesOf(first.splits)}`] : []),
    ...(ignored.length > 0 ? [`ignored: ${titlesOf(ignored)}`] : []),
  ];
  const names = sheets.map(({ name }) => name);
  return { ...listing, description: `images labelled by ${someOf(names)} (${roles.join('; ')})` };
}
