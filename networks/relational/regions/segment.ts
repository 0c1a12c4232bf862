// Finds the objects of a drawing: its flat areas, less the background and thin lines. An object takes
// in its own outline, so that one drawn in the outline's colour has the same size as any other.
import type { Raster } from '../../arrays.js';
import { alike, flatAreas, type Area, type Areas } from './areas.js';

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

type Box = Pick<Area, 'left' | 'right' | 'top' | 'bottom'>;

/** What may become of an area's pixels. A line that reaches the frame is seldom an outline. */
const [TAKEN, FREE, FRAME] = [0, 1, 2];

let owners = new Int32Array(0);

const reaches = (area: Box, frame: Box): boolean =>
  area.left <= frame.left ||
  area.top <= frame.top ||
  area.right >= frame.right ||
  area.bottom >= frame.bottom;

/**
 * The background has the commonest colour near the border. Its extent is the frame, which leaves out
 * any lines between regions, and an area of its colour that lies clear of the frame is an object.
 */
function backgroundOf({ areas, at, tolerance }: Areas, { width, height }: Raster): [Area[], Box] {
  const votes = new Float64Array(areas.length + 1);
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
  const support = ({ colour }: Area): number =>
    areas.reduce(
      (sum, other) => sum + votes[other.id] * +alike(colour, other.colour, tolerance),
      0,
    );
  const [{ colour }] = areas
    .filter(({ id }) => id === 1 || votes[id] > 0)
    .sort((a, b) => votes[b.id] - votes[a.id])
    .slice(0, 4)
    .sort((a, b) => support(b) - support(a));
  const same = areas.filter((area) => alike(area.colour, colour, tolerance));
  const frame = { left: width, right: 0, top: height, bottom: 0 };
  for (const { left, right, top, bottom } of same) {
    frame.left = Math.min(frame.left, left);
    frame.right = Math.max(frame.right, right);
    frame.top = Math.min(frame.top, top);
    frame.bottom = Math.max(frame.bottom, bottom);
  }
  return [same.filter((area) => reaches(area, frame)), frame];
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
    const [start, last] = [runs[i], runs[i + 1] - 1];
    if (start < width || last + width >= at.length) {
      for (let pixel = start; pixel <= last; pixel++) edge.push(pixel);
      continue;
    }
    edge.push(start, last);
    for (let pixel = start + 1; pixel < last; pixel++) {
      if (at[pixel - width] !== id || at[pixel + width] !== id) edge.push(pixel);
    }
  }
  return edge;
}

/** Gives a seed the pixels beside its edge that `allows`, which become its edge. */
function spread(
  seed: Seed,
  at: Int32Array,
  width: number,
  allows: (owner: number) => boolean,
): void {
  const added: number[] = [];
  function take(pixel: number): void {
    if (at[pixel] === seed.id || !allows(at[pixel])) return;
    at[pixel] = seed.id;
    seed.first = Math.min(seed.first, pixel);
    added.push(pixel);
  }
  for (const pixel of seed.edge) {
    const x = pixel % width;
    if (x > 0) take(pixel - 1);
    if (x + 1 < width) take(pixel + 1);
    if (pixel >= width) take(pixel - width);
    if (pixel + width < at.length) take(pixel + width);
  }
  seed.size += added.length;
  seed.edge = added;
}

/** The thick parts of an area, such as shapes that merge with the lines that they touch. */
function thickParts(area: Area, thick: number, at: Int32Array, width: number, id: number): Seed[] {
  const MARK = -1;
  const corners: number[] = [];
  squaresIn(area, thick, at, width, (corner) => corners.push(corner) < 0);
  for (const corner of corners) {
    for (let y = 0; y < thick; y++) at.fill(MARK, corner + y * width, corner + y * width + thick);
  }
  const parts: Seed[] = [];
  for (const first of corners) {
    if (at[first] !== MARK) continue;
    const seed = { id: id + parts.length, colour: area.colour, size: 1, first, edge: [first] };
    at[first] = seed.id;
    const pixels: number[] = [];
    for (; seed.edge.length > 0; spread(seed, at, width, (owner) => owner === MARK)) {
      pixels.push(...seed.edge);
    }
    parts.push({ ...seed, edge: pixels });
  }
  return parts;
}

/** The `most` largest objects of a region. */
export function segment(raster: Raster, most: number): Segments {
  const { width, height } = raster;
  if (owners.length !== width * height) owners = new Int32Array(width * height);
  const found = flatAreas(raster, owners);
  const { areas, at } = found;
  const [background, frame] = backgroundOf(found, raster);
  const side = Math.min(width, height);
  // How wide a line is taken to be, and the least width of what is no line.
  const line = side < 56 ? 1 : 2;
  const thick = 2 * line + 1;

  const fates = [TAKEN, ...areas.map((area) => (reaches(area, frame) ? FRAME : FREE))];
  for (const { id } of background) fates[id] = TAKEN;
  const seeds: Seed[] = [];
  function take(area: Area): void {
    const { id, colour, size, runs } = area;
    fates[id] = TAKEN;
    seeds.push({ id, colour, size, first: runs[0], edge: edgeOf(area, at, width) });
  }
  for (const area of areas) {
    if (fates[area.id] === TAKEN || area.size < 9) continue;
    if (fates[area.id] === FREE && isWhole(area, thick, at, width)) {
      take(area);
    } else {
      const parts = thickParts(area, thick, at, width, fates.length);
      fates.push(...parts.map(() => TAKEN));
      seeds.push(...parts.filter((part) => part.size > 1.25 * thick ** 2));
    }
  }

  // The inside of a very small shape is a few pixels, and is known by its outline.
  const specks = areas.filter(
    ({ id, size }) => fates[id] === FREE && size >= 3 && size < 2 * thick ** 2,
  );
  for (const area of specks.sort((a, b) => b.size - a.size)) {
    if (isRinged(area, line, at, width, fates)) take(area);
  }

  // The smaller go first, as an outline between two objects belongs to the one inside.
  const blobs = seeds.sort((a, b) => b.size - a.size).slice(0, most);
  for (const seed of blobs.toReversed()) {
    for (let round = 0; round < 4 * line; round++) {
      const greatest = round < line ? FRAME : FREE;
      spread(seed, at, width, (owner) => fates[owner] !== TAKEN && fates[owner] <= greatest);
    }
  }
  return { blobs: blobs.sort((a, b) => b.size - a.size), at };
}
