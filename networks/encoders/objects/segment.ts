// Finds the objects of a drawing: its flat areas, less the background and thin lines. An object takes
// in its own outline, so that one drawn in the outline's colour has the same size as any other.
import type { Raster } from '../../model/arrays.js';
import { alike, areaOf, flatAreas, type Area, type Areas, type Box } from './areas.js';

export interface Blob {
  /** Its number in `Segments.at`. */
  readonly id: number;
  readonly colour: readonly number[];
  size: number;
  /** The first of its pixels in reading order. */
  first: number;
}

export interface Segments {
  /** The largest first. */
  readonly blobs: readonly Blob[];
  /** Each pixel's owner. It is overwritten by the next region. */
  readonly at: Int32Array;
}

/** A blob, with those of its pixels that may lie on its edge. */
interface Seed extends Blob {
  edge: number[];
}

/** What may become of an area's pixels. A line that reaches the frame is seldom an outline. */
const TAKEN = 0;
const FREE = 1;
const FRAME = 2;

const reaches = ({ left, top, right, bottom }: Areas, id: number, frame: Box): boolean =>
  left[id] <= frame.left ||
  top[id] <= frame.top ||
  right[id] >= frame.right ||
  bottom[id] >= frame.bottom;

/** How much of the border's surroundings each area has, by its id. */
function votesOf({ count, at }: Areas, { width, height }: Raster): Float64Array {
  const votes = new Float64Array(count + 1);
  // A pixel votes if its area goes on inwards, which a line along the border does not.
  function vote(pixel: number, inwards: number, weight: number): void {
    if (at[pixel] === at[pixel + 2 * inwards]) votes[at[pixel]] += weight;
  }
  const step = 1 + (Math.min(width, height) >> 6);
  for (let inset = 0; 12 * inset < Math.min(width, height); inset += step) {
    const weight = 1 / (step + inset);
    for (let x = inset; x < width - inset; x += step) {
      vote(inset * width + x, width, weight);
      vote((height - 1 - inset) * width + x, -width, weight);
    }
    for (let y = inset; y < height - inset; y += step) {
      vote(y * width + inset, 1, weight);
      vote((y + 1) * width - 1 - inset, -1, weight);
    }
  }
  return votes;
}

/**
 * The background has the commonest colour near the border. Its extent is the frame, which leaves out
 * any lines between regions, and an area of its colour that lies clear of the frame is an object.
 */
function fatesOf(areas: Areas, raster: Raster): number[] {
  const votes = votesOf(areas, raster);
  const voted = [1];
  for (let id = 2; id <= areas.count; id++) if (votes[id] > 0) voted.push(id);
  const support = (id: number): number =>
    voted.reduce((sum, other) => sum + votes[other] * +alike(areas, id, other), 0);
  const [commonest] = voted
    .toSorted((a, b) => votes[b] - votes[a])
    .slice(0, 4)
    .sort((a, b) => support(b) - support(a));
  const frame = { left: raster.width, right: 0, top: raster.height, bottom: 0 };
  for (let id = 1; id <= areas.count; id++) {
    if (!alike(areas, id, commonest)) continue;
    frame.left = Math.min(frame.left, areas.left[id]);
    frame.right = Math.max(frame.right, areas.right[id]);
    frame.top = Math.min(frame.top, areas.top[id]);
    frame.bottom = Math.max(frame.bottom, areas.bottom[id]);
  }
  const fates = [TAKEN];
  for (let id = 1; id <= areas.count; id++) {
    fates.push(!reaches(areas, id, frame) ? FREE : alike(areas, id, commonest) ? TAKEN : FRAME);
  }
  return fates;
}

/** Visits the top left corner of each square of this side that fits in the area, until told to stop. */
function squaresIn(
  { id, runs }: Area,
  side: number,
  at: Int32Array,
  width: number,
  visit: (corner: number) => boolean,
): boolean {
  for (let i = 0; i < runs.length; i += 2) {
    for (let corner = runs[i]; corner + side <= runs[i + 1]; corner++) {
      let fits = true;
      for (let y = side - 1; fits && y > 0; y--) {
        for (let x = 0; fits && x < side; x++) fits = at[corner + y * width + x] === id;
      }
      if (fits && visit(corner)) return true;
    }
  }
  return false;
}

/** The area's size if each of its rows were filled from end to end. */
function spanned({ runs }: Area, width: number): number {
  let total = runs[1] - runs[0];
  for (let i = 2; i < runs.length; i += 2) {
    const sameRow = Math.floor(runs[i] / width) === Math.floor(runs[i - 2] / width);
    total += runs[i + 1] - (sameRow ? runs[i - 1] : runs[i]);
  }
  return total;
}

/** Whether an area is an object as it stands: small and solid, or thick and mostly filled. */
function isWhole(area: Area, thick: number, at: Int32Array, width: number): boolean {
  const filled = area.size / spanned(area, width);
  const span = Math.max(area.right - area.left, area.bottom - area.top);
  const holds = (side: number): boolean => squaresIn(area, side, at, width, () => true);
  if (filled > 0.9 && area.size > span ** 2 / 3 && holds(3)) return true;
  return filled > 0.45 && holds(thick);
}

/** Whether lines lie all round an area. A speck of a blurred edge has something else close by. */
function isRinged(
  { id, runs }: Area,
  line: number,
  at: Int32Array,
  width: number,
  fates: readonly number[],
): boolean {
  const isLine = (pixel: number): boolean => at[pixel] === id || fates[at[pixel]] === FREE;
  for (let i = 0; i < runs.length; i += 2) {
    for (let pixel = runs[i]; pixel < runs[i + 1]; pixel++) {
      for (let down = -line; down <= line; down++) {
        for (let across = -line; across <= line; across++) {
          if (!isLine(pixel + down * width + across)) return false;
        }
      }
    }
  }
  return true;
}

/** An area's pixels that do not have the area on all four sides. */
function edgeOf({ id, runs }: Area, at: Int32Array, width: number): number[] {
  const edge: number[] = [];
  for (let i = 0; i < runs.length; i += 2) {
    const start = runs[i];
    const last = runs[i + 1] - 1;
    if (start < width || last + width >= at.length) {
      for (let pixel = start; pixel <= last; pixel++) edge.push(pixel);
      continue;
    }
    edge.push(start);
    edge.push(last);
    // What lies between the runs before and after this one need not be looked at.
    const isMiddle = i > 0 && i + 2 < runs.length;
    const from = isMiddle ? Math.max(runs[i - 2] + width, runs[i + 2] - width) : 0;
    const to = isMiddle ? Math.min(runs[i - 1] + width, runs[i + 3] - width) : 0;
    for (let pixel = start + 1; pixel < last; pixel++) {
      if (pixel >= from && pixel < to) pixel = to - 1;
      else if (at[pixel - width] !== id || at[pixel + width] !== id) edge.push(pixel);
    }
  }
  return edge;
}

/** Gives `id` a pixel if its owner is open to that, and then adds it to the queue. Returns the queue's end. */
function offer(
  at: Int32Array,
  pixel: number,
  id: number,
  open: Uint8Array,
  queue: Int32Array,
  end: number,
): number {
  // Whether it is open cannot be foreseen, so arithmetic is faster than a branch.
  const owner = at[pixel];
  const isOpen = open[owner];
  at[pixel] = owner ^ ((owner ^ id) & -isOpen);
  queue[end] = pixel;
  return end + isOpen;
}

let queue = new Int32Array(0);

/**
 * Gives a seed the pixels beside its edge, round after round until `openIn` gives nothing or none is
 * added. That tells by their ids which owners give up pixels. Returns the edge and all that was added.
 */
function spread(
  seed: Seed,
  at: Int32Array,
  width: number,
  openIn: (round: number) => Uint8Array | undefined,
): Int32Array {
  const { id, edge } = seed;
  if (queue.length <= edge.length + at.length) queue = new Int32Array(3 * at.length + 1);
  const pixels = queue;
  let end = 0;
  for (; end < edge.length; end++) pixels[end] = edge[end];
  for (let round = 0, next = 0, open; next < end && (open = openIn(round)); round++) {
    for (const last = end; next < last; next++) {
      const pixel = pixels[next];
      const x = pixel % width;
      if (x > 0) end = offer(at, pixel - 1, id, open, pixels, end);
      if (x + 1 < width) end = offer(at, pixel + 1, id, open, pixels, end);
      if (pixel >= width) end = offer(at, pixel - width, id, open, pixels, end);
      if (pixel + width < at.length) end = offer(at, pixel + width, id, open, pixels, end);
    }
  }
  let { first } = seed;
  for (let i = edge.length; i < end; i++) if (pixels[i] < first) first = pixels[i];
  seed.first = first;
  seed.size += end - edge.length;
  return pixels.subarray(0, end);
}

/** The thick parts of an area, such as shapes that merge with the lines that they touch. */
function thickParts(area: Area, thick: number, at: Int32Array, width: number, id: number): Seed[] {
  const corners: number[] = [];
  squaresIn(area, thick, at, width, (corner) => corners.push(corner) < 0);
  if (corners.length === 0) return [];
  // No area has the id 0, so it marks the thick pixels, which alone are open here.
  const marked = new Uint8Array(id + corners.length).fill(1, 0, 1);
  for (let i = 0, start = 0; i < corners.length; i++) {
    if (corners[i + 1] === corners[i] + 1) continue;
    for (let y = 0; y < thick; y++)
      at.fill(0, corners[start] + y * width, corners[i] + y * width + thick);
    start = i + 1;
  }
  const parts: Seed[] = [];
  for (const first of corners) {
    if (at[first] !== 0) continue;
    const seed = { id: id + parts.length, colour: area.colour, size: 1, first, edge: [first] };
    at[first] = seed.id;
    seed.edge = Array.from(spread(seed, at, width, () => marked));
    parts.push(seed);
  }
  return parts;
}

/** The `most` largest objects of a region. */
export function segment(raster: Raster, most: number): Segments {
  const { width, height } = raster;
  const areas = flatAreas(raster);
  const { count, sizes, at } = areas;
  const side = Math.min(width, height);
  // How wide a line is taken to be, and the least width of what is no line.
  const line = side < 56 ? 1 : 2;
  const thick = 2 * line + 1;

  const fates = fatesOf(areas, raster);
  const seeds: Seed[] = [];
  function take(area: Area): void {
    const { id, colour, size, runs } = area;
    fates[id] = TAKEN;
    seeds.push({ id, colour, size, first: runs[0], edge: edgeOf(area, at, width) });
  }
  for (let id = 1; id <= count; id++) {
    if (fates[id] === TAKEN || sizes[id] < 9) continue;
    const area = areaOf(areas, id);
    if (fates[id] === FREE && isWhole(area, thick, at, width)) {
      take(area);
    } else {
      const parts = thickParts(area, thick, at, width, fates.length);
      fates.push(...parts.map(() => TAKEN));
      seeds.push(...parts.filter((part) => part.size > 1.25 * thick ** 2));
    }
  }

  // The inside of a very small shape is a few pixels, and is known by its outline.
  const specks: number[] = [];
  for (let id = 1; id <= count; id++) {
    if (fates[id] === FREE && sizes[id] >= 3 && sizes[id] < 2 * thick ** 2) specks.push(id);
  }
  for (const id of specks.sort((a, b) => sizes[b] - sizes[a])) {
    const area = areaOf(areas, id);
    if (isRinged(area, line, at, width, fates)) take(area);
  }

  // The smaller go first, as an outline between two objects belongs to the one inside.
  const blobs = seeds.sort((a, b) => b.size - a.size).slice(0, most);
  const [lines, free] = [new Uint8Array(fates.length), new Uint8Array(fates.length)];
  for (let id = 0; id < fates.length; id++) {
    lines[id] = +(fates[id] !== TAKEN);
    free[id] = +(fates[id] === FREE);
  }
  const openIn = (round: number): Uint8Array | undefined =>
    round < line ? lines : round < 4 * line ? free : undefined;
  for (const seed of blobs.toReversed()) spread(seed, at, width, openIn);
  return { blobs: blobs.sort((a, b) => b.size - a.size), at };
}
