// Carries an outline on where another object hides a little of it.
import { norm, type Outline } from '../measure/outline.js';

/** A side that bends by an angle between these, over a tenth of the outline, is an arc. */
const [LEAST_BEND, MOST_BEND] = [0.15, 0.5];
/** The sides may meet this many widths of the opening away. */
const FURTHEST = 1.3;

interface End {
  readonly x: number;
  readonly y: number;
  /** The angle at which the outline runs out there. */
  readonly heading: number;
  readonly isArc: boolean;
}

function endOf(visible: Outline, last: number, arm: number): End {
  const headingTo = (i: number): number =>
    Math.atan2(visible[i + 1] - visible[i - arm + 1], visible[i] - visible[i - arm]);
  const change = headingTo(last) - headingTo(last - arm);
  const bend = Math.atan2(Math.sin(change), Math.cos(change));
  const isArc = Math.abs(bend) > LEAST_BEND && Math.abs(bend) < MOST_BEND;
  const heading = headingTo(last) + (isArc ? bend / 2 : 0);
  return { x: visible[last], y: visible[last + 1], heading, isArc };
}

/** Where two ends would meet, or else the middle between them. */
function meetingOf(a: End, b: End): [number, number] {
  const [x, y] = [b.x - a.x, b.y - a.y];
  const sine = Math.sin(b.heading - a.heading);
  const [fromA, fromB] = [b, a].map(
    ({ heading }) => (x * Math.sin(heading) - y * Math.cos(heading)) / sine,
  );
  const meets = [fromA, fromB].every((reach) => reach > 0 && reach < FURTHEST * norm(x, y));
  if (!meets) return [a.x + x / 2, a.y + y / 2];
  return [a.x + fromA * Math.cos(a.heading), a.y + fromA * Math.sin(a.heading)];
}

/** Closes the stretch of an outline from one index round to another: arcs by an arc, sides by a corner. */
export function closed(outline: Outline, from: number, to: number): number[] {
  const stretch =
    from < to ? outline.slice(from, to + 2) : [...outline.slice(from), ...outline.slice(0, to + 2)];
  if (stretch.length < 40) return stretch;
  // The last points are rounded towards the other object.
  const trim = 2 * Math.max(2, Math.round(stretch.length / 100));
  const points = stretch.slice(trim, -trim);
  const arm = 2 * Math.max(2, Math.round(points.length / 32));
  const [a, b] = [endOf(points, points.length - 2, arm), endOf(points, 0, -arm)];
  const [x, y] = meetingOf(a, b);
  const steps = 2 * Math.ceil((norm(x - a.x, y - a.y) + norm(x - b.x, y - b.y)) / 2);
  for (let step = 1; step < steps; step++) {
    const t = step / steps;
    const [ofA, ofB] =
      a.isArc && b.isArc
        ? [(1 - t) ** 2, t ** 2]
        : [Math.max(0, 1 - 2 * t), Math.max(0, 2 * t - 1)];
    points.push(x + ofA * (a.x - x) + ofB * (b.x - x), y + ofA * (a.y - y) + ofB * (b.y - y));
  }
  return points;
}

/** Redraws the one short stretch of an outline that lies against another object, if it has one. */
export function uncovered(outline: Outline, isAgainst: readonly boolean[]): Outline {
  const count = isAgainst.length;
  const length = isAgainst.filter(Boolean).length;
  if (length < 4 || length > 0.3 * count || count < 40) return outline;
  const starts = isAgainst.flatMap((is, i) => (is && !isAgainst.at(i - 1) ? i : []));
  if (starts.length > 1) return outline;
  return closed(outline, 2 * ((starts[0] + length) % count), 2 * ((starts[0] + count - 1) % count));
}
