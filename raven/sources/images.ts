/** A folder of a user's own images. */
import { join } from 'node:path';
import { groups, range } from 'd3';
import type { Collection } from '../formats/collection.js';
import { labelledImages, type LabelledImages } from '../formats/labelled/folder.js';
import { type ColourPicture, square } from '../images/picture.js';
import { loadView, readColourImage, readView } from '../images/read.js';
import { lazy } from '../io/files.js';
import { checkPlain, type DataRequest } from './request.js';
import { folderResolution } from './resolution.js';
import type { Example, Item, SourceKind, Supply, View } from './source.js';

const SAMPLE = 24;
const SIDE = 64;

/** A scan or a JPEG of something grey has channels that differ by less than this. */
const LEAST_TINT = 16;

function imageSupply(images: LabelledImages, request: DataRequest, view: View): Supply {
  checkPlain(`${images.name} holds labelled images, not puzzles`, 'labels', request);
  const { reader } = request;
  const shape = folderResolution(images, request, view);
  const { name, files, kind, outputs, classes, marked } = images;
  const pathOf = (index: number): string => join(name, files[index]);
  const examplesOf = (index: number, { pixels, channels }: ColourPicture): Example[] => {
    const labels = outputs.map((_, output) => Number(marked[index].includes(output)));
    return [{ id: files[index], labels, pixels, channels }];
  };
  const item = (index: number): Item => ({
    layout: () => 'all',
    rules: () => [],
    label: outputs.length === 1 ? () => marked[index].length : undefined,
    examples: () => examplesOf(index, readView(pathOf(index), shape, view, reader)),
    load: async () => examplesOf(index, await loadView(pathOf(index), shape, view, reader)),
  });
  return {
    task: 'labels',
    kind,
    outputs,
    classes,
    ...shape,
    collection: images,
    imagesPerItem: 1,
    item,
  };
}

function isTinted(path: string): boolean {
  try {
    const { channels, pixels } = readColourImage(path, square(SIDE));
    const tint = (at: number): number =>
      Math.max(...pixels.subarray(at, at + 3)) - Math.min(...pixels.subarray(at, at + 3));
    return channels === 3 && range(0, pixels.length, 3).some((at) => tint(at) >= LEAST_TINT);
  } catch {
    // A damaged file is named when a split reads it.
    return false;
  }
}

/** Judged by the first few images of each class, which no seed and no count can change. */
function isInColour({ count, groupOf = () => '', pathOf }: Collection): boolean {
  const classes = groups(range(count), groupOf).slice(0, SAMPLE);
  const sample = classes.flatMap(([, own]) => own.slice(0, Math.floor(SAMPLE / classes.length)));
  return sample.some((index) => isTinted(pathOf!(index)));
}

export const imageSource: SourceKind = (opening, files) => {
  const images = labelledImages(opening.folder!, files(), opening);
  return {
    ...{ task: 'labels', isOwn: true, reopens: true, isInColour: lazy(() => isInColour(images)) },
    supply: (request, view) => imageSupply(images, request, view),
  };
};
