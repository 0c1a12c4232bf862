/** The original generator's picture of a shape: drawn upright with hard edges, and then rotated. */
import { range } from 'd3';
import type { Slot } from '../layouts.js';
import { levelValues, type Shape } from '../puzzle.js';
import { type Canvas, type Stencil, WHOLE } from '../stencil.js';
import { type Point, stroke } from './stroke.js';

/** One sum of weighted pixels gives both shares: the outline's in the high half, and the fill's. */
const [OUTLINE, FILL] = [1 << 16, 1];

/** A square of pixels about a centre at (`reach`, `reach`), with an empty border. */
interface Layer {
  readonly reach: number;
  readonly pixels: Int32Array;
}

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** Drops the fraction, but not that of a whole number that a sine has just missed. */
const truncate = (value: number): number => Math.trunc(value * (1 + 1e-12));

function cornersOf(type: number, radius: number): Point[] {
  const name = levelValues.type[type];
  if (name === 'square') {
    const half = Math.trunc(radius / Math.SQRT2);
    return range(4).map((at) => [at < 2 ? half : -half, at % 3 === 0 ? -half : half]);
  }
  const whole = Math.trunc(radius);
  const around = (step: number): Point[] =>
    range(0, 360, step).map((at) => [
      whole * Math.sin(radians(at)),
      -whole * Math.cos(radians(at)),
    ]);
  // A circle is a polygon too, of more sides the larger it is.
  if (name === 'circle') return around(whole < 3 ? 90 : whole < 10 ? 30 : whole < 15 ? 18 : 5);
  // Level 1 is the triangle, and each level adds a side.
  return around(360 / (type + 2)).map(([x, y]) => [truncate(x), truncate(y)]);
}

function drawUpright({ type, size }: Shape, slot: Slot, { side, outlineWidth }: Canvas): Layer {
  const radius = ((slot.side * side) / 2) * levelValues.size[size];
  const reach = Math.ceil(radius + outlineWidth / 2) + 3;
  const width = 2 * reach + 1;
  const pixels = new Int32Array(width * width);
  const corners = cornersOf(type, radius).map(([x, y]): Point => [x + reach, y + reach]);
  const ink = outlineWidth > 0 ? OUTLINE : FILL;
  stroke(corners, outlineWidth, (y, first, last) => {
    for (let x = first; x <= last; x++) pixels[y * width + x] = ink;
  });
  for (let y = 0; y < width; y++) {
    const row = pixels.subarray(y * width, (y + 1) * width);
    const last = row.lastIndexOf(ink);
    for (let x = row.indexOf(ink); x < last; x++) row[x] ||= FILL;
  }
  return { reach, pixels };
}

/** The four pixels about a place that is given in 1/32nds of a pixel, with weights that sum to `WHOLE`. */
function sharesAt(pixels: Int32Array, width: number, u: number, v: number): number {
  if (u < 0 || v < 0 || u >> 5 >= width - 1 || v >> 5 >= width - 1) return 0;
  const at = (v >> 5) * width + (u >> 5);
  const upper = pixels[at] * (32 - (u & 31)) + pixels[at + 1] * (u & 31);
  const lower = pixels[at + width] * (32 - (u & 31)) + pixels[at + width + 1] * (u & 31);
  return upper * (32 - (v & 31)) + lower * (v & 31);
}

/**
 * Bilinear, as in OpenCV: the terms of a place in the layer are rounded to 1/1024th of a pixel, and
 * their sum to 1/32nd. That depends on where in the panel the shape stands.
 */
function rotate({ reach, pixels }: Layer, degrees: number, slot: Slot, side: number): Stencil {
  const [cx, cy] = [Math.floor(slot.column * side), Math.floor(slot.row * side)];
  const [cos, sin] = [Math.cos(radians(degrees)) * 1024, Math.sin(radians(degrees)) * 1024];
  const width = 2 * reach + 1;
  const [left, right] = [Math.max(0, cx - reach), Math.min(side, cx + reach)];
  const columns = range(left, right);
  const acrossX = new Int32Array(columns.map((x) => Math.round(cos * x)));
  const acrossY = new Int32Array(columns.map((x) => Math.round(sin * x)));
  const [outline, inside, edge]: number[][] = [[], [], []];
  for (let y = Math.max(0, cy - reach); y < Math.min(side, cy + reach); y++) {
    const rowX = (Math.round(-sin * (y - cy) - cos * cx) + reach * 1024 + 16) | 0;
    const rowY = (Math.round(cos * (y - cy) - sin * cx) + reach * 1024 + 16) | 0;
    let open: number[] | undefined;
    for (let x = left; x < right; x++) {
      const u = (rowX + acrossX[x - left]) >> 5;
      const shares = sharesAt(pixels, width, u, (rowY + acrossY[x - left]) >> 5);
      const kind =
        shares === WHOLE * FILL ? inside : shares === WHOLE * OUTLINE ? outline : undefined;
      if (kind !== open) {
        open?.push(y * side + x);
        kind?.push(y * side + x);
        open = kind;
      }
      if (kind === undefined && shares > 0) edge.push(y * side + x, shares >> 16, shares & 0xffff);
    }
    open?.push(y * side + right);
  }
  return {
    outline: new Int32Array(outline),
    inside: new Int32Array(inside),
    edge: new Int32Array(edge),
  };
}

/** Slots of one side share their upright layers, whatever the angle. */
export function rotatedStencils(canvas: Canvas): (shape: Shape, slot: Slot) => Stencil {
  const layers = new Map<string, Layer>();
  return (shape, slot) => {
    const key = `${shape.type} ${shape.size} ${slot.side}`;
    const layer = layers.get(key) ?? layers.set(key, drawUpright(shape, slot, canvas)).get(key)!;
    return rotate(layer, levelValues.angle[shape.angle], slot, canvas.side);
  };
}
