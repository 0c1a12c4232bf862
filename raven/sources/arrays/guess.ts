/** Tells from an array's shape, and where that leaves a doubt from its values, what it holds. */
import { deviation, extent, least } from 'd3';
import { shapeText, sizeOf } from '../../formats/arrays/array.js';
import { checkArea } from '../../images/picture.js';
import { fault } from '../../io/files.js';
import { framingOf } from '../framing.js';
import { asksEmbeddings, type DataRequest } from '../request.js';
import type { Task } from '../tasks.js';
import { formOf, isEmbedding, lengthOf, type Reading } from './reading.js';

const MAX_DIMENSIONS = 2048;
const SAMPLE_VALUES = 2 ** 18;

export interface Evidence {
  /** Of one example. */
  readonly shape: readonly number[];
  readonly isFloat: boolean;
  readonly values: () => ArrayLike<number>;
}

export interface Guess {
  /** What the examples may be, the likeliest first. A task and a grid choose among these. */
  readonly readings: readonly Reading[];
  /** Why they are images or embeddings, where they could have been the other. */
  readonly reason?: string;
}

function sampleOf({ shape, values }: Evidence): Float64Array {
  const all = values();
  const length = Math.min(all.length, Math.max(SAMPLE_VALUES, sizeOf(shape)));
  return new Float64Array(length).map((_, at) => all[at]);
}

/** How much values this far apart differ: about 1 if they have nothing to do with each other. */
function roughness(sample: Float64Array, lag: number): number {
  let squares = 0;
  for (let at = lag; at < sample.length; at++) squares += (sample[at] - sample[at - lag]) ** 2;
  return squares / (sample.length - lag) / (2 * deviation(sample)! ** 2) || 0;
}

const isChannels = (length: number): boolean => length === 1 || length === 3 || length === 4;

/** Feature maps of a convolutional network have their many channels first. */
const isFeatureMap = ([first, rows, columns]: readonly number[]): boolean =>
  first > 81 && rows === columns && rows <= 37;

/** Whether they are embeddings, and why. Shapes that only images have need no reason. */
function judge(evidence: Evidence): [boolean, string?] {
  const { shape, isFloat } = evidence;
  const [rows, columns] = shape.slice(-2);
  if (!isFloat || shape.length < 2 || shape.length > 3) return [false];
  if (shape.length === 3 && isChannels(columns)) return [false];
  const sample = sampleOf(evidence);
  const [low, high] = extent(sample) as [number, number];
  if (low >= 0 && high > 1 && sample.every(Number.isInteger))
    return [false, 'the values are whole'];
  if (shape.length === 3 && isFeatureMap(shape)) return [true, 'the shape is that of feature maps'];
  const isUnit = low >= 0 && high <= 1;
  if (rows === columns && isUnit) return [false, 'they are square, with values from 0 to 1'];
  if (rows !== columns && Math.min(rows, columns) < 8)
    return [true, 'they are too narrow for images'];
  // A few short vectors may look smooth by chance, and a large drawing of thin lines is rather rough.
  return roughness(sample, 1) < (rows < 24 && !isUnit ? 0.5 : 0.8)
    ? [false, 'neighbouring values are alike, as pixels are']
    : [true, 'neighbouring values are unrelated, as pixels are not'];
}

function embeddingReading({ shape }: Evidence): Reading {
  if (shape.length < 2 || shape.length > 3) {
    throw fault(
      `has the shape ${shapeText(['N', ...shape])}, which is not one of embeddings`,
      'Give [N, regions, D] or [N, rows, columns, D].',
    );
  }
  const reading = {
    axes: shape.length === 2 ? 'pd' : isFeatureMap(shape) ? 'drp' : 'rpd',
    shape: [...shape],
  };
  const dimensions = lengthOf(reading, 'd');
  if (dimensions <= MAX_DIMENSIONS) return reading;
  throw fault(
    `has embeddings of ${dimensions} values, over the limit of ${MAX_DIMENSIONS}`,
    'Project them to fewer, or give --as images if they are pixels.',
  );
}

/** A row of pixels is a square image. In colour, the row below is the nearer in the right order of axes. */
function unflattened(evidence: Evidence): Reading {
  const [length] = evidence.shape;
  const [grey, side] = [Math.sqrt(length), Math.sqrt(length / 3)];
  if (Number.isInteger(grey) && grey > 1) return { axes: 'hw', shape: [grey, grey] };
  if (!Number.isInteger(side) || side < 2) {
    throw fault(
      `has ${length} values an example, which make no square image`,
      'Give an array of [N, height, width], or [N, regions, D] for embeddings.',
    );
  }
  const sample = sampleOf(evidence);
  const isPlanar = roughness(sample, side) < roughness(sample, 3 * side);
  return isPlanar
    ? { axes: 'chw', shape: [3, side, side] }
    : { axes: 'hwc', shape: [side, side, 3] };
}

/** Whether rows are whole panels, as in [16, 784], and not the lines of one long picture. */
function hasFlatPanels(evidence: Evidence): boolean {
  const [rows, length] = evidence.shape;
  const side = Math.sqrt(length);
  if (!Number.isInteger(side) || side < 8 || length < 4 * rows) return false;
  const sample = sampleOf(evidence);
  return roughness(sample, side) < roughness(sample, length) / 1.5;
}

/** Whether the last of four planes is alpha, since it is the same throughout and the others are not. */
function endsOpaque(evidence: Evidence): boolean {
  const [sample, area] = [sampleOf(evidence), sizeOf(evidence.shape) / 4];
  return sample.every((value, at) => Math.floor(at / area) % 4 < 3 || value === sample[3 * area]);
}

function axesOf(evidence: Evidence): string[] {
  const { shape } = evidence;
  const [first, second, third] = shape;
  const endsInChannels = isChannels(shape.at(-1)!);
  if (shape.length === 2) return ['hw'];
  if (shape.length === 3) {
    if (endsInChannels) return ['hwc'];
    if (first === 3) return ['chw', 'phw'];
    return first === 1 || (first === 4 && endsOpaque(evidence)) ? ['chw'] : ['phw'];
  }
  if (shape.length === 4) {
    if (endsInChannels) return ['phwc'];
    if (second === 1 || (second === 3 && first !== 3)) return ['pchw', 'rphw'];
    return isChannels(second) ? ['rphw', 'pchw'] : ['rphw'];
  }
  if (shape.length === 5 && (endsInChannels || isChannels(third)))
    return [endsInChannels ? 'rphwc' : 'rpchw'];
  throw fault(
    `has the shape ${shapeText(['N', ...shape])}, which is not one of images`,
    'Give [N, height, width], with an axis of channels or of panels if they have any.',
  );
}

function imageReadings(evidence: Evidence): Reading[] {
  const shape = [...evidence.shape];
  if (shape.length === 1) return [unflattened(evidence)];
  const side = Math.sqrt(shape[1]);
  if (shape.length === 2 && hasFlatPanels(evidence))
    return [{ axes: 'phw', shape: [shape[0], side, side] }];
  return axesOf(evidence).map((axes) => ({ axes, shape }));
}

/** An error's message continues the array's name. */
export function guessReadings(evidence: Evidence, as: DataRequest['as']): Guess {
  const { shape } = evidence;
  checkArea({
    width: sizeOf(shape.slice(1).filter((length) => length > 4)),
    height: shape[0] ?? 1,
  });
  const [isEmbedded, reason] = as ? [asksEmbeddings({ as })] : judge(evidence);
  return { readings: isEmbedded ? [embeddingReading(evidence)] : imageReadings(evidence), reason };
}

/** The reading that suits a task and a grid, and that leaves their regions the most nearly square. */
export function readingFor({ readings }: Guess, task: Task, grid: DataRequest['grid']): Reading {
  if (readings.length === 1 || isEmbedding(readings[0])) return readings[0];
  const stretch = (reading: Reading): number => {
    const form = formOf(reading);
    try {
      const { cut = grid, tiling = cut } = framingOf(form, { task, grid }, 'grey');
      if (!grid) return 0;
      const { rows, columns } = form.stack ? { rows: 1, columns: 1 } : cut!;
      const isLoose = form.stack && tiling!.rows * tiling!.columns !== cut!.rows * cut!.columns;
      return isLoose
        ? Number.MAX_VALUE
        : Math.abs(Math.log((form.width * rows) / (form.height * columns)));
    } catch {
      return Infinity;
    }
  };
  return least(readings, stretch)!;
}
