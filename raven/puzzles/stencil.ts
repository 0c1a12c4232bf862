/** The pixels that a shape covers in a panel. */
import type { Slot } from './layouts.js';
import { levelValues, type Shape } from './puzzle.js';
import { disc, erode, polygon, type Scanlines } from './scanlines.js';

/** A row of a panel, and the first and last column that a shape covers in it. */
export type Run = readonly [y: number, first: number, last: number];

/** A panel's side and a shape's outline, in pixels. */
export interface Canvas {
  readonly side: number;
  readonly outlineWidth: number;
}

/** Stretches of a panel's pixels, each as its start and then its end. */
export interface Stencil {
  readonly outline: Int32Array;
  readonly inside: Int32Array;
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

/** The pixels of a shape and its outline, from the top down. */
export function coverOf(shape: Shape, slot: Slot, canvas: Canvas): Run[] {
  return runsOf(silhouette(shape, slot, canvas), slot, canvas.side);
}

function cutStencil(shape: Shape, slot: Slot, canvas: Canvas): Stencil {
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
  return { outline: Int32Array.from(outline), inside: Int32Array.from(inside) };
}

/** A slot has only 240 stencils, and cutting one takes longer than painting through it. */
export function stencilMaker(canvas: Canvas): (shape: Shape, slot: Slot) => Stencil {
  const known = new Map<Slot, Stencil[]>();
  return (shape, slot) => {
    const stencils = known.get(slot) ?? known.set(slot, []).get(slot)!;
    const { type, size, angle } = shape;
    const key = (type * levelValues.size.length + size) * levelValues.angle.length + angle;
    return (stencils[key] ??= cutStencil(shape, slot, canvas));
  };
}
