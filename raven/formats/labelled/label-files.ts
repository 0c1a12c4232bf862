/** Which files of a folder hold its labels. */
import { posix } from 'node:path';
import { sort } from 'd3';
import { splitMentioned, splitNamed } from '../split-names.js';
import type { LabelChoices } from './columns.js';
import type { Finder } from './finder.js';
import { readSheet, type Sheet, splitOfTable } from './sheet.js';
import { hasLabels, labelsIn } from './table.js';

const USUAL_NAME = /^(labels|metadata|_classes|_?annotations)$/i;
/** Kaggle's sample answers, and a model's own output, look like labels and are not. */
const NOT_LABELS = /submission|submit|predict|(^|[^a-z])(preds?|results?|outputs?)([^a-z]|$)/i;
const MAX_CANDIDATES = 2000;

/** A labels.csv at the top is the label file, whatever else the folder holds. */
export const isTableName = (file: string): boolean => file.toLowerCase() === 'labels.csv';

/** How well a name suits a label file, with 0 the best. Undefined if it cannot be one. */
function rankOf(file: string): number | undefined {
  const { name, ext } = posix.parse(file);
  if (!/^\.([ct]sv|jsonl?|ndjson|txt)$/i.test(ext) || NOT_LABELS.test(name)) return undefined;
  if (isTableName(file)) return 0;
  const isTable = /sv$|jsonl$/i.test(ext);
  if (USUAL_NAME.test(name) || splitNamed(name)) return isTable ? 1 : 3;
  if (/label|annotation|truth/i.test(name) || splitMentioned(name)) return isTable ? 2 : 4;
  return isTable ? 5 : undefined;
}

const mayHoldLabels = (file: string): boolean => rankOf(file) !== undefined;

export interface LabelFiles {
  /** The first decides what the columns mean. */
  readonly sheets: readonly Sheet[];
  /** Why each of the other candidates is not used. */
  readonly passedOver: ReadonlyMap<string, string>;
  /** What is wrong with the best candidate, if it cannot be read. */
  readonly error?: Error;
}

const isForTraining = (name: string): boolean => (splitOfTable(name) ?? 'train') === 'train';

/** The files that the user names. All must be readable. */
export function givenLabelFiles(
  folder: string,
  names: readonly string[],
  find: Finder,
  choices: LabelChoices,
): LabelFiles {
  const sheets = sort(names, (name) => Number(!isForTraining(name))).map((name) =>
    readSheet(folder, name, find, { ...choices, candidate: false })!,
  );
  const columns = labelsIn(sheets[0], choices);
  const bare = sheets.slice(1).filter((sheet) => !hasLabels(sheet, columns));
  return {
    sheets: sheets.filter((sheet) => !bare.includes(sheet)),
    passedOver: new Map(bare.map(({ name }) => [name, 'it has no labels'])),
  };
}

/** The best label file, and those that go with it: one for each split, or one in each subfolder. */
export function findLabelFiles(
  folder: string,
  files: readonly string[],
  find: Finder,
  choices: LabelChoices,
): LabelFiles {
  const names = sort(files.filter(mayHoldLabels), (name) => Number(!isForTraining(name)), rankOf);
  const sheets: Sheet[] = [];
  const passedOver = new Map<string, string>();
  const listedBy = new Map<string, Sheet>();
  const belongs = (name: string): boolean =>
    sheets.length === 0 ||
    splitOfTable(name) !== undefined ||
    rankOf(name) === rankOf(sheets[0].name);

  function consider(name: string): string | undefined {
    if (!belongs(name)) return `the labels come from ${sheets[0].name}`;
    const sheet = readSheet(folder, name, find, { ...choices, candidate: true });
    if (!sheet) return 'it labels no image';
    const columns = labelsIn(sheets[0] ?? sheet, choices);
    if (!hasLabels(sheet, columns) && sheet.splits.length === 0) return 'it has no labels';
    const images = sheet.rows.flatMap(({ cell }) => find(cell, sheet).slice(0, 1));
    const rival = images.map((image) => listedBy.get(image)).find(Boolean);
    const isOtherSplit = rival?.split && sheet.split && rival.split !== sheet.split;
    if (rival && !isOtherSplit) {
      if (rankOf(rival.name) !== rankOf(name)) return `the labels come from ${rival.name}`;
      throw new Error(
        `${folder} has both ${rival.name} and ${name} for the same images. Choose one with --labels FILE.`,
      );
    }
    for (const image of images) listedBy.set(image, sheet);
    sheets.push(sheet);
    return undefined;
  }

  for (const name of names.slice(0, MAX_CANDIDATES)) {
    try {
      const why = consider(name);
      if (why) passedOver.set(name, why);
    } catch (error) {
      // Text and JSON files have many other uses.
      if (/sv$|jsonl$/i.test(name)) return { sheets: [], passedOver, error: error as Error };
      passedOver.set(name, 'it is not a table of labels');
    }
  }
  return { sheets, passedOver };
}
