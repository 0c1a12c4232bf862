import { publishedNetwork, publishedTraining } from '../networks/index.js';
import type { Overrides, Settings } from './settings.js';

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
  folds: 4,
  survivors: 'retrain',
  earlyStop: null,
  compress: true,
  library: null,
  baselines: 50,
  controls: 1,
  repeats: 4,
  efficiency: [],
  data: {
    task: 'constant-color',
    folder: null,
    train: 128,
    validation: 1200,
    test: 1200,
    scramble: null,
    balance: false,
  },
  search: { inherit: 0, crossover: 0.2, maxSize: 150, maxDiff: 0.5 },
  learning: { inventions: 3, maxArity: 2 },
  training: publishedTraining,
  paper: publishedNetwork,
  grounded: {
    grid: { rows: 3, columns: 3 },
    encoder: 'histogram',
    cells: 2,
    bins: 16,
    channels: 2,
    hidden: 16,
  },
};

const standard: Settings = {
  ...paper,
  preset: 'standard',
  network: 'grounded',
  population: 24,
  iterations: 12,
  survivors: 'keep',
  baselines: 3,
  controls: 3,
  repeats: 8,
  search: { ...paper.search, inherit: 0.75 },
};

const quick: Settings = {
  ...standard,
  preset: 'quick',
  population: 16,
  iterations: 6,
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

const presets: Readonly<Record<string, Settings>> = { paper, standard, quick };

const EFFICIENCY_SIZES = [32, 64, 128, 256, 512, 1024];

/** What suits the grounded network, whatever the preset. */
function groundedDefaults({ data, grounded }: Overrides, base: Settings): Partial<Settings> {
  // A user's folder need not hold more images than the run trains on.
  const available = data?.folder ? (data.train ?? base.data.train) : Infinity;
  const shared = {
    fitness: 'cross-validation',
    efficiency: EFFICIENCY_SIZES.filter((size) => size <= available),
  } as const;
  if (grounded?.encoder === 'convolution') {
    return {
      ...shared,
      grounded: { ...base.grounded, channels: 16 },
      training: { epochs: 30, batchSize: 16, learningRate: 0.01, schedule: 'cosine' },
    };
  }
  return {
    ...shared,
    training: { epochs: 30, batchSize: 64, learningRate: 0.06, schedule: 'cosine' },
  };
}

/** The defaults under some overrides, whose choice of preset and network decides the rest. */
export function presetSettings(overrides: Overrides): Settings {
  const base = presets[overrides.preset ?? 'quick'] ?? quick;
  const network = overrides.network ?? base.network;
  return network === 'grounded' ? { ...base, ...groundedDefaults(overrides, base) } : base;
}
