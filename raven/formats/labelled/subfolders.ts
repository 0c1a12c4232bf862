/** Finds the classes and the splits in the names of folders. Errors continue the folder's name. */
import { posix } from 'node:path';
import { greatest, groups, sort } from 'd3';
import { distance } from 'fastest-levenshtein';
import { fault } from '../../files.js';
import { someOf } from '../account.js';
import type { Split } from '../source.js';
import { besidesSplit, splitMentioned, splitNamed, splitsByFolder } from '../split-names.js';
import { classLabelling, fold, folderKey, type Listing } from './labels.js';
import { branches, type Folder, treeOf, unwrapped } from './tree.js';

/** Names for where images are kept, which say nothing of what they show. */
const STORE = /^(images|imgs|jpegimages|data|dataset)$/i;
const PART = /(^|[ _-])(images|part|batch|fold|shard|chunk)[ _-]?\d+$/i;
const NAMED_FILE = /^(\p{L}[\p{L} _-]*?)[ ._-]+\(?\d+\)?\.\w+$/u;
const CAMERA_WORD = /^(img|images?|dsc\w?|pxl|photo|pic|picture|scan|frame|screenshot)$/i;

interface Placed {
  readonly file: string;
  readonly name: string;
  readonly split?: Split;
}

/** What a walk down the tree notes beside the images that it places. */
interface Notes {
  /** Folders that are left out for another reason than a lack of labels. */
  readonly left: Map<string, string>;
  readonly notices: string[];
  byName: boolean;
}

export interface FolderListing extends Listing {
  /** The classes come from the names of the files, and not of folders. */
  readonly byName: boolean;
  /** The classes may be mere parts of one collection. */
  readonly doubtful: boolean;
}

const place = (folder: Folder, name: string, split?: Split): Placed[] =>
  folder.images.map((file) => ({ file, name, split }));

const mentions = (folders: readonly Folder[], split: Split): Folder[] =>
  folders.filter(({ name }) => splitMentioned(name) === split);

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
function matching(top: Folder, classes: readonly string[], split: Split, notes: Notes): Placed[] {
  const find = (name: string): string | undefined =>
    classes.find((own) => folderKey(own) === folderKey(name)) ??
    classes.find((own) => fold(own) === fold(name));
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

function leave({ path }: Folder, why: string, notes: Notes): Placed[] {
  notes.left.set(path, `${path} ${why}`);
  return [];
}

/** Whether a folder holds the classes that stand beside it. */
function repeats(folder: Folder, beside: readonly Folder[]): boolean {
  const names = new Set(beside.filter((one) => one !== folder).map(({ name }) => fold(name)));
  return unwrapped(folder).folders.filter(({ name }) => names.has(fold(name))).length > 1;
}

const namesOf = (placed: readonly Placed[]): string[] => [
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
function byClass(top: Folder, notes: Notes): Placed[] {
  const { folders } = unwrapped(top);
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

/** The folders for training, if these folders are splits. A class may be called train, too. */
function trainingFolders(folders: readonly Folder[]): Folder[] {
  const training = mentions(folders, 'train');
  const held = [...mentions(folders, 'validation'), ...mentions(folders, 'test')];
  const rest = folders.filter((folder) => !splitMentioned(folder.name));
  const isPlain = ({ name }: Folder): boolean => splitNamed(name) !== undefined;
  const stemOf = ({ name }: Folder): string => besidesSplit(name).replace(/[\d_]/g, '');
  if (training.length === 0) {
    const isOther = held.some(branches) && rest.length === 1 && branches(rest[0]);
    const shares = (one: Folder): boolean => repeats(one, unwrapped(rest[0]).folders);
    return isOther && held.some(shares) ? rest : [];
  }
  const areSplits =
    (held.length > 0 && rest.length === 0) ||
    training.some((own) => held.some((other) => stemOf(own) === stemOf(other))) ||
    training.some((own) => branches(own) && (isPlain(own) || folders.length <= 4));
  if (!areSplits) return [];
  // Beside train, a folder such as train_augmented or train_masks is not more training data.
  const plain = training.filter(isPlain);
  return plain.length > 0 ? plain : training;
}

function bySplit(folders: readonly Folder[], training: readonly Folder[], notes: Notes): Placed[] {
  // As in train_cats, train_dogs, test_cats and test_dogs.
  const nameOf = ({ name }: Folder): string => besidesSplit(name);
  const isJoint =
    training.length > 1 && !training.some((own) => branches(own) || splitNamed(own.name));
  const learnt = training.flatMap((folder) =>
    isJoint ? place(folder, nameOf(folder)) : byClass(folder, notes),
  );
  const classes = namesOf(learnt);
  const held = folders
    .filter((folder) => !training.includes(folder))
    .flatMap((folder) => {
      const split = splitMentioned(folder.name) ?? 'train';
      if (split === 'train') {
        return branches(folder) ? leave(folder, 'is not named train, val or test', notes) : [];
      }
      return isJoint && classes.includes(nameOf(folder))
        ? place(folder, nameOf(folder), split)
        : matching(folder, classes, split, notes);
    });
  return [...learnt, ...held];
}

function walk(from: Folder, notes: Notes): Placed[] {
  const top = unwrapped(from);
  const { folders } = top;
  const training = trainingFolders(folders);
  if (training.length > 0) return bySplit(folders, training, notes);
  const paths = (some: readonly Folder[]): string => someOf(some.map(({ path }) => path));
  if (folders.length > 0 && folders.every(({ name }) => splitNamed(name))) {
    throw fault(
      `has ${paths(folders)}, but nothing to train on`,
      'Add a folder named train, or give one of these.',
    );
  }
  const whole = folders.filter(
    (folder) =>
      (trainingFolders(unwrapped(folder).folders).some(branches) ||
        (STORE.test(folder.name) && branches(folder))) &&
      !repeats(folder, folders),
  );
  if (whole.length > 1) throw fault(`holds several datasets: ${paths(whole)}`, 'Give one of them.');
  if (whole.length === 0) return byClass(top, notes);
  for (const folder of folders.filter((own) => own !== whole[0])) {
    leave(folder, `is outside ${whole[0].path}, which holds the classes`, notes);
  }
  return walk(whole[0], notes);
}

/** Reader 1 took the first folder as the class, or the second if one of the first was `train`. */
function byDepth(images: readonly string[]): Placed[] {
  const splits = splitsByFolder(images, 1);
  const depth = Number(splits.includes('train'));
  const files = images.filter(
    (file, at) => file.split('/').length > depth + 1 && (depth === 0 || splits[at]),
  );
  const own = splitsByFolder(files, 1);
  return files.map((file, at) => ({ file, name: file.split('/')[depth], split: own[at] }));
}

export function listSubfolders(images: readonly string[], reader = 2): FolderListing {
  const notes: Notes = { left: new Map(), notices: [], byName: false };
  const found = reader === 1 ? byDepth(images) : walk(treeOf(images), notes);
  const placed = found.sort((one, other) => (one.file < other.file ? -1 : 1));
  if (placed.length === 0) throw new Error('has images but no labels');
  const names = namesOf(placed);
  const stores = names.filter((name) => STORE.test(name) || PART.test(name));
  if (stores.length > 0) {
    notes.notices.push(`Check that these folders are classes: ${someOf(stores)}.`);
  }
  function whyNot(file: string): string {
    const above = [...notes.left.keys()].filter((path) => file.startsWith(`${path}/`));
    const folder = posix.dirname(file);
    return (
      notes.left.get(greatest(above, (path) => path.length) ?? '') ??
      (folder === '.' ? 'in no class folder' : `${folder} has no labels`)
    );
  }
  return {
    ...classLabelling(
      placed.map(({ name }) => name),
      reader === 1 ? fold : folderKey,
    ),
    files: placed.map(({ file }) => file),
    splits: placed.map(({ split }) => split),
    ...{ notices: notes.notices, byName: notes.byName, doubtful: stores.length > 0, whyNot },
  };
}
