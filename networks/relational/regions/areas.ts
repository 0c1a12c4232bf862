// Cuts a region into 4-connected areas of one flat colour, by joining the runs of neighbouring rows.

import type { Raster } from '../../arrays.js';

export interface Area {
  /** Its number in `Areas.at`, from 1. */
  readonly id: number;
  size: number;
  /** The mean of each of the raster's channels. */
  readonly colour: number[];
  /** Its bounding box. `right` and `bottom` lie just past it. */
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** For each run, the index of its first pixel and the one past its last. */
  readonly runs: number[];
}

export interface Areas {
  readonly areas: Area[];
  /** Each pixel's area. */
  readonly at: Int32Array;
  /** How far two colours may differ in a channel, and still count as one. */
  readonly tolerance: number;
}

/** Enough for the ripples of JPEG, and under half of what tells two greys of a drawing apart. */
const TOLERANCE = 12;
/** Above this typical difference between neighbouring pixels, a picture is smoothed first. */
const NOISY = 2;

/** The median difference between neighbours, along a sample of the rows. */
function noiseOf({ width, height, channels, pixels }: Raster): number {
  const counts = new Int32Array(256);
  let left = 0;
  for (let y = height >> 4; y < height; y += 1 + (height >> 3)) {
    for (let at = y * width * channels, x = 1; x < width; x++, at += channels, left++) {
      counts[Math.abs(pixels[at] - pixels[at + channels])]++;
    }
  }
  // Noise on white or black is cut off on one side, so a higher share than half is taken.
  left *= 0.6;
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

/** The end of the run that starts at `start`, and stays within `tolerance` of its first pixel. */
function runEnd(
  { pixels, channels }: Raster,
  start: number,
  limit: number,
  tolerance: number,
): number {
  let end = start + 1;
  if (channels === 1) {
    const low = pixels[start] - tolerance;
    while (end < limit && (pixels[end] - low) >>> 0 <= 2 * tolerance) end++;
    return end;
  }
  const [red, green, blue] = [pixels[3 * start], pixels[3 * start + 1], pixels[3 * start + 2]];
  while (
    end < limit &&
    Math.abs(pixels[3 * end] - red) <= tolerance &&
    Math.abs(pixels[3 * end + 1] - green) <= tolerance &&
    Math.abs(pixels[3 * end + 2] - blue) <= tolerance
  ) {
    end++;
  }
  return end;
}

export function alike(a: readonly number[], b: readonly number[], tolerance: number): boolean {
  for (let i = 0; i < a.length; i++) if (Math.abs(a[i] - b[i]) > tolerance) return false;
  return true;
}

export function flatAreas(given: Raster, at: Int32Array): Areas {
  const noise = noiseOf(given);
  const raster = noise > NOISY ? smoothed(given, 4 * noise) : given;
  const tolerance = TOLERANCE + (noise > NOISY ? noise : 0);
  const { width, height, channels, pixels } = raster;

  // A forest over the runs. A root holds its tree's size and mean colour.
  const [starts, ends, parents, sizes, colours]: number[][] = [[], [], [], [], []];
  function rootOf(run: number): number {
    while (parents[run] !== run) run = parents[run] = parents[parents[run]];
    return run;
  }
  // Whole areas are compared, and not their nearest runs, so that a blurred edge does not leak.
  function join(a: number, b: number): void {
    if (a === b) return;
    for (let c = 0; c < channels; c++) {
      if (Math.abs(colours[a * channels + c] - colours[b * channels + c]) > tolerance) return;
    }
    const share = sizes[b] / (sizes[a] += sizes[b]);
    for (let c = 0; c < channels; c++) {
      colours[a * channels + c] += share * (colours[b * channels + c] - colours[a * channels + c]);
    }
    parents[b] = a;
  }
  for (let y = 0, above = 0; y < height; y++) {
    const first = starts.length;
    for (let start = y * width, limit = start + width; start < limit;) {
      const end = runEnd(raster, start, limit, tolerance);
      const run = starts.push(start) - 1;
      ends.push(end);
      parents.push(run);
      sizes.push(end - start);
      for (let c = 0; c < channels; c++) colours.push(pixels[((start + end) >> 1) * channels + c]);
      for (; above < first && starts[above] + width < end; above++) {
        join(rootOf(above), rootOf(run));
        if (ends[above] + width > end) break;
      }
      start = end;
    }
    above = first;
  }

  const areas: Area[] = [];
  const byRoot = new Map<number, Area>();
  starts.forEach((start, run) => {
    const root = rootOf(run);
    const y = Math.floor(start / width);
    let area = byRoot.get(root);
    if (!area) {
      const colour = colours.slice(root * channels, (root + 1) * channels);
      const id = areas.length + 1;
      area = { id, size: sizes[root], colour, left: width, right: 0, top: y, bottom: 0, runs: [] };
      byRoot.set(root, area);
      areas.push(area);
    }
    area.left = Math.min(area.left, start - y * width);
    area.right = Math.max(area.right, ends[run] - y * width);
    area.bottom = y + 1;
    area.runs.push(start, ends[run]);
    at.fill(area.id, start, ends[run]);
  });
  return { areas, at, tolerance };
}
