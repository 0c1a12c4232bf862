/** Finds the splits, and the classes within them, in a tree of folders. Errors continue the folder's name. */
import { posix } from 'node:path';
import { greatest } from 'd3';
import { fault } from '../../io/files.js';
import { someOf } from '../account.js';
import type { Split } from '../collection.js';
import {
  besidesSplit,
  splitMentioned,
  splitNamed,
  splitsByFolder,
  unglued,
} from '../split-names.js';
import {
  byClass,
  leave,
  matching,
  namesOf,
  type Notes,
  place,
  type Placed,
  repeats,
  STORE,
} from './class-folders.js';
import { checkLabelCount, classLabelling, fold, folderKey, type Listing } from './labels.js';
import { branches, type Folder, treeOf, unwrapped } from './tree.js';

const PART = /(^|[ _-])(images|part|batch|fold|shard|chunk)[ _-]?\d+$/i;

export interface FolderListing extends Listing {
  /** The classes come from the names of the files, and not of folders. */
  readonly byName: boolean;
  /** The classes may be mere parts of one collection. */
  readonly doubtful: boolean;
}

const mentions = (folders: readonly Folder[], split: Split): Folder[] =>
  folders.filter(({ name }) => splitMentioned(name) === split);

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
  checkLabelCount(folders.length);
  const names = unglued(folders.map(({ name }) => name));
  const spaced = folders.map((folder, at) => ({ ...folder, name: names[at] }));
  const training = trainingFolders(spaced);
  if (training.length > 0) return bySplit(spaced, training, notes);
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
