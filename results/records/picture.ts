import { range } from 'd3';
import {
  findScene,
  gridOf,
  outlineOfObject,
  regionBoxes,
  regionsIn,
  type Settings,
  setupOf,
  splitsOf,
} from '../../population/index.js';
import {
  type ColourPicture,
  encodeColourPng,
  evenGrid,
  type LabelledPicture,
  panelOrder,
  taskFacts,
} from '../../raven/index.js';

/** One image of a run's data, cut into its network's regions. */
export interface Picture {
  /** A region's width over its height. */
  readonly aspect: number;
  /** A PNG for each region, in reading order. */
  readonly tiles: readonly Uint8Array[];
}

/** Whether the images of a run with these settings may be read. */
export type ImageTest = (settings: Settings) => boolean;

const SAMPLE = 16;

/** A picture whose pixel at x and y is the source's pixel number `at(x, y)`. */
function sampled(
  { channels, pixels: source }: ColourPicture,
  width: number,
  height: number,
  at: (x: number, y: number) => number,
): ColourPicture {
  const pixels = new Uint8Array(width * height * channels).map((_, i) => {
    const pixel = Math.floor(i / channels);
    return source[at(pixel % width, Math.floor(pixel / width)) * channels + (i % channels)];
  });
  return { width, height, channels, pixels };
}

/** How a column of panels is laid out: the panel at each place, with the answer in the last. */
function placesOf(
  { picture, labels }: LabelledPicture,
  settings: Settings,
): { rows: number; columns: number; order: number[] } {
  const { picksPanel, hasAnswers } = taskFacts(settings.data.task);
  if (!picksPanel) return { rows: 1, columns: 1, order: [0] };
  const side = picture.width;
  // A network that reads RAVEN's column whole may have a grid that has nothing to do with its panels.
  const given = picture.height / side - (hasAnswers ? labels.length - 1 : 0);
  const own = gridOf(settings);
  const { rows, columns } = own.rows * own.columns === given ? own : evenGrid(given);
  const answer = labels.indexOf(1);
  const order = hasAnswers
    ? [...range(given - 1), given - 1 + answer]
    : [...range(given).toSpliced(answer, 1), answer];
  return { rows, columns, order };
}

/** An example as it lies on its grid. */
export function onGrid(example: LabelledPicture, settings: Settings): ColourPicture {
  const { picture } = example;
  if (!taskFacts(settings.data.task).picksPanel) return picture;
  const [side, { rows, columns, order }] = [picture.width, placesOf(example, settings)];
  return sampled(picture, columns * side, rows * side, (x, y) => {
    const place = columns * Math.floor(y / side) + Math.floor(x / side);
    const panel = order[place];
    return (panel * side + (y % side)) * side + (x % side);
  });
}

/** The outlines of an example's objects as they lie on `onGrid`'s picture: [panel, object, x and y in turn]. */
export function objectsOn(example: LabelledPicture, settings: Settings): Float32Array[][] {
  const { columns, order } = placesOf(example, settings);
  return regionsIn(example.picture, { rows: order.length, columns: 1 }).map((panel, at) => {
    const [scene, place] = [findScene(panel as ColourPicture), order.indexOf(at)];
    const corner = [place % columns, Math.floor(place / columns)];
    return range(scene.count).map((object) =>
      outlineOfObject(scene, object).map(
        (value, i) => value + example.picture.width * corner[i % 2],
      ),
    );
  });
}

/** The first training image with a label that is on: it has the property, or a right choice. */
function firstExample(settings: Settings): LabelledPicture {
  const { items, read } = splitsOf(setupOf(settings));
  for (const item of items.train) {
    const positive = read(item).find(({ labels }) => labels.includes(1));
    if (positive) return positive;
  }
  return read(items.train[0])[0];
}

async function loadExample(settings: Settings): Promise<ColourPicture> {
  // Loading the whole dataset would take longer than drawing every figure.
  const few = (count: number): number => Math.min(count, SAMPLE);
  const { train, validation, test } = settings.data;
  const counts = { train: few(train), validation: few(validation), test: few(test) };
  const sample = { ...settings, efficiency: [], data: { ...settings.data, ...counts } };
  return onGrid(firstExample(sample), settings);
}

/** Undefined if the images can no longer be loaded: the figure then has a blank grid. */
export async function loadPicture(settings: Settings): Promise<Picture | undefined> {
  const image = await loadExample(settings).catch(() => undefined);
  if (!image) return undefined;
  const boxes = regionBoxes(gridOf(settings), image.height, image.width);
  const tiles = boxes.map(({ left, top, width, height }) =>
    encodeColourPng(sampled(image, width, height, (x, y) => (top + y) * image.width + left + x)),
  );
  return { aspect: boxes[0].width / boxes[0].height, tiles };
}

/** Under `--scramble`, the true row (from 0) of each region's panel, if no region spans two. */
export function trueRows(settings: Settings): number[] | undefined {
  const [{ data }, grid] = [settings, gridOf(settings)];
  if (data.scramble === null || grid.rows % 3 !== 0 || grid.columns % 3 !== 0) return undefined;
  const order = panelOrder(data.scramble);
  const third = (index: number, count: number): number => Math.floor((3 * index) / count);
  return range(grid.rows).flatMap((row) =>
    range(grid.columns).map((column) =>
      third(order[3 * third(row, grid.rows) + third(column, grid.columns)], 9),
    ),
  );
}
