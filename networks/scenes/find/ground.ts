// What a picture is drawn on, told from a sample of its pixels.
import type { Raster } from '../../model/arrays.js';
import { colourAt, colourFrom, contrast, levelOf, type Colour } from './colour.js';

export interface Ground {
  readonly colour: Colour;
  /** How far the background's own pixels stray from its colour. */
  readonly grain: number;
  /** Whether there is a plain background at all. */
  readonly isPlain: boolean;
  /** Whether what lies on it has flat colours. */
  readonly isDrawing: boolean;
}

/** Samples along a side. */
const SAMPLES = 24;
/** Those this close to an edge choose the background, which a large object could else outvote. */
const RIM = 5;
const NEAR = 24;
const MOST_GRAIN = 10;
const LEAST_BACKGROUND = 0.2;

const places = new Int32Array(SAMPLES ** 2);
const samples = new Int32Array(SAMPLES ** 2);
const votes = new Uint16Array(512);
const counts = new Uint16Array(256);

const binOf = (colour: Colour): number =>
  ((colour >> 5) & 7) | ((colour >> 10) & 56) | ((colour >> 15) & 448);

/** The median of a value over the samples that are near a colour. */
function medianNear(colour: Colour, valueOf: (sample: Colour) => number): number {
  counts.fill(0);
  let left = 0;
  for (let i = 0; i < samples.length; i++) {
    if (contrast(samples[i], colour) > NEAR) continue;
    counts[valueOf(samples[i])]++;
    left += 0.5;
  }
  let value = 0;
  while ((left -= counts[value]) > 0) value++;
  return value;
}

/** The background's true colour and its grain, from one sample of it. */
function settled(guess: Colour): Pick<Ground, 'colour' | 'grain'> {
  let same = 0;
  for (let i = 0; i < samples.length; i++) if (samples[i] === guess) same++;
  if (2 * same > samples.length) return { colour: guess, grain: 0 };
  const [red, green, blue] = [0, 1, 2].map((channel) =>
    medianNear(guess, (sample) => levelOf(sample, channel)),
  );
  const colour = colourFrom(red, green, blue);
  return { colour, grain: medianNear(colour, (sample) => contrast(sample, colour)) };
}

/** Whether much of the picture is neither background nor line, and yet not flat. */
function isTextured({ width, channels, pixels }: Raster, ground: Colour, grain: number): boolean {
  const last = pixels.length / channels - 1;
  const step = Math.max(2, width >> 6);
  const around = [-step, step, -step * width, step * width];
  let [solid, rough] = [0, 0];
  for (let i = 0; i < samples.length; i++) {
    if (contrast(samples[i], ground) <= NEAR) continue;
    let [inked, unlike] = [0, 0];
    for (; inked < 4; inked++) {
      const colour = colourAt(
        pixels,
        channels,
        Math.max(0, Math.min(last, places[i] + around[inked])),
      );
      if (contrast(colour, ground) <= NEAR) break;
      if (contrast(colour, samples[i]) > 8 + 3 * grain) unlike++;
    }
    if (inked < 4) continue;
    solid++;
    if (unlike > 1) rough++;
  }
  return rough > 0.08 * samples.length && rough > 0.4 * solid;
}

export function groundOf(raster: Raster): Ground {
  const { width, height, channels, pixels } = raster;
  votes.fill(0);
  let [commonest, most] = [0, 0];
  for (let row = 0, i = 0; row < SAMPLES; row++) {
    const start = Math.floor(((row + 0.5) * height) / SAMPLES) * width;
    for (let column = 0; column < SAMPLES; column++, i++) {
      places[i] = start + Math.floor(((column + 0.5) * width) / SAMPLES);
      const sample = (samples[i] = colourAt(pixels, channels, places[i]));
      const depth = Math.min(row, column, SAMPLES - 1 - row, SAMPLES - 1 - column);
      if (depth >= RIM || ++votes[binOf(sample)] <= most) continue;
      most = votes[binOf(sample)];
      commonest = sample;
    }
  }
  const { colour, grain } = settled(commonest);
  let near = 0;
  for (let i = 0; i < samples.length; i++) if (contrast(samples[i], colour) <= NEAR) near++;
  const isPlain = near >= LEAST_BACKGROUND * samples.length && grain <= MOST_GRAIN;
  return { colour, grain, isPlain, isDrawing: isPlain && !isTextured(raster, colour, grain) };
}
