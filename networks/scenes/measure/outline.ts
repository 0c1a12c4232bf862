// Closed curves, each as x and y in turn, clockwise on the screen.
import type { GivenObject } from '../../model/arrays.js';

export type Outline = readonly number[];

/** An object before it is measured. Lengths are in pixels. */
export interface Figure extends Omit<GivenObject, 'outline'> {
  /** Points about a pixel apart, along its edge or the middle of its line. */
  readonly outline: Outline;
  /** The width of its line, or 0 if it is filled. */
  readonly line: number;
  /** Red, green and blue, from 0 to 1. */
  readonly colour: readonly number[];
}

/** How many points of an outline are compared and kept. */
export const OUTLINE_POINTS = 64;

/** `Math.hypot` is many times slower. */
export const norm = (x: number, y: number): number => Math.sqrt(x * x + y * y);

export function lengthOf(outline: Outline): number {
  let length = 0;
  for (let i = 0, j = outline.length - 2; i < outline.length; j = i, i += 2) {
    length += norm(outline[i] - outline[j], outline[i + 1] - outline[j + 1]);
  }
  return length;
}

/** Negative for an outline that runs the other way round. */
export function areaOf(outline: Outline): number {
  let twice = 0;
  for (let i = 0, j = outline.length - 2; i < outline.length; j = i, i += 2) {
    twice += outline[j] * outline[i + 1] - outline[i] * outline[j + 1];
  }
  return twice / 2;
}

/** The centre of the area, or of the points if they enclose next to none. */
export function centreOf(outline: Outline): [number, number] {
  let [x, y, meanX, meanY, area] = [0, 0, 0, 0, 0];
  for (let i = 0, j = outline.length - 2; i < outline.length; j = i, i += 2) {
    const swept = (outline[j] * outline[i + 1] - outline[i] * outline[j + 1]) / 2;
    area += swept;
    x += (swept * (outline[i] + outline[j])) / 3;
    y += (swept * (outline[i + 1] + outline[j + 1])) / 3;
    meanX += (2 * outline[i]) / outline.length;
    meanY += (2 * outline[i + 1]) / outline.length;
  }
  return area > 0.002 * lengthOf(outline) ** 2 ? [x / area, y / area] : [meanX, meanY];
}

export function reversed(outline: Outline): number[] {
  return outline.map((_, i) => outline[outline.length - 1 - (i ^ 1)]);
}

/** Evens out the stairs of pixels. */
export function smoothed(outline: Outline): number[] {
  const { length } = outline;
  const result: number[] = [];
  for (let i = 0; i < length; i++) {
    const before = outline[i < 2 ? i + length - 2 : i - 2];
    const after = outline[i + 2 < length ? i + 2 : i + 2 - length];
    result.push((before + 2 * outline[i] + after) / 4);
  }
  return result;
}

/** Whether a point is nearer than `least` to the stretch of an outline around the value `i`. */
function crowds(outline: Outline, i: number, x: number, y: number, least: number): boolean {
  const { length } = outline;
  const reach = Math.min(length, 2 * Math.ceil(5 * least));
  for (let step = -reach; step <= reach; step += 2) {
    const j = (i + length + step) % length;
    if (norm(outline[j] - x, outline[j + 1] - y) < least) return true;
  }
  return false;
}

/** Shifts an outline, and draws it in on all sides by `inset`. */
export function moved(outline: Outline, across: number, down: number, inset: number): number[] {
  const { length } = outline;
  const result: number[] = [];
  for (let i = 0; i < length; i += 2) {
    const before = (i + 2 * length - 4) % length;
    const after = (i + 4) % length;
    const x = outline[after] - outline[before];
    const y = outline[after + 1] - outline[before + 1];
    const scale = inset / (norm(x, y) || 1);
    const [toX, toY] = [outline[i] - scale * y, outline[i + 1] + scale * x];
    // The sides of a wide line's corner would cross, and make a loop.
    if (inset > 0.7 && crowds(outline, i, toX, toY, 0.88 * inset)) continue;
    result.push(toX + across, toY + down);
  }
  return result.length < length / 2 ? moved(outline, across, down, inset / 2) : result;
}

/** Points at equal steps along an outline. */
export function resampled(outline: Outline, count: number): number[] {
  const step = lengthOf(outline) / count;
  const result: number[] = [];
  for (let i = 0, j = outline.length - 2, ahead = 0; i < outline.length; j = i, i += 2) {
    const x = outline[i] - outline[j];
    const y = outline[i + 1] - outline[j + 1];
    const length = norm(x, y);
    for (; ahead <= length && result.length < 2 * count; ahead += step) {
      const share = ahead / (length || 1);
      result.push(outline[j] + share * x, outline[j + 1] + share * y);
    }
    ahead -= length;
  }
  return result;
}

export function encloses(outline: Outline, x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, j = outline.length - 2; i < outline.length; j = i, i += 2) {
    if (outline[i + 1] > y === outline[j + 1] > y) continue;
    const share = (y - outline[i + 1]) / (outline[j + 1] - outline[i + 1]);
    if (x < outline[i] + share * (outline[j] - outline[i])) inside = !inside;
  }
  return inside;
}
