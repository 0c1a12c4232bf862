// The least distance between two outlines, which skips the stretches that are too far apart.
import { norm, type Outline } from './outline.js';

/** The values in a stretch: twelve points. */
const STRETCH = 24;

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

function between(a: Outline, startA: number, b: Outline, startB: number): number {
  const endA = Math.min(a.length, startA + STRETCH);
  const endB = Math.min(b.length, startB + STRETCH);
  let least = Infinity;
  for (let i = startA; i < endA; i += 2) {
    for (let j = startB; j < endB; j += 2) {
      const squared = (a[i] - b[j]) * (a[i] - b[j]) + (a[i + 1] - b[j + 1]) * (a[i + 1] - b[j + 1]);
      if (squared < least) least = squared;
    }
  }
  return Math.sqrt(least);
}

export function gapBetween(a: Stretches, b: Stretches): number {
  const [ours, theirs] = [a.circles, b.circles];
  let least = Infinity;
  // The centres alone give a bound, before any stretch is searched.
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 0; i < ours.length; i += 3) {
      for (let j = 0; j < theirs.length; j += 3) {
        const apart = norm(ours[i] - theirs[j], ours[i + 1] - theirs[j + 1]);
        if (apart < least) least = apart;
        if (pass === 0 || apart - ours[i + 2] - theirs[j + 2] >= least) continue;
        const near = between(a.outline, (i / 3) * STRETCH, b.outline, (j / 3) * STRETCH);
        least = Math.min(least, near);
      }
    }
  }
  return least;
}
