/** A user's own images, labelled by label files or by the folders that they are in. */
import { join, posix, sep } from 'node:path';
import { naming } from '../../files.js';
import { isImageName } from '../../images/read.js';
import { type Account, unusedAmong } from '../account.js';
import type { Collection } from '../source.js';
import { choosesLabels, isLabelHeading, type LabelChoices } from './columns.js';
import { imageFinder } from './finder.js';
import { findLabelFiles, givenLabelFiles, isTableName, type LabelFiles } from './label-files.js';
import { classOf, type Labelling, type Listing } from './labels.js';
import type { Sheet } from './sheet.js';
import { type FolderListing, listSubfolders } from './subfolders.js';
import { labelsIn, readTables } from './table.js';

const HOW_TO_LABEL =
  'Add a labels.csv, name a label file with --labels, or put the images in a subfolder for each class.';

export interface LabelledImages extends Collection, Labelling {
  /** Paths within the folder. */
  readonly files: readonly string[];
}

interface Described extends Listing, Pick<Account, 'description'> {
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

function list(folder: string, files: readonly string[], choices: LabelChoices): Described {
  const { labels, reader } = choices;
  const images = files.filter(isImageName);
  const find = imageFinder(images, reader);
  const byFolder = (): FolderListing =>
    naming(folder, () => listSubfolders(images, reader), HOW_TO_LABEL);
  const top = files.find(isTableName);
  if (labels?.join() === 'folders' || (reader === 1 && !top)) return describeFolders(byFolder());

  const folders = attempt(byFolder);
  const classFolders = folders instanceof Error || folders.doubtful ? undefined : folders;
  function byTable({ sheets, passedOver }: LabelFiles): Described {
    const needsClasses = classFolders && labelsIn(sheets[0], choices).length === 0;
    const filled = sheets.map((sheet) =>
      needsClasses ? withFolderLabels(sheet, classFolders, (cell) => find(cell, sheet)) : sheet,
    );
    const listing = readTables(folder, filled, find, choices);
    const whyNot = (file: string): string | undefined =>
      passedOver.get(file) ?? listing.whyNot(file);
    return { ...listing, layout: 'label-files', tables: sheets.map(({ name }) => name), whyNot };
  }
  const given = labels?.map((name) => posix.normalize(name.replaceAll(sep, '/')));
  if (given || reader === 1)
    return byTable(givenLabelFiles(folder, given ?? [top!], find, choices));

  const found = findLabelFiles(folder, files, find, choices);
  const table =
    found.error ?? (found.sheets.length > 0 ? attempt(() => byTable(found)) : undefined);
  const isAsked = choosesLabels(choices);
  if (table === undefined) {
    // Reading labels.csv for certain says what is wrong with it.
    if (top && (isAsked || !classFolders))
      return byTable(givenLabelFiles(folder, [top], find, choices));
    if (isAsked)
      throw new Error(
        `${folder} has no label file to choose columns in. Name one with --labels FILE.`,
      );
    if (folders instanceof Error) throw folders;
    return describeFolders(folders, found.passedOver);
  }
  const isCertain = isAsked || !classFolders || (top !== undefined && !found.passedOver.has(top));
  if (table instanceof Error) {
    if (isCertain) throw table;
    const problem = table.message.replaceAll(join(folder, sep), '');
    const notices = [
      ...classFolders.notices,
      `The classes come from the folders, since ${problem}`,
    ];
    return { ...describeFolders(classFolders, found.passedOver), notices };
  }
  if (isCertain) return table;
  // Beside class folders, a table must say that it holds labels. It may be mere facts on the files.
  const [first] = found.sheets;
  const columns = labelsIn(first, choices);
  const claims = columns.length === 0 || columns.some(isLabelHeading) || classFolders.byName;
  if (claims && !addsNothing(table, classFolders)) {
    const notice = `The labels come from ${first.name}. To use the folders' names instead, give --labels folders.`;
    return { ...table, notices: [...table.notices, ...(columns.length > 0 ? [notice] : [])] };
  }
  const why = claims
    ? 'it repeats what the folders say'
    : 'the classes come from the folders, unless --labels names it';
  return describeFolders(
    classFolders,
    new Map([...found.passedOver, ...table.tables!.map((name) => [name, why] as const)]),
  );
}

export function labelledImages(
  folder: string,
  all: readonly string[],
  choices: LabelChoices,
): LabelledImages {
  if (!all.some(isImageName)) {
    const [other] = unusedAmong(all, [], () => undefined).filter(
      ({ reason }) => reason !== 'not an image',
    );
    const archive = all.find((file) => /\.(zip|tar|tgz|gz|7z|rar|parquet)$/i.test(file));
    const remedy =
      other?.reason ?? (archive ? `Unpack ${archive} into image files first` : 'Check the path');
    throw new Error(`${folder} holds no images that gssnn reads, and no .npz puzzles. ${remedy}.`);
  }
  const listing = list(folder, all, choices);
  const { files, splits, marked, outputs, classes, description, notices, tables = [] } = listing;
  return {
    ...{ files, marked, outputs, classes, name: folder, count: files.length },
    kind: listing.kind,
    splitOf: (at) => splits[at] ?? 'train',
    pathOf: (at) => join(folder, files[at]),
    groupOf: (at) => marked[at].join(),
    account: () => ({
      ...{ kind: listing.layout, description, notices },
      unused: unusedAmong(all, [...files, ...tables], listing.whyNot),
    }),
  };
}
