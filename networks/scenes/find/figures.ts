// From a drawing's pixels to the outline and colour of each object.
import type { Raster } from '../../model/arrays.js';
import { lengthOf, moved, smoothed, type Figure } from '../measure/outline.js';
import { clumpsOf } from './clumps.js';
import { contrast, levelOf, meanColour, shareOf, type Colour } from './colour.js';
import { partsOf, type Part } from './divide.js';
import type { Ground } from './ground.js';
import { uncovered } from './hidden.js';
import { INK, sheetOf, type Sheet } from './ink.js';
import { cutAtNecks } from './necks.js';
import { trace } from './trace.js';

const counts = new Int32Array(256);

/** The colour of a line's middle, as its edges are blends and a few pixels may be a neighbour's. */
function lineColour(ink: ArrayLike<number>, { colours, strengths }: Sheet): Colour {
  counts.fill(0);
  for (let i = 0; i < ink.length; i++) counts[strengths[ink[i]]]++;
  let strength = 255;
  for (let left = 0.25 * ink.length; (left -= counts[strength]) > 0;) strength--;
  const middle: number[] = [];
  for (let i = 0; i < ink.length; i++) {
    if (Math.abs(strengths[ink[i]] - strength) <= 0.1 * strength) middle.push(ink[i]);
  }
  return meanColour(colours, middle);
}

/** Holds `stamp` at the pixels of the part in hand, and so needs no clearing. */
let stamps = new Uint32Array(0);
let stamp = 0;

function figureOf({ ink, within, fill }: Part, sheet: Sheet): Figure {
  const { width, marks, colours, strengths } = sheet;
  if (stamps.length !== marks.length) [stamps, stamp] = [new Uint32Array(marks.length), 0];
  const [own, stamped] = [++stamp, stamps];
  let first = marks.length;
  for (const pixels of [ink, ...within]) {
    for (let i = 0; i < pixels.length; i++) {
      stamped[pixels[i]] = own;
      if (pixels[i] < first) first = pixels[i];
    }
  }
  const colour = fill ?? lineColour(ink, sheet);
  const full = contrast(colour, sheet.ground);
  const isAgainst: boolean[] = [];
  /** Anti-aliasing tells how much of the two pixels at an edge the object covers. */
  function shift(pixel: number, out: number): number {
    isAgainst.push(marks[pixel + out] === INK);
    if (marks[pixel] !== INK) return 0;
    if (marks[pixel + out] !== INK) {
      const most = Math.max(full, strengths[pixel], strengths[pixel - out]);
      return (strengths[pixel] + strengths[pixel + out]) / most - 1;
    }
    const beyond = colours[pixel + 2 * out];
    if (fill === undefined || contrast(fill, beyond) < 40) return 0;
    return shareOf(colours[pixel], fill, beyond) + shareOf(colours[pixel + out], fill, beyond) - 1;
  }
  const traced = trace((pixel) => stamped[pixel] === own, width, first, shift);
  const edge = smoothed(sheet.isRippled ? smoothed(traced) : traced);
  let line = 0;
  if (fill === undefined && within.length > 0) {
    let amount = 0;
    for (let i = 0; i < ink.length; i++) amount += Math.min(1, strengths[ink[i]] / full);
    // The middle of a closed line is shorter than its outer edge by pi times its width.
    const length = lengthOf(edge);
    line = amount / Math.max(length / 2, length - (Math.PI * amount) / length);
  }
  return {
    outline: moved(
      fill === undefined ? edge : uncovered(edge, isAgainst),
      sheet.left,
      sheet.top,
      line / 2,
    ),
    line,
    colour: [0, 1, 2].map((channel) => levelOf(colour, channel) / 255),
  };
}

/** A picture with a longer side is shrunk first, which bounds time and memory. */
const LONGEST_SIDE = 1280;

/** Each pixel is the mean of a square of `factor` pixels a side. */
function shrunk({ width: stride, height: rows, channels, pixels }: Raster, factor: number): Raster {
  const [width, height] = [Math.floor(stride / factor), Math.floor(rows / factor)];
  const means = new Uint8Array(width * height * channels);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let channel = 0; channel < channels; channel++, at++) {
        let total = 0;
        for (let row = y * factor; row < (y + 1) * factor; row++) {
          const start = (row * stride + x * factor) * channels + channel;
          for (let i = 0; i < factor; i++) total += pixels[start + i * channels];
        }
        means[at] = total / (factor * factor) + 0.5;
      }
    }
  }
  return { width, height, channels, pixels: means };
}

export function figuresOf(raster: Raster, ground: Ground): Figure[] {
  const { width, height } = raster;
  const factor = Math.min(width, height, Math.ceil(Math.max(width, height) / LONGEST_SIDE));
  if (factor > 1) {
    return figuresOf(shrunk(raster, factor), ground).map(({ outline, line, colour }) => ({
      outline: outline.map((value) => value * factor),
      line: line * factor,
      colour,
    }));
  }
  const sheet = sheetOf(raster, ground);
  const speck = Math.max(sheet.isRippled ? 8 : 3, (width * height) / 20_000);
  return clumpsOf(sheet, speck)
    .flatMap((clump) => partsOf(clump, sheet))
    .flatMap((part) => {
      const figure = figureOf(part, sheet);
      const pieces = part.fill === undefined ? undefined : cutAtNecks(figure.outline);
      return pieces?.map((outline) => ({ ...figure, outline })) ?? figure;
    });
}
