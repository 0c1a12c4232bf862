import { lengthOf, OUTLINE_POINTS as N, type Outline } from './outline.js';

/** The fewest pixels that tell the direction of a side. */
const ARM = 2.5;
/** How much further than a circle an outline must turn at a corner, in radians. */
const SHARP = 0.3;
/** A corner makes this share of its turn within half the distance. An arc makes a half. */
const SUDDEN = 0.62;

/** A bend with less of the sharpest corner's turn is a flaw of the picture. */
const SLIGHT = 0.38;
/** An outline that is rounder is a circle, unless its corners make this share of the whole turn. */
const [ROUND, POLYGON] = [0.82, 0.6];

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
export function cornersOf(points: Outline, roundness: number): number {
  const arm = Math.max(3, Math.min(8, Math.round((ARM * N) / lengthOf(points))));
  let least = (2 * Math.PI * arm) / N + SHARP;
  for (let i = 0; i < N; i++) least = Math.max(least, SLIGHT * (turns[i] = turnAt(points, i, arm)));
  let [corners, total] = [0, 0];
  for (let i = 0; i < N; i++) {
    let isCorner = turns[i] > least;
    // Of two neighbours that turn equally far, one counts.
    for (let step = 1; isCorner && step <= arm + 1; step++) {
      const [before, after] = [turns[(i + N - step) % N], turns[(i + step) % N]];
      isCorner = turns[i] > before + 1e-9 && turns[i] > after - 1e-9;
    }
    if (!isCorner || turns[i] <= SUDDEN * turnAt(points, i, 2 * arm)) continue;
    corners++;
    total += turns[i];
  }
  return roundness > ROUND && total < POLYGON * 2 * Math.PI ? 0 : corners;
}
