/** Whether pictures are in colour, which only the relational network reads. */
import { range } from 'd3';
import type { ColourPicture } from '../images/picture.js';

/** How many pictures are looked at. */
export const COLOUR_SAMPLE = 24;

/** A scan or a JPEG of something grey has channels that differ by less than this. */
const LEAST_TINT = 16;

export function isTinted({ channels, pixels }: ColourPicture): boolean {
  const tint = (at: number): number =>
    Math.max(...pixels.subarray(at, at + 3)) - Math.min(...pixels.subarray(at, at + 3));
  return channels === 3 && range(0, pixels.length, 3).some((at) => tint(at) >= LEAST_TINT);
}
