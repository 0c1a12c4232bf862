/** The pixels that a shape covers in a panel. */
import type { Slot } from './layouts.js';
import { levelValues, type Shape } from './puzzle.js';
import { disc, erode, polygon, type Scanlines } from './scanlines.js';
import type { ImageSettings } from './settings.js';

/** A row of a panel, and the first and last column that a shape covers in it. */
export type Run = readonly [y: number, first: number, last: number];

/** How shapes are drawn, in a panel of `side` pixels. */
export interface Canvas extends Pick<ImageSettings, 'outlineWidth' | 'edges'> {
  readonly side: number;
}

/** A whole pixel, in the units of a stencil's `edge`. */
export const WHOLE = 1024;

export interface Stencil {
  /** Stretches of a panel's pixels, each as its start and then its end. */
  readonly outline: Int32Array;
  readonly inside: Int32Array;
  /** Pixels that are neither, each followed by the outline's and the fill's share of it. */
  readonly edge: Int32Array;
}

function silhouette({ type, size, angle }: Shape, slot: Slot, canvas: Canvas): Scanlines {
  const radius = (levelValues.size[size] * slot.side * canvas.side) / 2;
  const margin = canvas.outlineWidth / 2;
  const name = levelValues.type[type];
  if (name === 'circle') return disc(radius + margin);
  const upright = name === 'square' ? 45 : 0;
  // Level 1 is the triangle, and each level adds a side.
  return polygon(type + 2, radius, levelValues.angle[angle] + upright, margin);
}

function runsOf(lines: Scanlines, slot: Slot, size: number): Run[] {
  const top = Math.floor(slot.row * size) - lines.reach;
  const centre = Math.floor(slot.column * size);
  const bottom = Math.min(size, top + lines.left.length);
  const runs: Run[] = [];
  for (let y = Math.max(0, top); y < bottom; y++) {
    const first = Math.max(0, centre + lines.left[y - top]);
    const last = Math.min(size - 1, centre + lines.right[y - top]);
    if (first <= last) runs.push([y, first, last]);
  }
  return runs;
}

export function hardStencil(shape: Shape, slot: Slot, canvas: Canvas): Stencil {
  const { side, outlineWidth } = canvas;
  const whole = silhouette(shape, slot, canvas);
  let eroded = whole;
  for (let ring = 0; ring < outlineWidth; ring++) eroded = erode(eroded);
  const inner = new Map(runsOf(eroded, slot, side).map((run) => [run[0], run]));
  const [outline, inside]: number[][] = [[], []];
  for (const [y, first, last] of runsOf(whole, slot, side)) {
    const [row, run] = [y * side, inner.get(y)];
    const gap = run === undefined ? [] : [row + run[1], row + run[2] + 1];
    outline.push(row + first, ...gap, row + last + 1);
    inside.push(...gap);
  }
  return {
    outline: new Int32Array(outline),
    inside: new Int32Array(inside),
    edge: new Int32Array(),
  };
}

/** The pixels that a stencil touches, from the top down. Shapes are convex, so a row has one run. */
export function coverOf({ outline, inside, edge }: Stencil, side: number): Run[] {
  const [firsts, lasts] = [new Int32Array(side).fill(side), new Int32Array(side).fill(-1)];
  const touch = (start: number, end: number): void => {
    for (let y = Math.floor(start / side); y * side < end; y++) {
      firsts[y] = Math.min(firsts[y], Math.max(0, start - y * side));
      lasts[y] = Math.max(lasts[y], Math.min(side, end - y * side) - 1);
    }
  };
  for (const stretches of [outline, inside]) {
    for (let at = 0; at < stretches.length; at += 2) touch(stretches[at], stretches[at + 1]);
  }
  for (let at = 0; at < edge.length; at += 3) touch(edge[at], edge[at] + 1);
  const runs: Run[] = [];
  for (let y = 0; y < side; y++) if (firsts[y] <= lasts[y]) runs.push([y, firsts[y], lasts[y]]);
  return runs;
}
