/** The labels that the rows of a table give. Errors continue the file's name. */
import { range } from 'd3';
import { fault } from '../../io/files.js';
import { flagOf, isContinuous, tagsIn } from './cells.js';
import {
  cellKey,
  classLabelling,
  exclusiveLabelling,
  fold,
  type Labelling,
  mergedSpellings,
  tagLabelling,
  truthOf,
} from './labels.js';
import type { Sheet } from './sheet.js';
import { UNLABELLED } from './tree.js';

export interface Entry {
  readonly sheet: Sheet;
  readonly row: number;
  /** Its line, and its file if there are several. */
  readonly where: string;
  /** One for each column of labels. */
  readonly cells: readonly string[];
}

/** The labels of the entries that have any. */
export interface Labelled extends Labelling {
  readonly entries: readonly Entry[];
  readonly notices?: readonly string[];
}

export function flagLabelling(all: readonly Entry[], headings: string[], reader = 2): Labelled {
  const places = range(headings.length);
  // In a column of ticks, which never says no, an empty cell does.
  const saysNo = places.map((at) => all.some(({ cells }) => flagOf(cells[at]) === 0));
  const flagAt = ({ cells, where }: Entry, at: number): number | undefined => {
    if (cells[at] === '') return saysNo[at] ? undefined : 0;
    const flag = flagOf(cells[at]);
    if (flag !== undefined) return flag;
    throw fault(
      `has "${cells[at]}" under ${headings[at]} on ${where}, but several columns of labels take only 0 and 1`,
      'Correct it, or choose one column of classes with --label-column NAME.',
    );
  };
  // Roboflow gives the images that have no label a column of their own.
  const kept = places.filter((at) => reader === 1 || !UNLABELLED.test(headings[at]));
  const entries = all.filter((entry) =>
    places
      .map((at) => flagAt(entry, at))
      .every((flag, at) => (kept.includes(at) ? flag !== undefined : !flag)),
  );
  const outputs = kept.map((at) => headings[at]);
  const marked = entries.map((entry) => range(kept.length).filter((at) => flagAt(entry, kept[at])));
  const isOneHot = reader > 1 && kept.length > 1 && marked.every(({ length }) => length === 1);
  if (isOneHot) return { ...exclusiveLabelling(outputs, marked.flat()), entries };
  return { kind: 'binary', outputs, marked, entries };
}

export function columnLabelling(all: readonly Entry[], heading: string, reader = 2): Labelled {
  const key = reader === 1 ? fold : cellKey;
  const tags = tagsIn(
    all.map(({ cells }) => cells[0]),
    heading,
    reader,
  );
  if (tags && (reader === 1 || tags.some(({ length }) => length > 1))) {
    return { ...tagLabelling(tags, key), entries: all, notices: mergedSpellings(tags.flat(), key) };
  }
  const named = all.map((entry, at) => ({ ...entry, cells: tags ? tags[at] : entry.cells }));
  const entries = named.filter(({ cells }) => cells[0]);
  const names = entries.map(({ cells }) => cells[0]);
  if (names.length === 0) throw new Error(`has no labels under ${heading}`);
  if (reader > 1 && isContinuous(names)) {
    throw fault(
      `has ${new Set(names).size} different values under ${heading} in ${names.length} rows, such as "${names[0]}", so they are not classes`,
      'gssnn predicts classes, and not quantities or text. Group the values into a few classes, or choose another column with --label-column NAME.',
    );
  }
  const truths = names.map(truthOf);
  if (!truths.includes(undefined) && new Set(truths).size > 1)
    return {
      kind: 'binary',
      outputs: [heading],
      marked: truths.map((truth) => (truth ? [0] : [])),
      entries,
    };
  return { ...classLabelling(names, key), entries, notices: mergedSpellings(names, key) };
}
