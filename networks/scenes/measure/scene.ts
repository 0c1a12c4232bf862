// Measures each object, and each two of them.
import {
  MOST_OBJECTS,
  sceneAmounts,
  sceneAspects,
  tolerances,
  type Scene,
  type SceneAmount,
  type SceneAspect,
} from '../../../dsl/index.js';
import { cornersOf } from './corners.js';
import { formOf, likenessOf, type Form, type Likeness } from './form.js';
import { gapBetween, stretchesOf, type Stretches } from './gap.js';
import {
  areaOf,
  centreOf,
  encloses,
  norm,
  OUTLINE_POINTS,
  resampled,
  type Figure,
  type Outline,
} from './outline.js';

export interface FoundScene extends Scene {
  /** [object, OUTLINE_POINTS, x and y] in the picture's pixels, clockwise. */
  readonly outlines: Float32Array;
  /** How many objects there are. It is above `count` if the smallest were left out. */
  readonly found: number;
  /** False for a photograph or noise, whose objects mean little. */
  readonly isDrawing: boolean;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

interface Measured {
  readonly figure: Figure;
  readonly points: Outline;
  readonly centre: readonly [number, number];
  readonly greatest: number;
  readonly amounts: Readonly<Record<SceneAmount, number>>;
  /** In turns, or undefined for a grey. */
  readonly hue?: number;
  readonly form: Form;
  readonly stretches: Stretches;
}

/** A colour whose channels differ by less has no hue to speak of. */
const GREY = 0.06;
/** An object is held if no more than one of this many points of it lies outside. */
const PROBES = 8;

export function hueOf([red, green, blue]: readonly number[]): number | undefined {
  const most = Math.max(red, green, blue);
  const chroma = most - Math.min(red, green, blue);
  if (chroma < GREY * (0.4 + most)) return undefined;
  if (most === red) return (green - blue) / chroma / 6;
  return (most === green ? 2 + (blue - red) / chroma : 4 + (red - green) / chroma) / 6;
}

function measure(figure: Figure, area: number, { width, height }: Size): Measured {
  const { outline, colour } = figure;
  const side = Math.max(width, height);
  const points = resampled(outline, OUTLINE_POINTS);
  const [x, y] = centreOf(outline);
  let [least, greatest, squares] = [Infinity, 1e-3, 1e-6];
  for (let i = 0; i < points.length; i += 2) {
    const radius = norm(points[i] - x, points[i + 1] - y);
    least = Math.min(least, radius);
    greatest = Math.max(greatest, radius);
    squares += radius * radius;
  }
  const amounts = {
    x: x / width,
    y: y / height,
    offset: norm(x - width / 2, y - height / 2) / side,
    size: Math.sqrt(squares / OUTLINE_POINTS) / side,
    area: Math.sqrt(area) / side,
    redness: colour[0],
    greenness: colour[1],
    blueness: colour[2],
    brightness: 0.299 * colour[0] + 0.587 * colour[1] + 0.114 * colour[2],
    roundness: least / greatest,
    corners: cornersOf(points, least / greatest),
  };
  const [hue, form, stretches] = [hueOf(colour), formOf(outline), stretchesOf(outline)];
  return { figure, points, centre: [x, y], greatest, amounts, hue, form, stretches };
}

export function hueDistance(a?: number, b?: number): number {
  if (a === undefined || b === undefined) return a === b ? 0 : 1;
  return 2 * Math.abs(a - b - Math.round(a - b));
}

/** How far apart in form the user says that two objects are, if their kinds or embeddings are given. */
function givenDistance({ kind, embedding }: Figure, other: Figure): number | undefined {
  if (kind !== undefined && other.kind !== undefined) return kind === other.kind ? 0 : 1;
  if (!embedding || !other.embedding) return undefined;
  const squares = embedding.reduce((total, own, i) => total + (own - other.embedding![i]) ** 2, 0);
  return Math.min(Math.SQRT2, tolerances.form * Math.sqrt(squares));
}

function compare(
  a: Measured,
  b: Measured,
  { shape, form, silhouette, turn }: Likeness,
  side: number,
): Record<SceneAspect, number> {
  const across = Math.abs(a.centre[0] - b.centre[0]) / side;
  const downward = Math.abs(a.centre[1] - b.centre[1]) / side;
  const gap = gapBetween(a.stretches, b.stretches) - (a.figure.line + b.figure.line) / 2;
  const ratio = a.amounts.size / b.amounts.size;
  const [ours, theirs] = [a.figure.colour, b.figure.colour];
  const given = givenDistance(a.figure, b.figure);
  return {
    place: norm(across, downward),
    across,
    downward,
    gap: Math.max(0, gap) / side,
    scale: Math.abs(Math.log(ratio)),
    colour: norm(norm(ours[0] - theirs[0], ours[1] - theirs[1]), ours[2] - theirs[2]) / 3 ** 0.5,
    hue: hueDistance(a.hue, b.hue),
    outline: Math.sqrt(((ratio - 1) ** 2 + ratio * shape ** 2) / ((ratio ** 2 + 1) / 2)),
    shape: given ?? shape,
    form: given ?? form,
    silhouette: given ?? silhouette,
    angle: Math.abs(turn),
  };
}

function holds(outer: Measured, { centre: [x, y], points }: Measured): boolean {
  if (norm(x - outer.centre[0], y - outer.centre[1]) > outer.greatest) return false;
  let outside = 0;
  for (let i = 0; i < points.length && outside < 2; i += points.length / PROBES) {
    // The probes lie a little within, as an object may touch the one that holds it.
    const [probeX, probeY] = [x + 0.85 * (points[i] - x), y + 0.85 * (points[i + 1] - y)];
    if (!encloses(outer.figure.outline, probeX, probeY)) outside++;
  }
  return outside < 2;
}

export function sceneOf(figures: readonly Figure[], size: Size): FoundScene {
  const objects = figures
    .map((figure) => ({ figure, area: Math.abs(areaOf(figure.outline)) }))
    .sort((a, b) => b.area - a.area)
    .slice(0, MOST_OBJECTS)
    .map(({ figure, area }) => measure(figure, area, size));
  const count = objects.length;
  const side = Math.max(size.width, size.height);
  const amounts = new Float32Array(sceneAmounts.length * count);
  const distances = new Float32Array(sceneAspects.length * count * count);
  const turns = new Float32Array(count * count);
  const holders = new Int8Array(count).fill(-1);
  const outlines = new Float32Array(2 * OUTLINE_POINTS * count);
  objects.forEach((object, b) => {
    sceneAmounts.forEach((name, i) => (amounts[i * count + b] = object.amounts[name]));
    outlines.set(object.points, 2 * OUTLINE_POINTS * b);
    for (let a = 0; a < b; a++) {
      const likeness = likenessOf(objects[a].form, object.form);
      const apart = compare(objects[a], object, likeness, side);
      for (let i = 0, start = 0; i < sceneAspects.length; i++, start += count * count) {
        distances[start + a * count + b] = distances[start + b * count + a] =
          apart[sceneAspects[i]];
      }
      const isHalf = Math.abs(Math.fround(likeness.turn)) === 1;
      turns[a * count + b] = isHalf ? 1 : likeness.turn;
      turns[b * count + a] = isHalf ? 1 : 0 - likeness.turn;
      if (holds(objects[a], object)) holders[b] = a;
    }
  });
  const found = figures.length;
  return { count, amounts, distances, turns, holders, outlines, found, isDrawing: true };
}
