/** Decides whether a folder's labels come from its label files or from its subfolders. */
import { join, posix, sep } from 'node:path';
import { naming } from '../../io/files.js';
import { isImageName } from '../../images/read.js';
import type { Account } from '../account.js';
import { choosesLabels, isLabelHeading, type LabelChoices } from './columns.js';
import { type Finder, imageFinder } from './finder.js';
import { findLabelFiles, givenLabelFiles, isTableName, type LabelFiles } from './label-files.js';
import { classOf, fold, type Listing } from './labels.js';
import type { Sheet } from './sheet.js';
import { type FolderListing, listSubfolders } from './subfolders.js';
import { labelsIn, readTables } from './table.js';

const HOW_TO_LABEL =
  'Add a labels.csv, name a label file with --labels, or put the images in a subfolder for each class.';
const USE_FOLDERS = "To use the folders' names instead, give --labels folders.";

interface Context {
  readonly folder: string;
  readonly find: Finder;
  readonly choices: LabelChoices;
  /** What the subfolders say, if they look like classes. */
  readonly classFolders?: FolderListing;
}

export interface Described extends Listing, Pick<Account, 'description'> {
  readonly layout: Account['kind'];
  /** The label files that were read. */
  readonly tables?: readonly string[];
}

function attempt<T>(work: () => T): T | Error {
  try {
    return work();
  } catch (error) {
    return error as Error;
  }
}

function describeFolders(listing: FolderListing, passedOver?: LabelFiles['passedOver']): Described {
  return {
    ...listing,
    layout: listing.byName ? 'file-names' : 'class-folders',
    description: listing.byName
      ? 'images labelled by their file names'
      : 'images in a folder for each class',
    whyNot: (file) => (isImageName(file) ? listing.whyNot(file) : passedOver?.get(file)),
  };
}

/** Whether the table only repeats what the folders say of some of their images. */
function addsNothing(table: Listing, folders: Listing): boolean {
  const places = new Map(folders.files.map((file, at) => [file, at]));
  return table.files.every((file, at) => {
    const own = places.get(file);
    const isSame = own !== undefined && classOf(table, at) === classOf(folders, own);
    return isSame && table.splits[at] === (folders.splits[own] ?? 'train');
  });
}

/** A table that gives only the split takes its labels from the class folders. */
function withFolderLabels(sheet: Sheet, folders: Listing, find: (cell: string) => string[]): Sheet {
  const names = new Map(folders.files.map((file, at) => [file, classOf(folders, at)!]));
  const cells = sheet.rows.map(({ cell }) => names.get(find(cell)[0]) ?? '');
  return { ...sheet, columns: [{ at: -1, heading: 'class folder', cells }] };
}

function byTable(
  { sheets, passedOver }: LabelFiles,
  { folder, find, choices, classFolders }: Context,
): Described {
  const needsClasses = classFolders && labelsIn(sheets[0], choices).length === 0;
  const filled = sheets.map((sheet) =>
    needsClasses ? withFolderLabels(sheet, classFolders, (cell) => find(cell, sheet)) : sheet,
  );
  const listing = readTables(folder, filled, find, choices);
  const whyNot = (file: string): string | undefined => passedOver.get(file) ?? listing.whyNot(file);
  return { ...listing, layout: 'label-files', tables: sheets.map(({ name }) => name), whyNot };
}

/** Beside class folders, a table must say that it holds labels. It may be mere facts on the files. */
function byEither(found: LabelFiles, classFolders: FolderListing, context: Context): Described {
  const { sheets, passedOver } = found;
  const table = found.error ?? attempt(() => byTable(found, context));
  const columns = sheets.length > 0 ? labelsIn(sheets[0], context.choices) : [];
  const isHeaded = columns.some(isLabelHeading);
  const folders = (why: string): Described =>
    describeFolders(
      classFolders,
      new Map([...passedOver, ...sheets.map(({ name }) => [name, why] as const)]),
    );
  if (table instanceof Error) {
    const names = new Set((classFolders.classes ?? classFolders.outputs).map(fold));
    const agrees = columns.some(({ cells }) => cells.some((cell) => names.has(fold(cell))));
    if (isHeaded && !agrees) throw new Error(`${table.message} ${USE_FOLDERS}`, { cause: table });
    const problem = table.message.replaceAll(join(context.folder, sep), '');
    const notices = [
      ...classFolders.notices,
      `The classes come from the folders, since ${problem}`,
    ];
    return { ...folders('it cannot be read'), notices };
  }
  if (columns.length > 0 && !isHeaded && !classFolders.byName) {
    return folders('the classes come from the folders, unless --labels names it');
  }
  if (addsNothing(table, classFolders)) return folders('it repeats what the folders say');
  if (columns.length === 0) return table;
  return {
    ...table,
    notices: [...table.notices, `The labels come from ${sheets[0].name}. ${USE_FOLDERS}`],
  };
}

export function listImages(
  folder: string,
  files: readonly string[],
  choices: LabelChoices,
): Described {
  const { labels, reader } = choices;
  const images = files.filter(isImageName);
  const byFolder = (advice = ''): FolderListing =>
    naming(folder, () => listSubfolders(images, reader), advice + HOW_TO_LABEL);
  const top = files.find(isTableName);
  if (labels?.join() === 'folders' || (reader === 1 && !top)) return describeFolders(byFolder());

  const find = imageFinder(images, reader);
  const folders = attempt(byFolder);
  const classFolders = folders instanceof Error || folders.doubtful ? undefined : folders;
  const context = { folder, find, choices, classFolders };
  const byNamed = (names: readonly string[]): Described =>
    byTable(givenLabelFiles(folder, names, find, choices), context);
  if (labels) return byNamed(labels.map((name) => posix.normalize(name.replaceAll(sep, '/'))));
  if (reader === 1) return byNamed([top!]);

  const found = findLabelFiles(folder, files, find, choices);
  const needsTable = choosesLabels(choices) || !classFolders;
  if (found.error || found.sheets.length > 0) {
    const isTop = top !== undefined && !found.passedOver.has(top);
    if (!needsTable && !isTop) return byEither(found, classFolders, context);
    if (found.error) throw found.error;
    return byTable(found, context);
  }
  // Reading labels.csv for certain says what is wrong with it.
  if (top && needsTable) return byNamed([top]);
  if (choosesLabels(choices)) {
    throw new Error(
      `${folder} has no label file to choose columns in. Name one with --labels FILE.`,
    );
  }
  if (!(folders instanceof Error)) return describeFolders(folders, found.passedOver);
  const [[name, why] = []] = found.passedOver;
  const workbook = files.find((file) => /\.(xlsx?|ods|numbers)$/i.test(file));
  const advice = workbook
    ? `If ${workbook} has the labels, save it as CSV. `
    : name && `${name} is no help, as ${why}. `;
  return describeFolders(byFolder(advice));
}
