// From what `fit` is given to a run's settings and data.
import type { Grid } from '../../dsl/index.js';
import { type ArrayInput, openSource, taskFacts } from '../../raven/index.js';
import { withAbsolutePaths } from '../loop/evolve.js';
import { checkOptions } from '../settings/options.js';
import type { Setup } from '../settings/request.js';
import type { Overrides, Settings } from '../settings/schema.js';
import { combineOverrides, resolveSetup } from '../settings/settings.js';
import { type Entry, type ModelRecord, shaped } from './model.js';

/** A trained program, for a fitness of the user's own. */
export interface Trial {
  readonly program: string;
  /** How many primitives it has. */
  readonly size: number;
  /** The rows of `x` that were held out, and for each the probabilities from a model that never saw it. */
  readonly rows: readonly number[];
  readonly probabilities: readonly (readonly number[])[];
  /** For those rows: a 0 or a 1 for each probability, the accuracy and the mean cross-entropy. */
  readonly labels: readonly (readonly number[])[];
  readonly accuracy: number;
  readonly loss: number;
}

export interface Progress {
  readonly iteration: number;
  readonly iterations: number;
  readonly best: Entry;
}

export interface FitOptions extends Pick<Overrides, 'seed' | 'population' | 'iterations'> {
  /** The examples: nested arrays, `{ data, shape }`, or a flat typed array. */
  readonly x: ArrayInput;
  /** A class or an answer's place for each, or a row of 0s and 1s. */
  readonly y: ArrayInput;
  /** Of a flat `x`, with or without the number of examples. Without it, floats are embeddings and bytes are square images. */
  readonly shape?: readonly number[];
  /** As `{ rows: 4, columns: 4 }`, `[4, 4]` or `'4x4'`. */
  readonly grid?: Grid | readonly [number, number] | string;
  readonly task?: Settings['data']['task'];
  readonly as?: Settings['data']['as'];
  readonly encoder?: string;
  /** `objects` looks for a rule among each picture's objects. By default programs group the grid's cells. */
  readonly regions?: 'cells' | 'objects';
  /** Any other settings of a run. */
  readonly settings?: Overrides;
  /** Threads for the search. By default it has none, as it would end before they had started. */
  readonly workers?: number;
  /** Ranks the trained programs, the highest first. By default it is minus the loss, less a little for size. */
  readonly fitness?: (trial: Trial) => number;
  /** Asked after each iteration. True ends the search, and `fit` returns the best so far. */
  readonly stop?: (progress: Progress) => boolean;
  /** Makes `fit` throw the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Hears how the arrays were read, and whether an encoder is learned. */
  readonly onNotice?: (line: string) => void;
}

const NAMES: readonly (keyof FitOptions)[] = [
  ...([
    'x',
    'y',
    'shape',
    'grid',
    'task',
    'as',
    'encoder',
    'regions',
    'seed',
    'population',
    'iterations',
  ] as const),
  ...(['settings', 'workers', 'fitness', 'stop', 'signal', 'onProgress', 'onNotice'] as const),
];

/** There are no controls and no curves to draw, and the cheap score does most of the search. */
const SMALL: Overrides = {
  network: 'relational',
  population: 3,
  iterations: 2,
  folds: 2,
  screen: { programs: 400, rounds: 12 },
  efficiency: [],
};

function gridFrom(grid: FitOptions['grid']): Grid | undefined {
  if (typeof grid !== 'string' && !Array.isArray(grid)) return grid as Grid | undefined;
  const sides = typeof grid === 'string' ? grid.split(/[x×]/i).map(Number) : grid;
  if (sides.length === 2 && sides.every(Number.isInteger))
    return { rows: sides[0], columns: sides[1] };
  throw new Error(`The grid is ${JSON.stringify(grid)}. Give rows and columns, such as "4x4".`);
}

const lengthOf = (array: ArrayInput): number => ('shape' in array ? array.shape[0] : array.length);

function examplesFrom({ x, y, shape, task, as }: FitOptions, grid?: Grid): ArrayInput {
  if (!ArrayBuffer.isView(x)) return x;
  const size = (x as ArrayLike<unknown>).length / lengthOf(y);
  if (shape) {
    const isWhole = shape.reduce((product, length) => product * length) === size * lengthOf(y);
    return shaped(x, isWhole ? shape.slice(1) : shape);
  }
  const isEmbedding = as ? as !== 'images' : x instanceof Float32Array || x instanceof Float64Array;
  const regions = grid && !(task && taskFacts(task)?.hasAnswers) ? grid.rows * grid.columns : NaN;
  const guessed = isEmbedding ? [regions, size / regions] : [Math.sqrt(size), Math.sqrt(size)];
  if (guessed.every(Number.isInteger)) return shaped(x, guessed);
  throw new Error(
    `x is flat, with ${size} values for each label in y, and that does not tell its shape. Give "shape", such as [16, 384] for 16 embeddings or [56, 56] for an image.`,
  );
}

/** Every example is trained on, so the other splits are empty. */
export function setupFrom(options: FitOptions): Setup {
  checkOptions('fit', options, NAMES);
  const { y, task, as, encoder, regions, seed, population, iterations } = options;
  if (!options.x || !y)
    throw new Error('fit needs examples and their labels, as in fit({ x, y, grid }).');
  const grid = gridFrom(options.grid);
  const x = examplesFrom(options, grid);
  const named = {
    grid,
    seed,
    population,
    iterations,
    data: { task, as },
    ...(encoder && { relational: { encoder } }),
  };
  const given = withAbsolutePaths(
    combineOverrides(regions === 'objects' ? { regions } : SMALL, options.settings ?? {}, named),
  );
  const isFlatFloats =
    x !== options.x && !options.shape && 'shape' in x && !(options.x instanceof Uint8Array) && !as;
  const source = openSource({
    arrays: { x, y },
    as: given.data?.as ?? (isFlatFloats ? 'embeddings' : undefined),
  });
  const train = lengthOf(y);
  const { settings } = resolveSetup(
    combineOverrides(given, { data: { train: train - 2, validation: 1, test: 1 } }),
    source,
  );
  return {
    source,
    settings: { ...settings, data: { ...settings.data, train, validation: 0, test: 0 } },
  };
}

/** Whether `y` holds numbers, truth values or text. */
export function labelType(y: ArrayInput): ModelRecord['labels'] {
  let first: unknown = 'shape' in y ? y.data : y;
  while (typeof first === 'object') first = (first as ArrayLike<unknown>)[0];
  return typeof first === 'string' ? 'string' : typeof first === 'boolean' ? 'boolean' : 'number';
}
