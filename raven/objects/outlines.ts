/** The one outline of an object that is given as pixels or in several pieces, and how outlines move. */
import { contours, greatest, mean, polygonArea, polygonHull, range, sum } from 'd3';
import type { GivenObject, Size } from '../images/picture.js';

type Point = [x: number, y: number];

/** An object whose largest piece has less of its area is outlined as a whole. */
const MAIN_SHARE = 0.8;

export const pointsOf = (outline: readonly number[]): Point[] =>
  range(0, outline.length, 2).map((at) => [outline[at], outline[at + 1]]);

export const areaOf = (outline: readonly number[]): number =>
  Math.abs(polygonArea(pointsOf(outline)));

export const boxCorners = ([left, top, width, height]: readonly number[]): number[] => [
  left,
  top,
  left + width,
  top,
  left + width,
  top + height,
  left,
  top + height,
];

/** The largest piece, or the hull of all if something has cut the object into large ones. */
export function joined(pieces: readonly number[][]): number[] {
  const largest = greatest(pieces, areaOf)!;
  if (areaOf(largest) >= MAIN_SHARE * sum(pieces, areaOf)) return largest;
  return polygonHull(pieces.flatMap(pointsOf))!.flat();
}

/** Evens out the stairs of pixels. */
const evened = (ring: readonly number[][]): number[] =>
  ring.flatMap((point, at) =>
    point.map(
      (own, axis) => (ring.at(at - 1)![axis] + 2 * own + ring[(at + 1) % ring.length][axis]) / 4,
    ),
  );

/** The outer edge of each connected piece of some pixels, which are numbered row by row. */
export function piecesOf(pixels: readonly number[], width: number): number[][] {
  if (pixels.length === 0) return [];
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (const at of pixels) {
    const [x, y] = [at % width, Math.floor(at / width)];
    [left, right] = [Math.min(left, x), Math.max(right, x + 1)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y + 1)];
  }
  const patch = new Uint8Array((right - left) * (bottom - top));
  for (const at of pixels)
    patch[(Math.floor(at / width) - top) * (right - left) + (at % width) - left] = 1;
  const { coordinates } = contours()
    .size([right - left, bottom - top])
    .smooth(false)
    .contour(patch as unknown as number[], 0.5);
  return coordinates.map(([ring]) => evened(ring.slice(1).map(([x, y]) => [left + x, top + y])));
}

export const moved = (object: GivenObject, move: (point: Point) => Point): GivenObject => ({
  ...object,
  outline: pointsOf(object.outline).flatMap(move),
});

export const stretched = (objects: readonly GivenObject[], from: Size, to: Size): GivenObject[] =>
  objects.map((object) =>
    moved(object, ([x, y]) => [(x * to.width) / from.width, (y * to.height) / from.height]),
  );

/** Where objects lie once the panels of this size, so many to a row, are one above another. */
export const inColumn = (
  objects: readonly GivenObject[],
  panel: Size,
  columns: number,
): GivenObject[] =>
  objects.map((object) => {
    const points = pointsOf(object.outline);
    const column = Math.floor(mean(points, ([x]) => x)! / panel.width);
    const row = Math.floor(mean(points, ([, y]) => y)! / panel.height);
    const down = (row * columns + column - row) * panel.height;
    return moved(object, ([x, y]) => [x - column * panel.width, y + down]);
  });
