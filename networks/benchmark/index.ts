// The networks whose results on RAVEN are published, to set beside ours.
import type { Model, Problem } from '../model/model.js';
import type { TrainingSettings } from '../settings.js';
import { taskOf } from '../tasks/index.js';
import { cnn } from './cnn.js';
import { resnetWithTree } from './drt.js';
import { lstm } from './lstm.js';
import { CHOICES, type Network, PANELS } from './network.js';
import { statisticsOf } from './normalised.js';
import { resnet } from './resnet.js';
import { scl } from './scl.js';

export const benchmarkNames = ['cnn', 'lstm', 'resnet', 'resnet-drt', 'scl'] as const;
export type BenchmarkName = (typeof benchmarkNames)[number];

interface Benchmark {
  readonly title: string;
  /** The side of a panel, as published. */
  readonly size: number;
  /** The smallest side that its layers can take. */
  readonly leastSize: number;
  /** Training keeps at least this many values for each pixel of a batch. */
  readonly leastValues: number;
  readonly training: TrainingSettings;
}

const adam: TrainingSettings = {
  epochs: 200,
  batchSize: 32,
  learningRate: 1e-4,
  weightDecay: 0,
  schedule: 'constant',
};
const adamW = { ...adam, batchSize: 128, learningRate: 0.005, weightDecay: 0.01 };

export const benchmarks: Readonly<Record<BenchmarkName, Benchmark>> = {
  cnn: { title: 'CNN', size: 80, leastSize: 31, leastValues: 2, training: adam },
  lstm: { title: 'LSTM', size: 80, leastSize: 31, leastValues: 8, training: adam },
  resnet: { title: 'ResNet-18', size: 224, leastSize: 1, leastValues: 16, training: adam },
  'resnet-drt': {
    title: 'ResNet-18 with DRT',
    size: 224,
    leastSize: 1,
    leastValues: 16,
    training: adam,
  },
  scl: { title: 'SCL', size: 160, leastSize: 1, leastValues: 8, training: adamW },
};

const networks: Record<BenchmarkName, (side: number) => Network> = {
  cnn,
  lstm,
  resnet,
  'resnet-drt': resnetWithTree,
  scl,
};

/** An example is a column of 16 square panels, whose side is the problem's width. */
export function benchmarkModel(
  name: BenchmarkName,
  problem: Problem,
  build = networks[name],
): Model {
  const { title, size, leastSize } = benchmarks[name];
  const { outputs, height, width: side } = problem;
  if (!taskOf(problem).hasCandidates || outputs !== CHOICES || height !== PANELS * side) {
    throw new Error(
      `The ${title} model reads puzzles of eight square panels and eight choices. Use RAVEN puzzles with the task "choice".`,
    );
  }
  if (side < leastSize) {
    throw new Error(
      `The ${title} model cannot read panels of ${side} pixels. Use a size of ${leastSize} or more; the published one is ${size}.`,
    );
  }
  const network = build(side);
  return {
    ...network,
    key: `benchmark/${name}/${side}`,
    problem,
    statistics: statisticsOf(network.weights),
    structure: {},
    forward: (weights, inputs, track) => network.forward({ weights, inputs, track }),
  };
}
