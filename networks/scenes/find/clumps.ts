// Joins ink into clumps, and finds what could be an object in each: its holes and its flat cores.
import { areaOf, flatAreas, type Areas } from '../../encoders/objects/areas.js';
import { contrast, meanColour, type Colour } from './colour.js';
import { BLANK, INK, MARGIN, PAD, type Sheet } from './ink.js';

/** The inside of what may be an object. */
export interface Seed {
  readonly pixels: readonly number[];
  /** A core's colour. A hole has none. */
  readonly fill?: Colour;
}

/** Ink that hangs together, also by corners. */
export interface Clump {
  readonly pixels: Int32Array;
  /** The largest first. */
  readonly seeds: Seed[];
}

/** A hole that the picture's edge closes for more than this share is a pocket of the background. */
const MOST_OPEN = 0.3;
/** JPEG tints a smaller hole with the colour of its outline. */
const LEAST_FILL = 40;
/** The widest line, as a share of the longer side. */
const WIDEST_LINE = 0.035;

let owners = new Int32Array(0);
let queue = new Int32Array(0);
let flats = new Uint8Array(0);

function joinInk({ width, marks, inked }: Sheet): Int32Array[] {
  const around = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  const clumps: Int32Array[] = [];
  for (let i = 0, end = 0; i < inked.length; i++) {
    if (owners[inked[i]] > 0) continue;
    const start = end;
    const id = (owners[(queue[end++] = inked[i])] = clumps.length + 1);
    for (let next = start; next < end; next++) {
      for (let way = 0; way < 8; way++) {
        const at = queue[next] + around[way];
        if (marks[at] === INK && owners[at] === 0) owners[(queue[end++] = at)] = id;
      }
    }
    clumps.push(queue.subarray(start, end));
  }
  return clumps;
}

/** The clump that encloses a blank area, counted from 1, or 0 if it is open. */
function encloserOf(pixels: readonly number[], { width, marks }: Sheet, isCut: boolean): number {
  if (!isCut) return owners[pixels[0] - width];
  let [open, closed, encloser] = [0, 0, 0];
  for (const pixel of pixels) {
    for (const at of [pixel - width, pixel - 1, pixel + 1, pixel + width]) {
      if (marks[at] === MARGIN) open++;
      if (marks[at] !== INK) continue;
      encloser ||= owners[at];
      if (owners[at] === encloser) closed++;
    }
  }
  return open < MOST_OPEN * (open + closed) ? encloser : 0;
}

function pixelsOf(areas: Areas, id: number): number[] {
  const { runs } = areaOf(areas, id);
  const pixels: number[] = [];
  for (let i = 0; i < runs.length; i += 2) {
    for (let at = runs[i]; at < runs[i + 1]; at++) pixels.push(at);
  }
  return pixels;
}

/** Whether an area is a pale fill, which was taken for the blurred edge of its dark border. */
function isPale(pixels: readonly number[], { strengths, faint }: Sheet): boolean {
  let spare = 0.15 * pixels.length;
  for (let i = 0; i < pixels.length && spare > 0; i++) if (strengths[pixels[i]] <= faint) spare--;
  return spare > 0;
}

interface Blank {
  readonly pixels: readonly number[];
  /** Whether it reaches the picture's edge. */
  readonly isCut: boolean;
}

/** The blank areas that could be holes. Those that are pale fills become ink. */
function blanksOf(sheet: Sheet): Blank[] {
  const blanks: Blank[] = [];
  const { width, height, marks } = sheet;
  const areas = flatAreas({ width, height, channels: 1, pixels: marks });
  const { left, right, top, bottom } = areas;
  for (let id = 1; id <= areas.count; id++) {
    if (marks[areas.runs.starts[areas.firsts[id]]] !== BLANK) continue;
    const sides =
      Number(left[id] === PAD) +
      Number(top[id] === PAD) +
      Number(right[id] === width - PAD) +
      Number(bottom[id] === height - PAD);
    if (sides > 2) continue;
    const pixels = pixelsOf(areas, id);
    if (pixels.length >= LEAST_FILL && isPale(pixels, sheet))
      for (const at of pixels) marks[at] = INK;
    else blanks.push({ pixels, isCut: sides > 0 });
  }
  return blanks;
}

interface Core extends Seed {
  /** Of the ink, as if it were a band. A disc's is its radius. */
  readonly thickness: number;
}

const [FLAT, TAKEN] = [1, 2];

/** The areas of one colour that lie a pixel or more inside the ink. */
function coresOf(clump: Int32Array, { width, marks, colours, isRippled }: Sheet): Core[] {
  const [step, drift] = isRippled ? [26, 48] : [10, 20];
  const around = [-width, -1, 1, width];
  for (let i = 0; i < clump.length; i++) {
    const at = clump[i];
    let way = 0;
    while (way < 4 && marks[at + around[way]] === INK) {
      if (contrast(colours[at], colours[at + around[way]]) > step) break;
      way++;
    }
    if (way === 4) flats[at] = FLAT;
  }
  const cores: Core[] = [];
  for (let i = 0; i < clump.length; i++) {
    if (flats[clump[i]] !== FLAT) continue;
    const pixels = [clump[i]];
    flats[clump[i]] = TAKEN;
    let [fill, edge] = [colours[clump[i]], 0];
    for (let next = 0; next < pixels.length; next++) {
      // The first pixel lies by an edge, whose colour is the least true.
      if (next >= 4 && (next & (next - 1)) === 0) fill = meanColour(colours, pixels);
      for (let way = 0; way < 4; way++) {
        const at = pixels[next] + around[way];
        if (flats[at] === 0) edge++;
        if (flats[at] !== FLAT || contrast(colours[at], fill) > drift) continue;
        flats[at] = TAKEN;
        pixels.push(at);
      }
    }
    const thickness = 2 + (2 * pixels.length) / Math.max(edge, 4);
    cores.push({ pixels, fill: meanColour(colours, pixels), thickness });
  }
  return cores;
}

const bySize = (a: Seed, b: Seed): number => b.pixels.length - a.pixels.length;

const isRoomy = ({ pixels }: Seed, { width, marks }: Sheet): boolean =>
  pixels.some((at) => [-width, -1, 1, width].every((step) => marks[at + step] === BLANK));

/** Adds the cores that are no part of a line: not a knot in one, nor a stretch of a wide one. */
function addCores({ pixels, seeds }: Clump, sheet: Sheet): void {
  const widest = Math.max(4, WIDEST_LINE * Math.max(sheet.width, sheet.height));
  const cores = coresOf(pixels, sheet).sort(bySize);
  const hollow = seeds.reduce((total, hole) => total + hole.pixels.length, 0);
  const isOutlined = hollow > 0.1 * pixels.length;
  const solid = cores.filter(({ pixels: { length }, thickness }) => {
    if (thickness > widest) return true;
    if (length > 8 * thickness ** 2 || (isOutlined && length > 1.5 * thickness ** 2)) return false;
    return thickness >= (isOutlined ? 4 : sheet.isRippled ? 3.3 : 3);
  });
  // The blend of a fill and its border may pass through the background's colour.
  if (solid.length > 0) seeds.splice(0, Infinity, ...seeds.filter((hole) => isRoomy(hole, sheet)));
  seeds.push(...(solid.length > 0 || isOutlined ? solid : cores.slice(0, 1)));
  seeds.sort(bySize);
}

/** The clumps of `least` pixels or more. */
export function clumpsOf(sheet: Sheet, least: number): Clump[] {
  const { length } = sheet.marks;
  if (owners.length !== length) {
    [owners, queue] = [new Int32Array(length), new Int32Array(length)];
    flats = new Uint8Array(length);
  }
  owners.fill(0);
  flats.fill(0);
  const blanks = blanksOf(sheet);
  const all = joinInk(sheet).map((pixels): Clump => ({ pixels, seeds: [] }));
  for (const { pixels, isCut } of blanks)
    all[encloserOf(pixels, sheet, isCut) - 1]?.seeds.push({ pixels });
  const clumps = all.filter(({ pixels }) => pixels.length >= least);
  for (const clump of clumps) addCores(clump, sheet);
  return clumps;
}
