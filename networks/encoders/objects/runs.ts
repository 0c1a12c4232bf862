// Cuts each row of a region into runs of one colour, and joins those of neighbouring rows into trees.
import type { Raster } from '../../model/arrays.js';

/** The arrays are overwritten by the next region. */
export interface Runs {
  readonly count: number;
  readonly channels: number;
  /** The index of each run's first pixel. A run ends where the next one starts. */
  readonly starts: Int32Array;
  /** A forest over the runs. A root holds its tree's size and mean colour. */
  readonly parents: Int32Array;
  readonly sizes: Int32Array;
  readonly colours: Float64Array;
}

type Forest = Omit<Runs, 'count' | 'channels'>;

const forestFor = (values: number): Forest => ({
  starts: new Int32Array(values + 1),
  parents: new Int32Array(values),
  sizes: new Int32Array(values),
  colours: new Float64Array(values),
});

let forest = forestFor(0);

export function rootOf(parents: Int32Array, start: number): number {
  let run = start;
  while (parents[run] !== run) run = parents[run] = parents[parents[run]];
  return run;
}

export function areClose(
  colours: Float64Array,
  channels: number,
  a: number,
  b: number,
  tolerance: number,
): boolean {
  if (channels === 1) return Math.abs(colours[a] - colours[b]) <= tolerance;
  for (let c = 0; c < channels; c++) {
    if (Math.abs(colours[a * channels + c] - colours[b * channels + c]) > tolerance) return false;
  }
  return true;
}

/** A run stays within `tolerance` of its first pixel. Flat stretches pass four pixels at a time. */
function cutGrey({ width, height, pixels }: Raster, tolerance: number, starts: Int32Array): number {
  const words = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
  let count = 0;
  for (let at = 0, limit = width; limit <= width * height; limit += width) {
    while (at < limit) {
      const grey = pixels[at];
      const flat = Math.imul(grey, 0x01010101);
      starts[count++] = at++;
      while (at < limit && (pixels[at] - grey + tolerance) >>> 0 <= 2 * tolerance) {
        for (at++; at + 4 <= limit; at += 4) {
          const difference = words.getInt32(at, true) ^ flat;
          if (difference === 0) continue;
          at += (31 - Math.clz32(difference & -difference)) >> 3;
          break;
        }
      }
    }
  }
  return count;
}

function cutColour(
  { width, height, pixels }: Raster,
  tolerance: number,
  starts: Int32Array,
): number {
  let count = 0;
  for (let at = 0, limit = width; limit <= width * height; limit += width) {
    while (at < limit) {
      const red = pixels[3 * at];
      const green = pixels[3 * at + 1];
      const blue = pixels[3 * at + 2];
      starts[count++] = at++;
      while (
        at < limit &&
        Math.abs(pixels[3 * at] - red) <= tolerance &&
        Math.abs(pixels[3 * at + 1] - green) <= tolerance &&
        Math.abs(pixels[3 * at + 2] - blue) <= tolerance
      ) {
        at++;
      }
    }
  }
  return count;
}

function joinRows(runs: Runs, { width, pixels }: Raster, tolerance: number): void {
  const { count, channels, starts, parents, sizes, colours } = runs;
  for (let run = 0, above = 0; run < count; run++) {
    const start = starts[run];
    const end = starts[run + 1];
    parents[run] = run;
    sizes[run] = end - start;
    for (let c = 0; c < channels; c++) {
      colours[run * channels + c] = pixels[((start + end) >> 1) * channels + c];
    }
    for (let own = run; starts[above] + width < end; above++) {
      // Whole areas are compared, and not their nearest runs, so that a blurred edge does not leak.
      const other = rootOf(parents, above);
      if (other !== own && areClose(colours, channels, other, own, tolerance)) {
        const share = sizes[own] / (sizes[other] += sizes[own]);
        for (let c = 0; c < channels; c++) {
          const mean = other * channels + c;
          colours[mean] += share * (colours[own * channels + c] - colours[mean]);
        }
        own = parents[own] = other;
      }
      if (starts[above + 1] + width > end) break;
    }
  }
}

export function findRuns(raster: Raster, tolerance: number): Runs {
  const { width, height, channels, pixels } = raster;
  if (forest.colours.length < pixels.length) forest = forestFor(pixels.length);
  const { starts, parents, sizes, colours } = forest;
  const count = (channels === 1 ? cutGrey : cutColour)(raster, tolerance, starts);
  starts[count] = width * height;
  const runs = { count, channels, starts, parents, sizes, colours };
  joinRows(runs, raster, tolerance);
  return runs;
}
