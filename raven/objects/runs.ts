/** COCO's run-length masks. They run down each column in turn, and begin with the background. */
import { sum } from 'd3';
import { checkArea, type Size } from '../images/picture.js';
import { piecesOf } from './outlines.js';

/** Each letter has five bits and one that says more follow. From the fourth, a count is a difference. */
function unpacked(text: string): number[] {
  const counts: number[] = [];
  for (let at = 0; at < text.length;) {
    let [count, unit] = [0, 1];
    let letter: number;
    do {
      letter = text.charCodeAt(at++) - 48;
      count += (letter & 31) * unit;
      unit *= 32;
    } while (letter & 32 && at < text.length);
    counts.push(count - (letter & 16 ? unit : 0) + (counts.length > 2 ? counts.at(-2)! : 0));
  }
  return counts;
}

/** The outlines of a mask's pieces. Undefined if the counts do not fill the size. */
export function piecesOfRuns(
  given: string | readonly number[],
  size: Size,
): number[][] | undefined {
  checkArea(size);
  const { width, height } = size;
  // Python's str() of bytes leaves b'...' around the letters, and doubles each backslash.
  const counts =
    typeof given === 'string'
      ? unpacked(/^b'(.*)'$/.exec(given)?.[1].replaceAll('\\\\', '\\') ?? given)
      : given;
  if (counts.some((count) => count < 0) || sum(counts) !== width * height) return undefined;
  const pixels: number[] = [];
  let at = 0;
  counts.forEach((count, run) => {
    if (run % 2 === 0) at += count;
    else
      for (const end = at + count; at < end; at++)
        pixels.push((at % height) * width + Math.floor(at / height));
  });
  return piecesOf(pixels, width);
}
