// Cuts a region into 4-connected areas of one flat colour.

import { range } from 'd3';
import type { Raster } from '../../model/arrays.js';
import { areClose, findRuns, rootOf, type Runs } from './runs.js';

/** `right` and `bottom` lie just past it. */
export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Area extends Box {
  readonly id: number;
  readonly size: number;
  /** The mean of each of the raster's channels. */
  readonly colour: number[];
  /** For each run, the index of its first pixel and the one past its last. */
  readonly runs: number[];
}

/**
 * Most areas are specks of a blurred edge, so they lie in flat arrays by their ids, which run from 1
 * to `count`. The arrays are overwritten by the next region.
 */
export interface Areas extends Readonly<Record<keyof Box, Int32Array>> {
  readonly count: number;
  readonly sizes: Int32Array;
  /** Each area's first run and its root among `runs`, and for each run the area's next, or -1. */
  readonly firsts: Int32Array;
  readonly roots: Int32Array;
  readonly nexts: Int32Array;
  readonly runs: Runs;
  /** Each pixel's area. */
  readonly at: Int32Array;
  /** How far two colours may differ in a channel, and still count as one. */
  readonly tolerance: number;
}

/** Enough for the ripples of JPEG, and under half of what tells two greys of a drawing apart. */
const TOLERANCE = 12;
/** Above this typical difference between neighbouring pixels, a picture is smoothed first. */
const NOISY = 2;

const counts = new Int32Array(256);

/** The median difference between neighbours, along a sample of the rows. */
function noiseOf({ width, height, channels, pixels }: Raster): number {
  counts.fill(0);
  let all = 0;
  let unequal = 0;
  for (let y = height >> 4; y < height; y += 1 + (height >> 3), all += width - 1) {
    for (let at = y * width * channels, x = 1; x < width; x++, at += channels) {
      if (pixels[at] === pixels[at + channels]) continue;
      counts[Math.abs(pixels[at] - pixels[at + channels])]++;
      unequal++;
    }
  }
  counts[0] = all - unequal;
  // Noise on white or black is cut off on one side, so a higher share than half is taken.
  let left = all * 0.6;
  return Math.max(
    0,
    counts.findIndex((count) => (left -= count) <= 0),
  );
}

/** Each pixel takes the mean of those around it that are within `reach`, which keeps edges sharp. */
function smoothed(raster: Raster, reach: number): Raster {
  const { width, height, channels, pixels } = raster;
  const result = new Uint8Array(pixels.length);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let channel = 0; channel < channels; channel++, at++) {
        let sum = 0;
        let count = 0;
        for (let dy = y > 0 ? -1 : 0; dy <= (y + 1 < height ? 1 : 0); dy++) {
          for (let dx = x > 0 ? -1 : 0; dx <= (x + 1 < width ? 1 : 0); dx++) {
            const value = pixels[at + (dy * width + dx) * channels];
            if (Math.abs(value - pixels[at]) > reach) continue;
            sum += value;
            count++;
          }
        }
        result[at] = sum / count + 0.5;
      }
    }
  }
  return { ...raster, pixels: result };
}

type Arrays = Record<
  keyof Box | 'sizes' | 'firsts' | 'lasts' | 'roots' | 'nexts' | 'ids',
  Int32Array
>;

function arraysFor(pixels: number): Arrays {
  const [sizes, firsts, lasts, roots, nexts, ids, left, right, top, bottom] = range(10).map(
    () => new Int32Array(pixels + 1),
  );
  return { sizes, firsts, lasts, roots, nexts, ids, left, right, top, bottom };
}

let arrays = arraysFor(0);
let owners = new Int32Array(0);

/** Gives the runs their areas, in reading order, and returns how many there are. */
function gather(runs: Runs, width: number): number {
  const { sizes, firsts, lasts, roots, nexts, ids, left, right, top, bottom } = arrays;
  const { starts, parents } = runs;
  ids.fill(0, 0, runs.count);
  let count = 0;
  for (let run = 0, y = 0, row = 0; run < runs.count; run++) {
    if (starts[run] === row + width) row = ++y * width;
    const root = rootOf(parents, run);
    const start = starts[run] - row;
    const end = starts[run + 1] - row;
    let id = ids[root];
    if (id === 0) {
      id = ids[root] = ++count;
      sizes[id] = runs.sizes[root];
      roots[id] = root;
      firsts[id] = run;
      left[id] = start;
      right[id] = end;
      top[id] = y;
    } else {
      nexts[lasts[id]] = run;
      left[id] = Math.min(left[id], start);
      right[id] = Math.max(right[id], end);
    }
    ids[run] = id;
    lasts[id] = run;
    nexts[run] = -1;
    bottom[id] = y + 1;
  }
  return count;
}

/** From this many pixels on, a call of `fill` is faster than a loop. */
const LONG_RUN = 32;

/** The first area is mostly the background, and so is laid under all the others. */
function markOwners(at: Int32Array, { starts, count }: Runs, ids: Int32Array): void {
  at.fill(1);
  for (let run = 0; run < count; run++) {
    const id = ids[run];
    if (id === 1) continue;
    const end = starts[run + 1];
    if (end - starts[run] >= LONG_RUN) at.fill(id, starts[run], end);
    else for (let pixel = starts[run]; pixel < end; pixel++) at[pixel] = id;
  }
}

export function flatAreas(given: Raster): Areas {
  const { width, height } = given;
  if (owners.length !== width * height) {
    owners = new Int32Array(width * height);
    arrays = arraysFor(width * height);
  }
  const noise = noiseOf(given);
  const tolerance = TOLERANCE + (noise > NOISY ? noise : 0);
  const runs = findRuns(noise > NOISY ? smoothed(given, 4 * noise) : given, tolerance);
  const count = gather(runs, width);
  markOwners(owners, runs, arrays.ids);
  const { sizes, firsts, roots, nexts, left, right, top, bottom } = arrays;
  return {
    count,
    sizes,
    firsts,
    roots,
    nexts,
    left,
    right,
    top,
    bottom,
    runs,
    at: owners,
    tolerance,
  };
}

/** Whether two areas have one colour. */
export function alike({ runs, roots, tolerance }: Areas, a: number, b: number): boolean {
  return areClose(runs.colours, runs.channels, roots[a], roots[b], tolerance);
}

export function areaOf(areas: Areas, id: number): Area {
  const { starts, colours, channels } = areas.runs;
  const [colour, runs]: number[][] = [[], []];
  for (let c = 0; c < channels; c++) colour.push(colours[areas.roots[id] * channels + c]);
  for (let run = areas.firsts[id]; run >= 0; run = areas.nexts[run]) {
    runs.push(starts[run], starts[run + 1]);
  }
  const { sizes, left, right, top, bottom } = areas;
  return {
    id,
    size: sizes[id],
    colour,
    runs,
    left: left[id],
    right: right[id],
    top: top[id],
    bottom: bottom[id],
  };
}
