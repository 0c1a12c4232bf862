/** The size at which images are read for a network that looks at each region of a grid. */
import { greatest, groups, range } from 'd3';
import { type Collection, DEFAULT_SIZE } from '../formats/collection.js';
import { type Grid, type Size, square, type View } from '../images/picture.js';
import { readSize } from '../images/read.js';
import type { DataRequest } from './request.js';

/** Bounds on a region's side. More pixels cost time and tell no more, and fewer lose its shape. */
export const GREATEST_REGION = 96;
const LEAST_REGION = 16;

const DEFAULT_GRID: Grid = { rows: 3, columns: 3 };

/** How many files are asked for their size. */
const SAMPLE = 25;

/** Square regions, with `side` pixels along the grid's longer side. */
export function sizeAlong(side: number, { rows, columns }: Grid): Size {
  const pixels = (cells: number): number =>
    Math.max(cells, Math.round((side * cells) / Math.max(rows, columns)));
  return { width: pixels(columns), height: pixels(rows) };
}

/** A source within the bounds is left as it is, since any resampling would blur its edges. */
export function fitRegions(
  { width, height }: Size,
  { rows, columns }: Grid,
  greatest = GREATEST_REGION,
): Size {
  const [across, down] = [width / columns, height / rows];
  const [shorter, longer] = [Math.min(across, down), Math.max(across, down)];
  const room = greatest / longer;
  if (room < 1) {
    const shrunk = (side: number): number => Math.max(1, Math.round(side * room));
    return { width: columns * shrunk(across), height: rows * shrunk(down) };
  }
  const factor = Math.min(Math.ceil(LEAST_REGION / shorter), Math.floor(room));
  return { width: factor * width, height: factor * height };
}

/** The commonest size among the first training files, which no seed and no count can change. */
export function sourceSize({ count, splitOf, pathOf }: Collection, { reader }: DataRequest): Size {
  const training = range(count).filter((index) => splitOf?.(index) === 'train');
  const paths = (training.length > 0 ? training : range(count)).slice(0, SAMPLE).map(pathOf!);
  const sizes = paths.flatMap((path) => {
    try {
      return readSize(path, reader);
    } catch {
      // A damaged file is named when a split reads it, and does no harm if none does.
      return [];
    }
  });
  const tally = groups(sizes, ({ width, height }) => `${width}x${height}`);
  return greatest(tally, ([, alike]) => alike.length)?.[1][0] ?? readSize(paths[0], reader);
}

/** The one size that all pictures are stretched to. Their own is asked for only if it matters. */
export function resolutionOf(
  own: () => Size,
  { size, grid = DEFAULT_GRID, greatestRegion }: DataRequest,
  view: View,
): Size {
  if (view === 'grey') return square(size ?? DEFAULT_SIZE);
  return size === undefined ? fitRegions(own(), grid, greatestRegion) : sizeAlong(size, grid);
}

export const folderResolution = (images: Collection, request: DataRequest, view: View): Size =>
  resolutionOf(() => sourceSize(images, request), request, view);
