/** The classes within one split, by the names of folders or files. Errors continue the folder's name. */
import { posix } from 'node:path';
import { groups, sort } from 'd3';
import { distance } from 'fastest-levenshtein';
import { fault } from '../../io/files.js';
import { someOf } from '../account.js';
import type { Split } from '../collection.js';
import { splitMentioned, splitNamed, splitsByFolder } from '../split-names.js';
import { checkLabelCount, fold, folderKey } from './labels.js';
import { branches, type Folder, unwrapped } from './tree.js';

/** Names for where images are kept, which say nothing of what they show. */
export const STORE = /^(images|imgs|jpegimages|data|dataset)$/i;
const NAMED_FILE = /^(\p{L}[\p{L} _-]*?)[ ._-]+\(?\d+\)?\.\w+$/u;
const CAMERA_WORD = /^(img|images?|dsc\w?|pxl|photo|pic|picture|scan|frame|screenshot)$/i;

export interface Placed {
  readonly file: string;
  readonly name: string;
  readonly split?: Split;
}

/** What a walk down the tree notes beside the images that it places. */
export interface Notes {
  /** Folders that are left out for another reason than a lack of labels. */
  readonly left: Map<string, string>;
  readonly notices: string[];
  byName: boolean;
}

export const place = (folder: Folder, name: string, split?: Split): Placed[] =>
  folder.images.map((file) => ({ file, name, split }));

const nameInFile = (file: string): string => NAMED_FILE.exec(posix.basename(file))?.[1] ?? '';

/** Classes from names such as cat.0.jpg and great_dane_12.jpg, if every file has such a name. */
function byFileName({ images, name }: Folder, notes: Notes): Placed[] {
  const classes = groups(images, nameInFile);
  const isClass = ([own, files]: [string, string[]]): boolean =>
    own !== '' && files.length > 1 && !CAMERA_WORD.test(own) && !splitNamed(own);
  if (classes.length > 1 && classes.every(isClass)) {
    notes.byName = true;
    return images.map((file) => ({ file, name: nameInFile(file) }));
  }
  const isOneClass = name !== '' && !STORE.test(name) && !splitMentioned(name);
  throw new Error(
    isOneClass ? `has only the class "${name}", and needs two` : 'has images but no labels',
  );
}

/** The folders of a validation or test split, as the classes that training has. */
export function matching(
  top: Folder,
  classes: readonly string[],
  split: Split,
  notes: Notes,
): Placed[] {
  const [exact, folded] = [folderKey, fold].map(
    (key) => new Map(classes.map((own) => [key(own), own])),
  );
  const find = (name: string): string | undefined =>
    exact.get(folderKey(name)) ?? folded.get(fold(name));
  if (notes.byName) {
    return top.images.flatMap((file) => {
      const name = find(nameInFile(file));
      return name === undefined ? [] : { file, name, split };
    });
  }
  return top.folders.flatMap((folder) => {
    const name = find(folder.name);
    const wraps = top.folders.length === 1 && folder.folders.some((own) => find(own.name));
    if (name !== undefined && !wraps) return place(folder, name, split);
    const apart = (own: string): number => distance(fold(own), fold(folder.name));
    const near = sort(classes, apart).find((own) => apart(own) <= own.length / 3);
    // Loaders that insist on class folders make people put unlabelled images in a single one.
    if (top.folders.length === 1 && (wraps || !near))
      return matching(folder, classes, split, notes);
    if (STORE.test(folder.name) || /^unknown$/i.test(folder.name)) return [];
    if (repeats(folder, top.folders)) return leave(folder, 'repeats the class folders', notes);
    throw fault(
      `has ${folder.path}, but no training images of the class "${folder.name}"`,
      near
        ? `If it is "${near}", rename it. Otherwise add training images for it, or remove it.`
        : `Add some, remove it, or rename it as one of ${someOf(classes)}.`,
    );
  });
}

export function leave({ path }: Folder, why: string, notes: Notes): Placed[] {
  notes.left.set(path, `${path} ${why}`);
  return [];
}

/** Whether a folder holds the classes that stand beside it. */
export function repeats(folder: Folder, beside: readonly Folder[]): boolean {
  if (!branches(folder)) return false;
  const names = new Set(beside.filter((one) => one !== folder).map(({ name }) => fold(name)));
  return unwrapped(folder).folders.filter(({ name }) => names.has(fold(name))).length > 1;
}

export const namesOf = (placed: readonly Placed[]): string[] => [
  ...new Set(placed.map(({ name }) => name)),
];

function noteSharedFolders(classes: readonly Folder[], notes: Notes): void {
  const inside = classes.map((own) => unwrapped(own).folders.map(({ name }) => name));
  const isShared = inside[0].length > 1 && inside.every((own) => `${own}` === `${inside[0]}`);
  if (!isShared || inside[0].every(splitMentioned)) return;
  notes.notices.push(
    `Every class has the subfolders ${someOf(inside[0])}. If those are the classes, name the ` +
      'folders above them train, val and test, or give one of those folders.',
  );
}

/** A folder for each class, among which may stand a test folder or a second copy of them all. */
export function byClass(top: Folder, notes: Notes): Placed[] {
  const { folders } = unwrapped(top);
  checkLabelCount(folders.length);
  if (folders.length === 0) return byFileName(unwrapped(top), notes);
  const isHeldOut = (folder: Folder): boolean =>
    (splitNamed(folder.name) ?? 'train') !== 'train' &&
    !/^(valid|dev)$/i.test(folder.name) &&
    folders.filter(({ name }) => !splitNamed(name)).length > 1;
  const others = folders.filter((folder) => isHeldOut(folder) || repeats(folder, folders));
  const classes = folders.filter((folder) => !others.includes(folder));
  if (classes.length === 0) throw new Error('has the same folders at two levels');
  noteSharedFolders(classes, notes);
  // Each class may have its own train and test folders.
  const placed = classes.flatMap((folder) => place(folder, folder.name));
  const splits = splitsByFolder(
    classes.flatMap(({ path, images }) => images.map((file) => file.slice(path.length + 1))),
  );
  const held = others.flatMap((folder) => {
    const split = splitMentioned(folder.name) ?? 'train';
    return split === 'train'
      ? leave(folder, 'repeats the class folders', notes)
      : matching(folder, namesOf(placed), split, notes);
  });
  return [...placed.map((image, at) => ({ ...image, split: splits[at] })), ...held];
}
