import { max, mean, median, range } from 'd3';
import * as tf from '@tensorflow/tfjs-core';
import {
  benchmarks,
  selectEngine,
  type BenchmarkName,
  type NdArray,
} from '../../networks/index.js';
import { timed, type Benchmark } from './benchmark.js';
import { findPython, ourEntry, twinEntry, type Contest, type Entry } from './twin/contest.js';

const COMPARED_LOSSES = 5;

/** The two sides take turns, so that a drift in the machine's speed meets both. */
const ROUNDS = 3;

const meanSeconds = (entries: readonly Entry[]): number =>
  mean(entries, ({ seconds }) => seconds) ?? NaN;

const peakOf = (entries: readonly Entry[]): string =>
  `peak ${((max(entries, ({ memory }) => memory) ?? NaN) / 1e9).toFixed(2)} GB`;

const describe = (entries: readonly Entry[]): string =>
  `${entries.map(({ seconds }) => seconds.toFixed(2)).join(', ')} s, ` + peakOf(entries);

const gap = (a: readonly number[], b: readonly number[]): string =>
  (max(a, (value, i) => Math.abs(value - b[i])) ?? NaN).toExponential(1);

const differences = (our: Entry, twin: Entry): string =>
  `largest difference: ${gap(our.logits, twin.logits)} in the logits, ` +
  `${gap(our.losses.slice(0, COMPARED_LOSSES), twin.losses)} in the first ${COMPARED_LOSSES} losses`;

/** The lines of the report, and our time. `secondsOf` and `show` sum up one side's entries. */
async function besideTwin(
  contest: Contest,
  { rounds = ROUNDS, secondsOf = meanSeconds, show = describe } = {},
): Promise<[lines: string[], seconds: number]> {
  const python = findPython();
  const [ours, twins]: Entry[][] = [[], []];
  while (ours.length < rounds) {
    ours.push(ourEntry(contest));
    if (python) twins.push(await twinEntry(contest, python));
  }
  const comparison = python
    ? [
        `PyTorch: ${show(twins)}`,
        `gssnn is ${(secondsOf(twins) / secondsOf(ours)).toFixed(2)} times as fast`,
        differences(ours[0], twins[0]),
      ]
    : ['PyTorch: skipped; install python3-torch'];
  return [[`gssnn: ${show(ours)}`, ...comparison], secondsOf(ours)];
}

/** The engine's rate on large products alone, in GFLOP/s: what a model could reach at best. */
async function productRate(): Promise<number> {
  const [rows, inner, chained, calls] = [512, 512, 16, 30];
  const { engine } = await selectEngine('onnx');
  const filled = (shape: number[]): NdArray => ({
    shape,
    data: new Float32Array(shape[0] * shape[1]).fill(1 / inner),
  });
  const apply = ({ x, w }: Record<string, tf.Tensor>): { outputs: Record<string, tf.Tensor> } => ({
    outputs: { total: tf.sum(range(chained).reduce((y) => tf.matMul(y, w), x)) },
  });
  const session = await engine.start(
    { key: 'products', apply },
    { x: filled([rows, inner]), w: filled([inner, inner]) },
  );
  await session.run({});
  const [, seconds] = await timed(async () => {
    for (let i = 0; i < calls; i++) await session.run({});
  });
  await session.close();
  return (2 * rows * inner * inner * chained * calls) / seconds / 1e9;
}

/** In the published baseline's products: 0.503 an image forward, and twice that again backward. */
const PAPER_GFLOP = 0.503 * (3 * 16 * 128 + 1328);

export const paperBenchmark: Benchmark = async () => {
  const [lines, seconds] = await besideTwin({ settings: { preset: 'paper' }, models: 1 });
  const [reached, best] = [PAPER_GFLOP / seconds, await productRate()];
  return [
    'One full-size baseline on one core: 16 epochs on 128 images, then scoring 1,328',
    ...lines,
    `${reached.toFixed(0)} GFLOP/s: ${((100 * reached) / best).toFixed(0)}% of the ${best.toFixed(0)} of plain products`,
  ];
};

export const groundedBenchmark: Benchmark = async () => [
  '50 grounded networks of 6 edges on one core: 30 epochs on 128 images, then scoring 1,328',
  ...(await besideTwin({ settings: { preset: 'standard' }, models: 50 }))[0],
];

export const relationalBenchmark: Benchmark = async () => [
  'The relational network of each row on one core, as the raven preset trains it, then scoring 1,900 puzzles',
  ...(await besideTwin({ settings: { preset: 'raven' }, models: 1 }))[0],
];

/** A real training has thousands of steps, so the first two, which compile and allocate, are told apart. */
const WARM_UP = 2;

/** One of RAVEN's models on 80x80 panels, in batches of the published size. */
export function modelBenchmark(benchmark: BenchmarkName, steps: number, rounds = 1): Benchmark {
  const { title, training } = benchmarks[benchmark];
  const secondsOf = (entries: readonly Entry[]): number =>
    median(entries.flatMap((entry) => entry.steps.slice(WARM_UP))) ?? NaN;
  const rateOf = (entries: readonly Entry[]): number => training.batchSize / secondsOf(entries);
  const show = (entries: readonly Entry[]): string =>
    `${rateOf(entries).toFixed(0)} puzzles a processor second ` +
    `(${entries.map((entry) => rateOf([entry]).toFixed(0)).join(', ')}), ` +
    `the first step in ${median(entries, (entry) => entry.steps[0])?.toFixed(1)} s, ${peakOf(entries)}`;
  return async () => {
    const data = { size: 80, train: steps * training.batchSize, validation: 1, test: 1 };
    const settings = { seed: 100, data, training: { epochs: 1 } };
    const [lines] = await besideTwin(
      { benchmark, settings, models: 1 },
      { rounds, secondsOf, show },
    );
    return [
      `${title} on one core: ${steps} steps of ${training.batchSize} puzzles at 80x80`,
      ...lines,
    ];
  };
}
