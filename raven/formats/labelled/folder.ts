/** A user's own images, labelled by labels.csv or by the subfolder that each is in. */
import { join } from 'node:path';
import { naming, readText } from '../../files.js';
import { isImageName } from '../../images/read.js';
import { type Collection, type Split, splitNamed } from '../source.js';
import { classLabelling, type Labelling } from './labels.js';
import { isTableName, type Listing, readTable } from './table.js';

const MAX_TABLE_MB = 32;
const HOW_TO_LABEL = 'Add a labels.csv, or put the images in a subfolder for each class.';

export interface LabelledImages extends Collection, Labelling {
  /** Paths within the folder. */
  readonly files: readonly string[];
}

function subfolderSplit(file: string): Split | undefined {
  return file.includes('/') ? splitNamed(file.split('/')[0]) : undefined;
}

function listSubfolders(images: readonly string[]): Listing {
  // Beside train, val and test, any other subfolder is a stray.
  const isSplit = images.some((file) => subfolderSplit(file) === 'train');
  const depth = Number(isSplit);
  const files = images.filter(
    (file) => file.split('/').length > depth + 1 && (!isSplit || subfolderSplit(file)),
  );
  if (files.length === 0) throw new Error('has images but no labels');
  const labelling = classLabelling(files.map((file) => file.split('/')[depth]));
  return { ...labelling, files, splits: files.map(() => undefined) };
}

function list(folder: string, files: readonly string[]): Listing {
  const images = files.filter(isImageName);
  if (images.length === 0) {
    throw new Error(`${folder} holds no PNG or JPEG images and no .npz puzzles. Check the path.`);
  }
  const table = files.find(isTableName);
  if (table === undefined) return naming(folder, () => listSubfolders(images), HOW_TO_LABEL);
  const path = join(folder, table);
  const text = naming(path, () => readText(path, MAX_TABLE_MB), 'Save the labels as CSV in UTF-8.');
  return naming(path, () => readTable(text, images), 'Correct the table or the folder.');
}

export function labelledImages(folder: string, all: readonly string[]): LabelledImages {
  const { splits, ...listing } = list(folder, all);
  const { files, marked } = listing;
  const bySubfolder = files.some((file) => subfolderSplit(file) === 'train');
  return {
    ...listing,
    name: folder,
    count: files.length,
    splitOf: (at) => splits[at] ?? (bySubfolder ? subfolderSplit(files[at]) : undefined) ?? 'train',
    pathOf: (at) => join(folder, files[at]),
    groupOf: (at) => marked[at].join(),
  };
}
