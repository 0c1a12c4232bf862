// Tells what is drawn from the background, from a frame, and from the ripples of JPEG.
import type { Raster } from '../../model/arrays.js';
import { colourAt, contrast, type Colour } from './colour.js';
import type { Ground } from './ground.js';

/** The margin around a sheet, which spares every loop its tests of bounds. */
export const PAD = 2;
export const [BLANK, MARGIN, INK] = [0, 128, 255];

/** The part of a picture inside its frame. The arrays are overwritten by the next picture. */
export interface Sheet {
  /** Both include the margin. */
  readonly width: number;
  readonly height: number;
  /** Where the sheet's first pixel lies in the picture. */
  readonly left: number;
  readonly top: number;
  readonly ground: Colour;
  readonly isRippled: boolean;
  /** A pixel of no more strength is never ink. */
  readonly faint: number;
  readonly colours: Int32Array;
  /** Each pixel's contrast with the background. */
  readonly strengths: Uint8Array;
  /** `BLANK`, `MARGIN` or `INK`. */
  readonly marks: Uint8Array;
  /** The pixels of ink, in reading order. */
  readonly inked: Int32Array;
}

/** The least contrast of ink, in a clean picture and in a rippled one. */
const [FAINT, FAINT_IN_RIPPLES] = [12, 22];
/** Under this share of its strongest neighbour, a pixel is the blurred edge of that. */
const EDGE = 0.36;
/** Ripples reach this share of the contrast that causes them, a few pixels away. */
const RIPPLE = 0.22;
/** A frame lies within this share of a side, and runs along this share of it. */
const [FRAME_DEPTH, FRAME_LENGTH] = [0.08, 0.88];

/** How many lines at one side belong to a frame, or lie outside it. */
function frameAt(
  { channels, pixels }: Raster,
  ground: Colour,
  [first, inwards, lines]: readonly number[],
  [along, length]: readonly number[],
): number {
  const step = 1 + (length >> 5);
  for (let line = Math.floor(FRAME_DEPTH * lines); line >= 0; line--) {
    let spare = ((1 - FRAME_LENGTH) * length) / step;
    for (let i = step >> 1; i < length && spare >= 0; i += step) {
      const colour = colourAt(pixels, channels, first + line * inwards + i * along);
      if (contrast(colour, ground) <= FAINT_IN_RIPPLES) spare--;
    }
    if (spare >= 0) return line + 1;
  }
  return 0;
}

const arraysFor = (size: number): Pick<Sheet, 'colours' | 'strengths' | 'marks' | 'inked'> => ({
  colours: new Int32Array(size),
  strengths: new Uint8Array(size),
  marks: new Uint8Array(size),
  inked: new Int32Array(size),
});

let arrays = arraysFor(0);

/** Copies the picture to a blank sheet, lists the pixels that stand out at all, and counts those. */
function copy({ width: stride, channels, pixels }: Raster, sheet: Sheet, least: number): number {
  const { width, height, left, top, ground, colours, strengths, marks, inked } = sheet;
  const words = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
  // Four pixels of the background are one word if they are grey, and else three.
  const first = ground | (ground << 24);
  const second = (ground >> 8) | (ground << 16);
  const third = (ground >> 16) | (ground << 8);
  let count = 0;
  for (let y = PAD; y < height - PAD; y++) {
    const end = (y + 1) * width - PAD;
    marks.fill(BLANK, y * width + PAD, end);
    for (let at = y * width + PAD, from = (top + y) * stride + left + PAD; at < end;) {
      const stop = Math.min(end, at + 4);
      const isBlank =
        stop === at + 4 &&
        words.getInt32(channels * from, true) === first &&
        (channels === 1 ||
          (words.getInt32(3 * from + 4, true) === second &&
            words.getInt32(3 * from + 8, true) === third));
      if (isBlank) {
        at += 4;
        from += 4;
      }
      for (; at < stop; at++, from++) {
        colours[at] = colourAt(pixels, channels, from);
        if ((strengths[at] = contrast(colours[at], ground)) > least) inked[count++] = at;
      }
    }
  }
  return count;
}

/** The greatest of the eight values that lie `step` pixels around a pixel. */
function peakAround(values: Uint8Array, at: number, width: number, step: number): number {
  const [above, below] = [at - step * width, at + step * width];
  return Math.max(
    Math.max(values[above - step], values[above], values[above + step], values[at - step]),
    Math.max(values[below - step], values[below], values[below + step], values[at + step]),
  );
}

/** Whether many faint pixels are neither an edge of something stronger nor part of a flat colour. */
function hasRipples({ width, strengths, inked }: Sheet, count: number): boolean {
  let ripples = 0;
  for (let i = 0; i < count; i++) {
    const at = inked[i];
    if (strengths[at] > FAINT || strengths[at] === strengths[at + 1]) continue;
    if (peakAround(strengths, at, width, 1) <= FAINT) ripples++;
  }
  return ripples > 0.02 * count;
}

/** For each square of 4 by 4 pixels, the greatest strength in and beside it. */
function peaksOf(
  { width, height, strengths, inked }: Sheet,
  count: number,
): (at: number) => number {
  const columns = (width >> 2) + 3;
  const peaks = new Uint8Array(columns * ((height >> 2) + 3));
  const squareOf = (at: number): number =>
    (((at / width) >> 2) + 1) * columns + ((at % width) >> 2) + 1;
  for (let i = 0; i < count; i++) {
    const square = squareOf(inked[i]);
    peaks[square] = Math.max(peaks[square], strengths[inked[i]]);
  }
  return (at) => peakAround(peaks, squareOf(at), columns, 1);
}

export function sheetOf(raster: Raster, { colour: ground, grain }: Ground): Sheet {
  const { width: columns, height: rows } = raster;
  const top = frameAt(raster, ground, [0, columns, rows], [1, columns]);
  const bottom = frameAt(raster, ground, [(rows - 1) * columns, -columns, rows], [1, columns]);
  const left = frameAt(raster, ground, [0, 1, columns], [columns, rows]);
  const right = frameAt(raster, ground, [columns - 1, -1, columns], [columns, rows]);
  const width = Math.max(0, columns - left - right) + 2 * PAD;
  const height = Math.max(0, rows - top - bottom) + 2 * PAD;
  if (arrays.marks.length !== width * height) arrays = arraysFor(width * height);
  const { colours, strengths, marks, inked } = arrays;
  colours.fill(ground);
  strengths.fill(0);
  marks.fill(MARGIN);
  const place = { width, height, left: left - PAD, top: top - PAD };
  const sheet = { ...place, ground, isRippled: false, faint: 0, colours, strengths, marks, inked };

  const candidates = copy(raster, sheet, 2 + grain);
  const isRippled = grain > 0 || hasRipples(sheet, candidates);
  const faint = isRippled ? FAINT_IN_RIPPLES + 3 * grain : FAINT;
  const peakNear = isRippled ? peaksOf(sheet, candidates) : undefined;
  let count = 0;
  for (let i = 0; i < candidates; i++) {
    const at = inked[i];
    const strength = strengths[at];
    if (strength <= faint) continue;
    const isOutshone =
      strength < EDGE * 255 &&
      (strength < EDGE * peakAround(strengths, at, width, 1) ||
        (peakNear && strength < RIPPLE * peakNear(at)));
    if (isOutshone) continue;
    marks[at] = INK;
    inked[count++] = at;
  }
  return { ...sheet, isRippled, faint, inked: inked.subarray(0, count) };
}
