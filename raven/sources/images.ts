/** A folder of a user's own images. */
import { groups, range } from 'd3';
import type { Collection } from '../formats/collection.js';
import { type ColourPicture, type Grid, square } from '../images/picture.js';
import { loadView, readColourImage, type Reader, readSize, readView } from '../images/read.js';
import { lazy, naming } from '../io/files.js';
import { type MarkedImages, markedImages } from '../objects/folder.js';
import { COLOUR_SAMPLE, isTinted } from './colour.js';
import { framingOf } from './framing.js';
import { type OwnExamples, ownLabels, ownTask, placesOf } from './own-labels.js';
import { asColumn, gridByPlaces } from './panels.js';
import type { DataRequest } from './request.js';
import { folderResolution, sourceSize } from './resolution.js';
import type { Example, Item, SourceKind, Supply, View } from './source.js';
import { taskFacts } from './tasks.js';

function imageSupply(images: MarkedImages & OwnExamples, request: DataRequest, view: View): Supply {
  const { name, files, pathOf } = images;
  const { reader } = request;
  const task = ownTask(`${name} holds labelled images`, request);
  const own = taskFacts(task).picksPanel && sourceSize(images, request);
  const framing = own ? naming(name, () => framingOf(own, { ...request, task }, view)) : undefined;
  const whole = framing?.whole ?? folderResolution(images, request, view);
  const { width, height } = framing ?? whole;
  const { labelsOf, factsOf, ...outputs } = ownLabels(images, task, framing?.places);
  const examplesOf = (index: number, read: ColourPicture): Example[] => {
    const marked = {
      ...read,
      objects: request.readsObjects ? images.objects?.of(index, whole) : undefined,
    };
    const { pixels, channels, objects } = framing ? asColumn(marked, framing.cut!) : marked;
    return [{ id: files[index], labels: labelsOf(index), pixels, channels, objects }];
  };
  /** Strips of other lengths have other numbers of answers, which no stretching can mend. */
  const checked = (index: number): string => {
    if (taskFacts(task).hasAnswers) checkStrip(pathOf!(index), framing!.cut!, reader);
    return pathOf!(index);
  };
  const item = (index: number): Item => ({
    ...factsOf(index),
    examples: () => examplesOf(index, readView(checked(index), whole, view, reader)),
    load: async () => examplesOf(index, await loadView(checked(index), whole, view, reader)),
  });
  const kinds = request.readsObjects && images.objects?.hasKinds ? { hasKinds: true } : undefined;
  const size = own || (kinds && whole);
  const reading = size && { axes: 'hw', shape: [size.height, size.width], ...kinds };
  return { ...outputs, reading, width, height, collection: images, imagesPerItem: 1, item };
}

function checkStrip(path: string, { rows, columns }: Grid, reader?: Reader): void {
  const { width, height } = readSize(path, reader);
  if (width * rows === height * columns) return;
  throw new Error(
    `${path} is not a ${rows > 1 ? 'column' : 'row'} of ${rows * columns} square panels, as the others are. Replace or remove it.`,
  );
}

function isFileTinted(path: string): boolean {
  try {
    return isTinted(readColourImage(path, square(64)));
  } catch {
    // A damaged file is named when a split reads it.
    return false;
  }
}

/** Judged by the first few images of each class, which no seed and no count can change. */
function isInColour({ count, groupOf = () => '', pathOf }: Collection): boolean {
  const classes = groups(range(count), groupOf).slice(0, COLOUR_SAMPLE);
  const sample = classes.flatMap(([, own]) =>
    own.slice(0, Math.floor(COLOUR_SAMPLE / classes.length)),
  );
  return sample.some((index) => isFileTinted(pathOf!(index)));
}

export const imageSource: SourceKind = (opening, files) => {
  const found = markedImages(opening.folder!, files(), opening);
  const images = {
    ...found,
    cite: (index: number, label: string) => `${found.pathOf!(index)} has the label ${label}`,
  };
  return {
    ...{ task: 'labels', isOwn: true, reopens: true, isInColour: lazy(() => isInColour(images)) },
    objects: found.objects && 'marked',
    gridFor: (task) =>
      taskFacts(task).picksPanel
        ? gridByPlaces(task, placesOf(images), undefined, sourceSize(images, opening))
        : undefined,
    supply: (request, view) => imageSupply(images, request, view),
  };
};
