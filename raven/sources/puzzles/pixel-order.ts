import { range } from 'd3';
import { scrambled } from './supply.js';

/** For each pixel of a scrambled matrix of this size, the pixel of the original that it shows. */
export function pixelOrder(size: number, scramble: number): number[] {
  const places = range(size * size);
  // Scrambling moves bytes, so each place is sent through a byte at a time.
  const [low, middle, high] = [0, 8, 16].map((shift) => {
    const pixels = Uint8Array.from(places, (place) => place >> shift);
    return scrambled(pixels, size, scramble);
  });
  return places.map((place) => low[place] | (middle[place] << 8) | (high[place] << 16));
}
