import { lengthOf, OUTLINE_POINTS as N, type Outline } from './outline.js';

/** The fewest pixels that tell the direction of a side. */
const ARM = 2.5;
/** How much further than a circle an outline must turn at a corner, in radians. */
const SHARP = 0.3;
/** A corner makes this share of its turn within half the distance. An arc makes a half. */
const SUDDEN = 0.62;

/** The angle between the chords to the points `arm` before and after one. */
function turnAt(points: Outline, i: number, arm: number): number {
  const before = 2 * ((i + N - arm) % N);
  const after = 2 * ((i + arm) % N);
  const inX = points[2 * i] - points[before];
  const inY = points[2 * i + 1] - points[before + 1];
  const outX = points[after] - points[2 * i];
  const outY = points[after + 1] - points[2 * i + 1];
  return Math.atan2(inX * outY - inY * outX, inX * outX + inY * outY);
}

const turns = new Float64Array(N);

/** How many outward corners an outline of `OUTLINE_POINTS` even steps has. */
export function cornersOf(points: Outline): number {
  const arm = Math.max(3, Math.min(8, Math.round((ARM * N) / lengthOf(points))));
  for (let i = 0; i < N; i++) turns[i] = turnAt(points, i, arm);
  let corners = 0;
  for (let i = 0; i < N; i++) {
    let isCorner = turns[i] > (2 * Math.PI * arm) / N + SHARP;
    for (let step = 1; isCorner && step <= arm + 1; step++) {
      isCorner =
        turns[i] > turns[(i + step) % N] - 1e-9 && turns[i] > turns[(i + N - step) % N] + 1e-9;
    }
    if (isCorner && turns[i] > SUDDEN * turnAt(points, i, 2 * arm)) corners++;
  }
  return corners;
}
