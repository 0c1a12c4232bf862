/** The grid that suits some number of panels or embeddings. */
import { least, range } from 'd3';
import type { Grid, Size } from '../images/picture.js';

const [MAX_SIDE, MAX_REGIONS] = [16, 64];

/** The size of a picture, or of each panel of a stack. */
export interface Form extends Size {
  /** How the panels of a stack lie, unless a grid says otherwise. */
  readonly stack?: Grid;
}

export const regionsOf = ({ rows, columns }: Grid): number => rows * columns;
export const gridText = ({ rows, columns }: Grid): string => `${rows}x${columns}`;

/** The grid of this many regions whose cells are the most nearly square, in a picture `aspect` times as wide as high. */
export function evenGrid(count: number, aspect = 1): Grid {
  const grids = range(1, count + 1)
    .filter((rows) => count % rows === 0)
    .map((rows) => ({ rows, columns: count / rows }));
  // Of two that are as good, the wider comes first.
  return least(
    grids,
    ({ rows, columns }) => Math.max(aspect * rows, columns) / Math.min(aspect * rows, columns),
  )!;
}

/** The grid itself if a run can have it, and otherwise a coarser one that divides it if any does. */
export function withinLimits(grid: Grid): Grid {
  const { rows, columns } = grid;
  if (regionsOf(grid) <= MAX_REGIONS && Math.max(rows, columns) <= MAX_SIDE) return grid;
  const coarser = (side: number): number =>
    side <= 8 ? side : ([4, 5, 6, 7, 8, 3].find((part) => side % part === 0) ?? 4);
  return { rows: coarser(rows), columns: coarser(columns) };
}
