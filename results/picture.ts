import { range } from 'd3';
import { loadData, regionBoxes, type Settings } from '../population/index.js';
import { encodePng, panelOrder } from '../raven/index.js';

interface Image {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

/** One image of a run's data, cut into the grounded network's regions. */
export interface Picture {
  /** A region's width over its height. */
  readonly aspect: number;
  /** A PNG for each region, in reading order. */
  readonly tiles: readonly Uint8Array[];
}

const SAMPLE = 16;
const CONTEXT_PANELS = 8;

function paint(width: number, height: number, at: (x: number, y: number) => number): Image {
  const pixels = Uint8Array.from({ length: width * height }, (_, i) =>
    at(i % width, Math.floor(i / width)),
  );
  return { width, height, pixels };
}

/** The matrix that a strip of context panels and choices makes with one choice in its last place. */
function completed({ width: side, pixels }: Image, choice: number): Image {
  return paint(3 * side, 3 * side, (x, y) => {
    const place = 3 * Math.floor(y / side) + Math.floor(x / side);
    const panel = place < CONTEXT_PANELS ? place : CONTEXT_PANELS + choice;
    return pixels[(panel * side + (y % side)) * side + (x % side)];
  });
}

async function loadExample(settings: Settings): Promise<Image> {
  // Loading the whole dataset would take longer than drawing every figure.
  const few = (count: number): number => Math.min(count, SAMPLE);
  const { train, validation, test } = settings.data;
  const counts = { train: few(train), validation: few(validation), test: few(test) };
  const dataset = await loadData({
    ...settings,
    efficiency: [],
    data: { ...settings.data, ...counts },
  });
  const { width, height, pixels, labels } = dataset.train;
  // The first label that is on: an image that has the property, or the right choice.
  const [positive, outputs] = [Math.max(0, labels.indexOf(1)), dataset.outputs.length];
  const start = Math.floor(positive / outputs) * width * height;
  const image = { width, height, pixels: pixels.subarray(start, start + width * height) };
  return dataset.kind === 'choice' ? completed(image, positive % outputs) : image;
}

/** Undefined if the images can no longer be loaded: the figure then has a blank grid. */
export async function loadPicture(settings: Settings): Promise<Picture | undefined> {
  const image = await loadExample(settings).catch(() => undefined);
  if (!image) return undefined;
  const boxes = regionBoxes(settings.grounded.grid, image.height, image.width);
  const tiles = boxes.map(({ left, top, width, height }) => {
    const tile = paint(width, height, (x, y) => image.pixels[(top + y) * image.width + left + x]);
    return encodePng(tile.pixels, width, height);
  });
  return { aspect: boxes[0].width / boxes[0].height, tiles };
}

/** Under `--scramble`, the true row (from 0) of each region's panel, if no region spans two. */
export function trueRows({ data, grounded: { grid } }: Settings): number[] | undefined {
  if (data.scramble === null || grid.rows % 3 !== 0 || grid.columns % 3 !== 0) return undefined;
  const order = panelOrder(data.scramble);
  const third = (index: number, count: number): number => Math.floor((3 * index) / count);
  return range(grid.rows).flatMap((row) =>
    range(grid.columns).map((column) =>
      third(order[3 * third(row, grid.rows) + third(column, grid.columns)], 9),
    ),
  );
}
