/** Labelled arrays as a source, wherever they are kept. */
import { resolve } from 'node:path';
import { range, sum } from 'd3';
import type { Account, Unused } from '../../formats/account.js';
import { type NamedArray, shapeText } from '../../formats/arrays/array.js';
import { type Collection, DEFAULT_SIZE } from '../../formats/collection.js';
import { type Grid, square } from '../../images/picture.js';
import { lazy, naming } from '../../io/files.js';
import { COLOUR_SAMPLE, isTinted } from '../colour.js';
import { framingOf } from '../framing.js';
import { gridText, regionsOf, withinLimits } from '../grids.js';
import { ownLabels, ownTask, placesOf } from '../own-labels.js';
import { gridByPlaces } from '../panels.js';
import type { DataRequest } from '../request.js';
import type { EmbeddingSupply, Source, Supply, View } from '../source.js';
import { type Task, taskFacts } from '../tasks.js';
import { embeddingAt, patchesOf, poolingOf } from './embeddings.js';
import { type Guess, guessReadings, readingFor } from './guess.js';
import { type LabelledArrays, labelledArrays } from './labelled.js';
import { masksOf, type ObjectArrays, objectArraysAmong } from './objects.js';
import { placedIn, placedPicture, placingOf, placingText } from './placed.js';
import { pictureAt, type Range, rangeBeside, rangeOf, rangeText } from './pictures.js';
import { formOf, isEmbedding, lengthOf, type Reading, readingText, stackOf } from './reading.js';

/** Each thread would hold a copy of its own. */
const MOST_REOPENED_BYTES = 256e6;

const PURPOSES = { train: 'training', validation: 'validation', test: 'the test' };

interface Opened {
  readonly arrays: LabelledArrays;
  readonly guess: Guess;
  readonly unused: readonly Unused[];
  readonly beside: ObjectArrays;
  /** The range of the pixels in each part. */
  readonly ranges: () => Range[];
}

function idOf({ parts, find }: LabelledArrays, index: number): string {
  const [part, row] = find(index);
  const { name } = parts[part].examples;
  const isShared = parts.some((other, at) => at !== part && other.examples.name === name);
  return `${isShared ? `${parts[part].split}/` : ''}${name}[${row}]`;
}

function collectionOf(
  { arrays, guess, unused, beside }: Opened,
  reading: Reading,
  notices: readonly string[],
): Collection {
  const { parts } = arrays;
  const uses = parts.map(
    ({ split, examples, labels }) =>
      `${examples.name} ${shapeText(examples.shape)} labelled by ${labels.name}${parts.length > 1 ? ` for ${PURPOSES[split]}` : ''}`,
  );
  const [taken, other] = isEmbedding(reading) ? ['embeddings', 'images'] : ['images', 'embeddings'];
  const given = Object.values(beside)
    .flat()
    .map(({ name }) => name);
  const account: Account = {
    kind: 'arrays',
    description: `${readingText(reading)}${reading.range ? `, with values from ${rangeText(reading.range)}` : ''}: ${uses.join(', ')}`,
    unused,
    notices: [
      ...(guess.reason
        ? [
            `The examples are taken for ${taken}, since ${guess.reason}. If they are ${other}, give --as ${other}.`,
          ]
        : []),
      ...(given.length > 0
        ? [`The objects come from ${given.join(', ')}. To do without them, give --objects none.`]
        : []),
      ...arrays.notices,
      ...notices,
    ],
  };
  return { ...arrays, account: () => account };
}

function embeddingSupply(opened: Opened, task: Task, grid?: Grid): EmbeddingSupply {
  const {
    arrays,
    guess: {
      readings: [reading],
    },
  } = opened;
  const pooling = naming(arrays.parts[0].examples.title, () => poolingOf(reading, task, grid));
  const { labelsOf, factsOf, ...outputs } = ownLabels(arrays, task, pooling.places);
  const values = arrays.parts.map((part) => part.values());
  return {
    ...{ ...outputs, reading, tiles: pooling.shares.length, dimensions: lengthOf(reading, 'd') },
    ...{
      collection: collectionOf(opened, reading, pooling.notices),
      imagesPerItem: 1,
      item: factsOf,
    },
    example(index) {
      const [part, row] = arrays.find(index);
      const embedding = embeddingAt(values[part], row, reading, pooling);
      return { id: idOf(arrays, index), layout: 'all', labels: labelsOf(index), embedding };
    },
  };
}

function placedSupply(opened: Opened, reading: Reading, task: Task): Supply {
  const { arrays, beside } = opened;
  if (taskFacts(task).picksPanel) {
    throw new Error(
      `${arrays.name} has the objects of one picture an example, and ${task} needs panels. Use the task labels, or give --objects none.`,
    );
  }
  const { labelsOf, factsOf, ...outputs } = ownLabels(arrays, task);
  const placed = arrays.parts.map(({ examples }) => placedIn(examples, beside));
  const size = square(DEFAULT_SIZE);
  return {
    ...{ ...outputs, reading, ...size, imagesPerItem: 1 },
    collection: collectionOf(opened, reading, [placingText(reading.placing!)]),
    item: (index) => ({
      ...factsOf(index),
      examples() {
        const [part, row] = arrays.find(index);
        const picture = placedPicture(placed[part](row), reading.placing!, size);
        return [{ id: idOf(arrays, index), labels: labelsOf(index), ...picture }];
      },
    }),
  };
}

function pictureSupply(
  opened: Opened,
  request: DataRequest & { readonly task: Task },
  view: View,
): Supply {
  const { arrays, guess, ranges, beside } = opened;
  const { parts } = arrays;
  const { task, grid } = request;
  const axes = readingFor(guess, task, grid);
  const framing = naming(parts[0].examples.title, () => framingOf(formOf(axes), request, view));
  const { width, height, tiling, cut, places } = framing;
  const { labelsOf, factsOf, ...outputs } = ownLabels(arrays, task, places);
  const readings = ranges().map((own) => ({ ...axes, range: own }));
  const [reading] = readings;
  const masks =
    beside.masks.length > 0 && request.readsObjects
      ? parts.map(({ examples }) => masksOf(examples, axes, beside))
      : [];
  const notices = [
    ...parts.flatMap(({ examples }, at) =>
      readings[at].range === reading.range
        ? []
        : `${examples.name} is on another scale than training's, so it is read from ${rangeText(readings[at].range)}.`,
    ),
    ...(tiling && grid && !cut && regionsOf(tiling) > regionsOf(grid)
      ? [
          `The panels are laid out ${gridText(tiling)}, so each region of the ${gridText(grid)} grid holds several.`,
        ]
      : []),
  ];
  return {
    ...{ ...outputs, reading, width, height },
    ...{ collection: collectionOf(opened, reading, notices), imagesPerItem: 1 },
    item: (index) => ({
      ...factsOf(index),
      examples() {
        const [part, row] = arrays.find(index);
        const picture = pictureAt(
          parts[part].values(),
          row,
          readings[part],
          framing,
          view,
          masks[part],
        );
        return [{ id: idOf(arrays, index), labels: labelsOf(index), ...picture }];
      },
    }),
  };
}

function gridFor({ arrays, guess }: Opened, task: Task): Grid | undefined {
  const { picksPanel } = taskFacts(task);
  const [first] = guess.readings;
  if (!picksPanel) {
    const { rows, columns } = (isEmbedding(first) ? patchesOf(first) : stackOf(first)) ?? {};
    return rows && columns ? withinLimits({ rows, columns }) : undefined;
  }
  const { stack, width, height } =
    guess.readings.map(formOf).find((form) => form.stack || form.width !== form.height) ??
    formOf(first);
  return gridByPlaces(task, placesOf(arrays), stack, stack ? undefined : { width, height });
}

function isInColour({ arrays: { parts }, guess, ranges }: Opened): boolean {
  const reading = { ...guess.readings[0], range: ranges()[0] };
  if (lengthOf(reading, 'c') === 1) return false;
  const [{ examples, values }] = parts;
  const framing = framingOf(formOf(reading), { task: 'labels' }, 'own');
  const rows = range(0, examples.shape[0], Math.ceil(examples.shape[0] / COLOUR_SAMPLE));
  return rows.some((row) => isTinted(pictureAt(values(), row, reading, framing, 'own')));
}

/** `unused` are the files beside them that play no part. */
export function arraySource(
  name: string,
  all: readonly NamedArray[],
  opening: DataRequest,
  unused: readonly Unused[] = [],
): Source {
  const { objects, folder = '', seeksObjects } = opening;
  const wantsObjects = objects === undefined ? seeksObjects : resolve(objects) === resolve(folder);
  const beside = objectArraysAmong(wantsObjects ? all : []);
  const given = Object.values(beside).flat();
  const arrays = labelledArrays(
    name,
    all.filter((array) => !given.includes(array)),
    opening,
  );
  const isPlaced = beside.places.length > 0;
  const [first, ...others] = arrays.parts;
  const guess = naming(first.examples.title, () =>
    guessReadings(first, isPlaced ? 'embeddings' : opening.as),
  );
  const ranges = lazy(() => {
    const trained = rangeOf(first.values());
    return [trained, ...others.map(({ values }) => rangeBeside(trained, values()))];
  });
  const opened = { arrays, guess, unused, ranges, beside };
  const reopens = !opening.arrays && sum(all, ({ bytes }) => bytes) <= MOST_REOPENED_BYTES;
  const taskOf = (request: DataRequest): Task => ownTask(`${name} holds labelled arrays`, request);
  if (isPlaced) {
    const reading = { ...guess.readings[0], placing: placingOf(first.examples, beside) };
    return {
      ...{ task: 'labels', isOwn: true, reopens, objects: 'alone' },
      supply: (request) => placedSupply(opened, reading, taskOf(request)),
    };
  }
  const dimensions = isEmbedding(guess.readings[0]) ? lengthOf(guess.readings[0], 'd') : undefined;
  // Masks say nothing of embeddings, which then have them as arrays that are not used.
  if (dimensions && given.length > 0)
    return arraySource(name, all, { ...opening, objects: undefined, seeksObjects: false }, unused);
  return {
    ...{ task: 'labels', isOwn: true, dimensions, reopens },
    objects: given.length > 0 ? 'marked' : undefined,
    isInColour: lazy(() => !dimensions && isInColour(opened)),
    gridFor: (task) => gridFor(opened, task),
    supply(request, view) {
      const task = taskOf(request);
      const grid = request.grid ?? gridFor(opened, task);
      return dimensions
        ? embeddingSupply(opened, task, grid)
        : pictureSupply(opened, { ...request, task, grid }, view);
    },
  };
}
