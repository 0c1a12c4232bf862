import { range } from 'd3';
import { rounded } from './canvas.js';

export type Position = readonly [x: number, y: number];

/** A quadratic Bézier curve: start, control point and end. */
export type Arc = readonly [Position, Position, Position];

export const distance = (a: Position, b: Position): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** The arc whose middle lies `bend` to one side of the straight line. */
export function arcBetween(from: Position, to: Position, bend: number): Arc {
  const side = (2 * bend) / distance(from, to);
  const x = (from[0] + to[0]) / 2 + (to[1] - from[1]) * side;
  const y = (from[1] + to[1]) / 2 - (to[0] - from[0]) * side;
  return [from, [x, y], to];
}

export function along(arc: Arc, t: number): Position {
  const at = (axis: number): number =>
    (1 - t) ** 2 * arc[0][axis] + 2 * t * (1 - t) * arc[1][axis] + t ** 2 * arc[2][axis];
  return [at(0), at(1)];
}

/** Points on the arc, about `spacing` apart, without its ends. */
export function samples(arc: Arc, spacing: number): Position[] {
  const length = (distance(arc[0], arc[1]) + distance(arc[1], arc[2])) / spacing;
  const count = Math.max(4, Math.ceil(length));
  return range(1, count).map((i) => along(arc, i / count));
}

export function arcPath(arc: Arc): string {
  const [from, control, to] = arc.map((point) => point.map(rounded).join(','));
  return `M${from}Q${control} ${to}`;
}
