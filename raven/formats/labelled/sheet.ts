/** One label file, read as far as its columns. */
import { isAbsolute, join, posix } from 'node:path';
import { naming } from '../../io/files.js';
import { isImageName } from '../../images/read.js';
import { splitMentioned } from '../split-names.js';
import {
  chosenColumn,
  type Column,
  columnsOf,
  type LabelChoices,
  splitColumns,
  withTraining,
} from './columns.js';
import { csvRows, delimiterOf, readTable, tableIn } from './csv.js';
import type { Finder, Place } from './finder.js';
import { jsonRows } from './json.js';

const MAX_TABLE_MB = 32;
export const CORRECT = 'Correct the table or the folder.';

export interface Sheet extends Place {
  /** As the user knows it: its path from the data folder. */
  readonly name: string;
  readonly path: string;
  /** The line of each row, and the cell that names its image. */
  readonly rows: readonly { readonly line: number; readonly cell: string }[];
  readonly splits: readonly Column[];
  /** The columns that are neither the file's nor the split's. */
  readonly columns: readonly Column[];
  readonly notices: readonly string[];
}

/** The split that a label file's name, or else its nearest folder, says it is for. */
export function splitOfTable(name: string): Place['split'] {
  if (name.startsWith('../') || isAbsolute(name)) return splitMentioned(posix.parse(name).name);
  return name
    .replace(/\.\w+$/, '')
    .split('/')
    .map(splitMentioned)
    .findLast(Boolean);
}

/** Undefined for a file that is only a `candidate`, and whose first rows name no image. */
export function readSheet(
  folder: string,
  name: string,
  find: Finder,
  { candidate, ...choices }: LabelChoices & { readonly candidate: boolean },
): Sheet | undefined {
  const path = isAbsolute(name) ? name : join(folder, name);
  const [text, isGuessed] = naming(
    path,
    () => readTable(path, MAX_TABLE_MB),
    'Save the labels as CSV in UTF-8.',
  );
  const place = { folder: posix.dirname(name), split: splitOfTable(name) };
  const exists = (cell: string): boolean => find(cell, place).length > 0;
  const isJson = /\.(jsonl?|ndjson)$/i.test(name);

  function read(): Sheet | undefined {
    const delimiter = isJson ? undefined : delimiterOf(text, exists);
    if (candidate && !isJson && !(delimiter ?? delimiterOf(text, isImageName))) return undefined;
    const table = tableIn(
      isJson ? jsonRows(text) : csvRows(text, delimiter),
      exists,
      choices.reader,
    );
    const all = columnsOf(table, choices.reader);
    const file = choices.fileColumn
      ? chosenColumn(all, choices.fileColumn, '--file-column')
      : all[table.fileColumn];
    if (!file) throw new Error('has no heading for its images');
    const others = all.filter((column) => column !== file);
    const splits = splitColumns(others, choices);
    return {
      ...{ name, path, ...place, splits: splits.map(withTraining) },
      rows: table.rows.map(({ line, cells }) => ({ line, cell: cells[file.at] ?? '' })),
      columns: others.filter((column) => !splits.includes(column)),
      notices: isGuessed
        ? [
            `${name} is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.`,
          ]
        : [],
    };
  }
  return naming(path, read, CORRECT);
}
