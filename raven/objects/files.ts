/** The files that give the objects of some images: COCO's JSON, or a mask for each. */
import { statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { someOf } from '../formats/account.js';
import { besidesSplit } from '../formats/split-names.js';
import { storedToUpright } from '../images/jpeg.js';
import type { GivenObject, Size } from '../images/picture.js';
import { isImageName, readSize } from '../images/read.js';
import { fault, listFiles, naming, readBytes } from '../io/files.js';
import { faultsIn, mayBeCoco, objectsOfImage, readCoco } from './coco.js';
import { joinByName, type Named, stemOf } from './join.js';
import { objectsInMask, readMask } from './masks.js';
import { moved, stretched } from './outlines.js';

const MASK_WORD = '(?:masks?|segs?|segmentations?|instances?)';
const MASK_FOLDER = new RegExp(
  `^(?:(?:gt|instance|object|binary)_)?${MASK_WORD}(?:_(?:object|masks?|maps?))?$`,
);
const MASK_AFFIX = new RegExp(`[ ._-]${MASK_WORD}$|^${MASK_WORD}[ ._-]`, 'i');
const MAX_JSON_FILES = 100;
/** With more of the images unaccounted for, these are not their objects. */
const MOST_LACKING = 0.1;

export interface ObjectFiles {
  readonly kind: 'coco' | 'masks';
  /** Absolute paths. */
  readonly paths: readonly string[];
}

export interface GivenObjects {
  /** Such as `the masks in photos/masks`. */
  readonly origin: string;
  readonly notices: readonly string[];
  /** Whether they are of several categories. */
  readonly hasKinds: boolean;
  /** An image's objects, once it is upright and stretched to this size. */
  readonly of: (image: number, size: Size, withKinds?: boolean) => GivenObject[];
}

interface Entry extends Named {
  readonly kinds?: readonly string[];
  /** In the upright pixels of an image of this size. */
  readonly read: (image: string, size: Size) => GivenObject[];
}

const isMaskName = (file: string): boolean =>
  isImageName(file) &&
  (MASK_AFFIX.test(stemOf(basename(file))) ||
    dirname(file)
      .split('/')
      .some((name) => MASK_FOLDER.test(besidesSplit(name))));

/** The files of a folder that their names or their keys show to hold objects. */
export function objectFilesAmong(
  folder: string,
  files: readonly string[],
): ObjectFiles | undefined {
  const inFolder = (file: string): string => resolve(folder, file);
  const json = files.filter((file) => /\.json$/i.test(file));
  const likely =
    json.length > MAX_JSON_FILES
      ? json.filter((file) => /coco|instances/i.test(basename(file)))
      : json;
  // COCO's own captions and key points list the same images again.
  const paths = likely
    .filter((file) => !/^(captions|person_keypoints)_/.test(basename(file)))
    .map(inFolder)
    .filter(mayBeCoco);
  if (paths.length > 0) return { kind: 'coco', paths };
  const masks = files.filter(isMaskName);
  return masks.length > 0 ? { kind: 'masks', paths: masks.map(inFolder) } : undefined;
}

/** What `--objects` names. In a folder that also holds the images, the masks must be named as such. */
export function objectFilesAt(path: string, data: readonly string[]): ObjectFiles {
  const stats = statSync(path, { throwIfNoEntry: false });
  const remedy = 'Give --objects a COCO JSON file, or a folder with a PNG mask for each image.';
  if (!stats) throw new Error(`${path} does not exist. ${remedy}`);
  if (!stats.isDirectory())
    return { kind: isImageName(path) ? 'masks' : 'coco', paths: [resolve(path)] };
  const files = listFiles(path);
  const named = objectFilesAmong(path, files);
  const holdsData = data.some((own) => relative(path, own).split(sep)[0] !== '..');
  const images = holdsData ? [] : files.filter(isImageName).map((file) => resolve(path, file));
  if (named ?? images.length > 0) return named ?? { kind: 'masks', paths: images };
  throw new Error(`${path} holds no COCO file and no masks. ${remedy}`);
}

/** Marks are made on the upright image, unless their size shows that they ignore its EXIF turn. */
function upright(objects: GivenObject[], marked: Size, image: string, size: Size): GivenObject[] {
  if (marked.width === size.width && marked.height === size.height) return objects;
  const isSwapped = marked.width === size.height && marked.height === size.width;
  const turn = isSwapped ? storedToUpright(readBytes(image), marked) : undefined;
  if (turn) return objects.map((object) => moved(object, turn));
  throw fault(
    `is for an image of ${marked.width}x${marked.height}, and ${image} is ${size.width}x${size.height}`,
    'Give the image as it was marked, or resize both alike.',
  );
}

const slashed = (path: string): string => resolve(path).replaceAll(sep, '/');

/** `mask_07.png` and `07_mask.png` are for `07.jpg` or for `img_07.jpg`. */
const bareName = (path: string): string =>
  stemOf(basename(path))
    .replace(MASK_AFFIX, '')
    .replace(/^(images?|img)[ ._-]|[ ._-](images?|img)$/i, '');

const byBareName = (path: string): Named => ({
  title: path,
  path: slashed(join(dirname(path), bareName(path))),
  context: slashed(dirname(path)),
});

const maskEntry = (path: string): Entry => ({
  ...byBareName(path),
  read: (image, size) =>
    naming(path, () => {
      const mask = readMask(path);
      return upright(objectsInMask(mask), mask, image, size);
    }),
});

function cocoEntries(path: string): {
  entries: Entry[];
  notices: (used: Set<unknown>) => string[];
} {
  const coco = naming(path, () => readCoco(path));
  const entries = coco.images.map((own): Entry => ({
    title: `${own.name} in ${path}`,
    path: own.name,
    kinds: own.annotations.map(({ kind }) => kind),
    context: `${slashed(path)}/${dirname(own.name)}`,
    read: (image, size) =>
      naming(path, () =>
        upright(objectsOfImage(own, own.size ?? size), own.size ?? size, image, size),
      ),
  }));
  const faults = (used: Set<unknown>): string[] =>
    naming(path, () => faultsIn(coco.images.filter((_, at) => used.has(entries[at]))));
  return {
    entries,
    notices: (used) => [...coco.notices, ...faults(used)].map((line) => `${path} ${line}.`),
  };
}

/** The deepest folder that holds all the paths. */
function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0]);
  for (const path of paths)
    while (!path.startsWith(join(folder, sep)) && folder !== dirname(folder))
      folder = dirname(folder);
  return folder;
}

/** `others` are images that play no part, whose entries are nothing to remark on. */
export function openObjects(
  { kind, paths }: ObjectFiles,
  images: readonly string[],
  others?: readonly string[],
): GivenObjects {
  const cocos = kind === 'coco' ? paths.map(cocoEntries) : [];
  const entries = kind === 'coco' ? cocos.flatMap((own) => own.entries) : paths.map(maskEntry);
  const [noun, origin] =
    kind === 'coco' ? ['entry', someOf(paths, 3)] : ['mask', commonFolder(paths)];
  const named = (path: string): Named =>
    kind === 'coco'
      ? { title: path, path: slashed(path), context: slashed(dirname(path)) }
      : byBareName(path);
  const found = joinByName([...images, ...(others ?? [])].map(named), entries);
  const lacking = images.filter((_, at) => !found[at]);
  if (lacking.length > MOST_LACKING * images.length) {
    throw new Error(
      `${lacking.length} of the ${images.length} images have no ${noun} of their name in ${origin}, such as ${lacking[0]}. ` +
        'Add them, or give --objects the folder that holds the objects of every split.',
    );
  }
  const taken = new Set(found);
  const strays = others
    ? entries.filter((entry) => !taken.has(entry)).map(({ title }) => title)
    : [];
  const hasKinds = new Set(found.flatMap((entry) => entry?.kinds ?? [])).size > 1;
  return {
    hasKinds,
    origin: kind === 'coco' ? origin : `the masks in ${origin}`,
    notices: [
      ...(lacking.length > 0
        ? [`These images have no ${noun}, and so no objects: ${someOf(lacking, 3)}.`]
        : []),
      ...(strays.length > 0 ? [`No image has the name of ${someOf(strays, 3)}.`] : []),
      ...cocos.flatMap(({ notices }) => notices(new Set(found.slice(0, images.length)))),
    ],
    of(at, size, withKinds = hasKinds) {
      const own = readSize(images[at]);
      const objects = stretched(found[at]?.read(images[at], own) ?? [], own, size);
      return withKinds ? objects : objects.map(({ outline }) => ({ outline }));
    },
  };
}
