/** Whether a folder's images are in colour, which only the relational network reads. */
import { groups, range } from 'd3';
import type { Collection } from '../formats/source.js';
import { square } from '../images/picture.js';
import { readColourImage } from '../images/read.js';

const SAMPLE = 24;
const SIDE = 64;

/** A scan or a JPEG of something grey has channels that differ by less than this. */
const LEAST_TINT = 16;

function isTinted(path: string): boolean {
  try {
    const { channels, pixels } = readColourImage(path, square(SIDE));
    const tint = (at: number): number =>
      Math.max(...pixels.subarray(at, at + 3)) - Math.min(...pixels.subarray(at, at + 3));
    return channels === 3 && range(0, pixels.length, 3).some((at) => tint(at) >= LEAST_TINT);
  } catch {
    // A damaged file is named when a split reads it.
    return false;
  }
}

/** Judged by the first few images of each class, which no seed and no count can change. */
export function isInColour({ count, groupOf = () => '', pathOf }: Collection): boolean {
  const classes = groups(range(count), groupOf).slice(0, SAMPLE);
  const sample = classes.flatMap(([, own]) => own.slice(0, Math.floor(SAMPLE / classes.length)));
  return sample.some((index) => isTinted(pathOf!(index)));
}
