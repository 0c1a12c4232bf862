import { z } from 'zod';
import type { LibraryJson } from '../../dsl/index.js';
import {
  benchmarkNames,
  engineNames,
  groundedSchema,
  paperSchema,
  relationalSchema,
  scenesSchema,
  trainingSchema,
} from '../../networks/index.js';
import { arrayContents, holdOutSchema, puzzleOverridesSchema, tasks } from '../../raven/index.js';

export const presetNames = ['quick', 'standard', 'paper', 'raven'] as const;
export const networkNames = ['paper', 'grounded', 'relational', 'scenes'] as const;
export const regionChoices = ['auto', 'cells', 'objects'] as const;
export const strategyNames = ['halving', 'random', 'anneal'] as const;
export const fitnessNames = [
  'train-accuracy',
  'train-loss',
  'cross-validation',
  'hold-out',
  'evidence',
] as const;
export const engineChoices = ['auto', ...engineNames] as const;

/** The training set sizes of the data-efficiency curve, as far as the data allows. */
export const EFFICIENCY_SIZES = [32, 64, 128, 256, 512, 1024];

const count = (least: number, most: number): z.ZodInt => z.int().min(least).max(most);
const share = z.number().min(0).max(1);

export const settingsSchema = z.strictObject({
  preset: z.enum(presetNames),
  seed: z.int().min(0),
  network: z.enum(networkNames),
  engine: z.enum(engineChoices),
  population: count(2, 10_000),
  iterations: count(1, 999),
  strategy: z.enum(strategyNames),
  fitness: z.enum(fitnessNames),
  edgeCost: z.number().min(0),
  sizeCost: z.number().min(0),
  folds: count(2, 32),
  trialEpochs: count(1, 100_000).nullable(),
  survivors: z.enum(['retrain', 'keep', 'repeat']),
  earlyStop: z.number().min(0).nullable(),
  compress: z.boolean(),
  library: z.custom<LibraryJson>((json) => typeof json === 'object').nullable(),
  primitives: z.string().min(1).nullable(),
  include: z.array(z.string()).max(10_000),
  baselines: count(1, 10_000),
  controls: count(1, 10_000),
  repeats: count(0, 10_000),
  efficiency: z.array(count(1, 100_000)).max(32),
  data: z.strictObject({
    task: z.enum(tasks),
    folder: z.string().min(1).nullable(),
    as: z.enum(arrayContents).nullable(),
    train: count(2, 100_000),
    validation: count(0, 100_000),
    test: count(0, 100_000),
    size: count(8, 4096).nullable(),
    puzzles: puzzleOverridesSchema.nullable(),
    layouts: z.array(z.string()).nullable(),
    holdOut: holdOutSchema.nullable(),
    scramble: z.int().min(0).nullable(),
    balance: z.boolean(),
    labels: z.array(z.string().min(1)).min(1).nullable(),
    fileColumn: z.string().min(1).nullable(),
    labelColumns: z.array(z.string().min(1)).min(1).nullable(),
    splitColumn: z.string().min(1).nullable(),
    objects: z.string().min(1).nullable(),
    reader: z.literal([1, 2]),
  }),
  search: z.strictObject({
    inherit: share,
    crossover: share,
    maxSize: count(4, 1000),
    maxDiff: z.number().min(0),
    conditionalArity: z.literal([4, 5]),
  }),
  screen: z.strictObject({
    programs: count(1, 100_000),
    rounds: count(1, 100),
    joins: z.boolean(),
    spelling: z.enum(['smallest', 'regular']),
    first: z.array(z.string()).max(10_000),
  }),
  anneal: z.strictObject({
    start: z.number().positive(),
    end: z.number().positive(),
    deaths: share,
  }),
  learning: z.strictObject({
    inventions: count(1, 100),
    maxArity: count(0, 5),
    weights: z.enum(['capped', 'by-parent']),
    retire: z.boolean(),
    whole: z.boolean(),
  }),
  training: trainingSchema,
  paper: paperSchema,
  grounded: groundedSchema,
  relational: relationalSchema,
  scenes: scenesSchema,
  benchmark: z.strictObject({
    models: z.array(z.enum(benchmarkNames)),
    size: count(8, 4096).nullable(),
    patience: count(1, 100_000).nullable(),
    training: trainingSchema.partial(),
  }),
});

type Frozen<T> = { readonly [K in keyof T]: Frozen<T[K]> };
type Sparse<T> = T extends readonly unknown[] ? T : { readonly [K in keyof T]?: Sparse<T[K]> };

/** Everything that decides a run's result. `docs/settings.md` explains each key. */
export type Settings = Frozen<z.infer<typeof settingsSchema>>;

/** Any part of the settings, as in a config file. */
export type Overrides = Sparse<Settings> & {
  /** Stands for the `grid` of whichever network is used. */
  readonly grid?: Settings['grounded']['grid'];
  /** What programs group. `objects` stands for the scenes network, and `cells` for any other. */
  readonly regions?: (typeof regionChoices)[number];
};
