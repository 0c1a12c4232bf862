// The least distance between two outlines, which skips the stretches that are too far apart.
import { norm, type Outline } from './outline.js';

/** The values in a stretch: nine points. */
const STRETCH = 18;

const squared = (x: number, y: number): number => x * x + y * y;

export interface Stretches {
  readonly outline: Outline;
  /** The x, y and radius of a circle around each stretch, whose centre is one of its points. */
  readonly circles: readonly number[];
}

export function stretchesOf(outline: Outline): Stretches {
  const circles: number[] = [];
  for (let start = 0; start < outline.length; start += STRETCH) {
    const end = Math.min(outline.length, start + STRETCH);
    const middle = ((start + end) >> 2) << 1;
    let radius = 0;
    for (let i = start; i < end; i += 2) {
      const distance = norm(outline[i] - outline[middle], outline[i + 1] - outline[middle + 1]);
      radius = Math.max(radius, distance);
    }
    circles.push(outline[middle], outline[middle + 1], radius);
  }
  return { outline, circles };
}

/** The least distance between two stretches, by their circles' indices, or `bound` if that is less. */
function between(a: Outline, ours: number, b: Stretches, theirs: number, bound: number): number {
  const { outline, circles } = b;
  const startA = (ours / 3) * STRETCH;
  const startB = (theirs / 3) * STRETCH;
  const endB = Math.min(outline.length, startB + STRETCH);
  const reach = (bound + circles[theirs + 2]) ** 2;
  let least = bound * bound;
  for (let i = startA, endA = Math.min(a.length, startA + STRETCH); i < endA; i += 2) {
    if (squared(a[i] - circles[theirs], a[i + 1] - circles[theirs + 1]) >= reach) continue;
    for (let j = startB; j < endB; j += 2) {
      const apart = squared(a[i] - outline[j], a[i + 1] - outline[j + 1]);
      if (apart < least) least = apart;
    }
  }
  return Math.sqrt(least);
}

export function gapBetween(a: Stretches, b: Stretches): number {
  const ours = a.circles;
  const theirs = b.circles;
  // The centres alone give a bound, before any stretch is searched.
  let least = Infinity;
  for (let i = 0; i < ours.length; i += 3) {
    for (let j = 0; j < theirs.length; j += 3) {
      const apart = squared(ours[i] - theirs[j], ours[i + 1] - theirs[j + 1]);
      if (apart < least) least = apart;
    }
  }
  least = Math.sqrt(least);
  for (let i = 0; i < ours.length; i += 3) {
    for (let j = 0; j < theirs.length; j += 3) {
      const reach = least + ours[i + 2] + theirs[j + 2];
      if (squared(ours[i] - theirs[j], ours[i + 1] - theirs[j + 1]) >= reach * reach) continue;
      least = between(a.outline, i, b, j, least);
    }
  }
  return least;
}
