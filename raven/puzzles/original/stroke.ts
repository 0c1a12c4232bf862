/**
 * Outlines without smoothing. They are worked out in 1/65536ths of a pixel and rounded where OpenCV
 * rounds, so that a width of 2 covers the very pixels of the published puzzles.
 */
export type Point = readonly [x: number, y: number];

/** Receives a row, and the first and last column to mark in it. */
type Mark = (y: number, first: number, last: number) => void;

const ONE = 65536;
const pixelOf = (fine: number): number => Math.floor(fine / ONE + 0.5);

/** A line of one pixel for each step along its longer axis. */
function trace(from: Point, to: Point, mark: Mark): void {
  const [long, short] = Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]) ? [0, 1] : [1, 0];
  const [start, end] = from[long] <= to[long] ? [from, to] : [to, from];
  const length = end[long] - start[long];
  const slope = Math.trunc(((end[short] - start[short]) * ONE) / (length | 1));
  const dot = (along: number, across: number): void =>
    long === 0 ? mark(across, along, along) : mark(along, across, across);
  dot(pixelOf(end[long]), pixelOf(end[short]));
  for (let step = 0; step * ONE <= length; step++) {
    dot(pixelOf(start[long]) + step, pixelOf(start[short] + step * slope));
  }
}

/** A convex polygon with its border. A side counts from its top row to the one above its last. */
function fill(corners: readonly Point[], mark: Mark): void {
  const crossings = new Map<number, number>();
  corners.forEach((corner, at) => {
    const before = corners.at(at - 1)!;
    trace(before, corner, mark);
    const [upper, lower] = before[1] < corner[1] ? [before, corner] : [corner, before];
    const top = pixelOf(upper[1]);
    const rows = pixelOf(lower[1]) - top;
    const slope = Math.trunc((2 * (lower[0] - upper[0]) + rows) / (2 * rows));
    for (let row = 0; row < rows; row++) {
      const x = pixelOf(upper[0] + row * slope);
      const other = crossings.get(top + row);
      if (other === undefined) crossings.set(top + row, x);
      else mark(top + row, Math.min(x, other), Math.max(x, other));
    }
  });
}

function segment(from: Point, to: Point, width: number, mark: Mark): void {
  const scale = (width * ONE) / 2 / Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (!Number.isFinite(scale)) return;
  const [dx, dy] = [Math.round((to[1] - from[1]) * scale), Math.round((from[0] - to[0]) * scale)];
  const beside = ([x, y]: Point, side: number): Point => [x + side * dx, y + side * dy];
  fill([beside(from, 1), beside(from, -1), beside(to, -1), beside(to, 1)], mark);
}

function joint([x, y]: Point, radius: number, mark: Mark): void {
  for (let row = -radius; row <= radius; row++) {
    const half = Math.floor(Math.sqrt(radius * radius - row * row));
    mark(pixelOf(y) + row, pixelOf(x) - half, pixelOf(x) + half);
  }
}

/** Marks the closed line through the corners, which are given in pixels. */
export function stroke(corners: readonly Point[], width: number, mark: Mark): void {
  const fine = corners.map(([x, y]): Point => [Math.round(x * ONE), Math.round(y * ONE)]);
  fine.forEach((corner, at) => {
    if (width <= 1) return trace(fine.at(at - 1)!, corner, mark);
    segment(fine.at(at - 1)!, corner, width, mark);
    joint(corner, Math.floor(width / 2), mark);
  });
}
