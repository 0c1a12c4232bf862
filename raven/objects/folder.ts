/** A folder's labelled images with the objects that the user gives for them. */
import { resolve } from 'node:path';
import { labelledImages, type LabelledImages } from '../formats/labelled/folder.js';
import type { LabelChoices } from '../formats/labelled/columns.js';
import { isImageName } from '../images/read.js';
import {
  type GivenObjects,
  type ObjectFiles,
  objectFilesAmong,
  objectFilesAt,
  openObjects,
} from './files.js';
import { looksLikeMask } from './masks.js';

/** How many files are looked at before a folder named for masks is taken to hold some. */
const SAMPLE = 3;

export interface ObjectChoices {
  /** A COCO file, a folder of those or of masks, or the data itself if it holds its objects. */
  readonly objects?: string;
  /** Without `objects`, uses those that the data plainly holds. A stored run has settled that already. */
  readonly seeksObjects?: boolean;
  /** Whether pictures come with them. Otherwise their files are only kept apart from the images. */
  readonly readsObjects?: boolean;
}

export interface MarkedImages extends LabelledImages {
  readonly objects?: GivenObjects;
}

function noting(images: LabelledImages, notices: readonly string[]): LabelledImages {
  const account = images.account!;
  return {
    ...images,
    account: () => ({ ...account(), notices: [...account().notices, ...notices] }),
  };
}

/** The folder's files, less those that give objects, which are neither labels nor a class. */
function besides(folder: string, all: readonly string[], { paths }: ObjectFiles): string[] {
  const taken = new Set(paths);
  return all.filter((file) => !taken.has(resolve(folder, file)));
}

function marked(
  images: LabelledImages,
  rest: readonly string[],
  files: ObjectFiles,
  isSought: boolean,
): MarkedImages {
  const used = new Set(images.files);
  const others = rest.filter((file) => isImageName(file) && !used.has(file));
  const inFolder = (file: string): string => resolve(images.name, file);
  const objects = openObjects(files, images.files.map(inFolder), others.map(inFolder));
  const kinds = objects.hasKinds ? ['Objects of one category count as alike in form.'] : [];
  const origin = `The objects come from ${objects.origin}.${isSought ? ' To do without them, give --objects none.' : ''}`;
  return { ...noting(images, [origin, ...kinds, ...objects.notices]), objects };
}

function attempt<T>(work: () => T): T | Error {
  try {
    return work();
  } catch (error) {
    return error as Error;
  }
}

export function markedImages(
  folder: string,
  all: readonly string[],
  choices: LabelChoices & ObjectChoices,
): MarkedImages {
  const { objects, seeksObjects, reader } = choices;
  const labelled = (files: readonly string[]): LabelledImages =>
    labelledImages(folder, files, choices);
  if (objects !== undefined) {
    const files = objectFilesAt(objects, [folder]);
    const rest = besides(folder, all, files);
    return marked(labelled(rest), rest, files, resolve(objects) === resolve(folder));
  }
  const files = seeksObjects && reader !== 1 ? objectFilesAmong(folder, all) : undefined;
  if (!files || (files.kind === 'masks' && !files.paths.slice(0, SAMPLE).every(looksLikeMask)))
    return labelled(all);
  const rest = besides(folder, all, files);
  const images = attempt(() => labelled(rest));
  // What has no labels without its masks has a class of that name.
  if (images instanceof Error) return labelled(all);
  const found = attempt(() => marked(images, rest, files, true));
  if (!(found instanceof Error)) return found;
  const what =
    files.kind === 'coco'
      ? "COCO's objects are"
      : 'The files named as masks are read like any other, and are';
  return noting(labelled(all), [
    `${what} not used${files.kind === 'coco' ? '' : ' as masks'}. ${found.message}`,
  ]);
}
