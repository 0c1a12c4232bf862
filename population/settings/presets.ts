import { publishedNetwork, publishedTraining } from '../../networks/index.js';
import { type ResolvedData, type Source, taskFacts } from '../../raven/index.js';
import { families } from '../families/index.js';
import type { Overrides, Settings } from './schema.js';

/** The published method: Whitehouse, "Symbolic Synthesis of Neural Networks" (arXiv 2303.03340). */
const paper: Settings = {
  preset: 'paper',
  seed: 0,
  network: 'paper',
  engine: 'auto',
  population: 50,
  iterations: 5,
  strategy: 'halving',
  fitness: 'train-accuracy',
  edgeCost: 0,
  sizeCost: 0,
  folds: 3,
  trialEpochs: null,
  survivors: 'retrain',
  earlyStop: null,
  compress: true,
  library: null,
  primitives: null,
  include: [],
  baselines: 50,
  controls: 1,
  repeats: 4,
  efficiency: [],
  data: {
    task: 'constant-color',
    folder: null,
    as: null,
    train: 128,
    validation: 1200,
    test: 1200,
    size: null,
    puzzles: null,
    layouts: null,
    holdOut: null,
    scramble: null,
    balance: false,
    labels: null,
    fileColumn: null,
    labelColumns: null,
    splitColumn: null,
    objects: null,
    reader: 2,
  },
  search: { inherit: 0, crossover: 0.2, maxSize: 150, maxDiff: 0.5, conditionalArity: 5 },
  screen: { programs: 600, rounds: 20, joins: true, spelling: 'regular', first: [] },
  anneal: { start: 0.03, end: 0.003, deaths: 0.5 },
  learning: { inventions: 3, maxArity: 2, weights: 'capped', retire: false, whole: false },
  training: publishedTraining,
  paper: publishedNetwork,
  grounded: {
    grid: { rows: 3, columns: 3 },
    encoder: 'histogram',
    messages: 'shared',
    cells: 2,
    bins: 16,
    channels: 2,
    hidden: 16,
  },
  relational: {
    grid: { rows: 3, columns: 3 },
    encoder: 'auto',
    forms: 4,
    hidden: 8,
    rules: 8,
    foci: 0,
    traits: 5,
    counters: 14,
    anchored: false,
    digest: null,
    learnAbove: null,
    symbols: 16,
    candidateRules: false,
  },
  scenes: { grid: { rows: 3, columns: 3 }, hidden: 16 },
  benchmark: { models: [], size: null, patience: 10, training: {} },
};

const standard: Settings = {
  ...paper,
  preset: 'standard',
  network: 'grounded',
  population: 16,
  iterations: 20,
  survivors: 'keep',
  baselines: 3,
  controls: 3,
  repeats: 8,
  search: { ...paper.search, inherit: 0.75 },
};

const quick: Settings = {
  ...standard,
  preset: 'quick',
  iterations: 10,
  paper: {
    ...publishedNetwork,
    channels: 32,
    residualBlocks: 1,
    transformerBlocks: 1,
    headWidth: 8,
    mlpWidth: 64,
    graphWidth: 256,
  },
};

/** It differs from `quick` in its data alone, which `resolveSettings` fits. */
const raven: Settings = { ...quick, preset: 'raven' };
export const RAVEN_PUZZLES = 700;

const presets = new Map(Object.entries({ paper, standard, quick, raven }));

/** The defaults under some overrides: they depend on the preset, the network and the data. */
export function presetSettings(
  overrides: Overrides,
  fitted?: ResolvedData,
  source?: Source,
): Settings {
  const preset = presets.get(overrides.preset ?? 'quick') ?? quick;
  const { available = Infinity, ...sizes } = fitted ?? {};
  const data = { ...preset.data, ...sizes };
  const task = overrides.data?.task ?? data.task;
  const grid = taskFacts(task).grid ?? preset.grounded.grid;
  const [grounded, relational] = [
    { ...preset.grounded, grid },
    { ...preset.relational, grid },
  ];
  const base = { ...preset, data, grounded, relational };
  const network = overrides.network ?? base.network;
  return families[network]?.defaults?.(base, overrides, { available, source }) ?? base;
}
