import { max, range } from 'd3';
import * as tf from '@tensorflow/tfjs';
import { selectEngine, type NdArray } from '../../networks/index.js';
import { timed, type Benchmark } from './benchmark.js';
import { findPython, ourEntry, twinEntry, type Contest, type Entry } from './twin/contest.js';

const COMPARED_LOSSES = 5;

const describe = ({ seconds, memory }: Entry): string =>
  `${seconds.toFixed(2)} s, peak ${(memory / 1e9).toFixed(2)} GB`;

const gap = (a: readonly number[], b: readonly number[]): string =>
  (max(a, (value, i) => Math.abs(value - b[i])) ?? NaN).toExponential(1);

async function besideTwin(contest: Contest, ours = ourEntry(contest)): Promise<string[]> {
  const python = findPython();
  if (!python) return [`gssnn: ${describe(ours)}`, 'PyTorch: skipped; install python3-torch'];
  const twin = await twinEntry(contest, python);
  return [
    `gssnn: ${describe(ours)}`,
    `PyTorch: ${describe(twin)}`,
    `time against PyTorch's: ${(ours.seconds / twin.seconds).toFixed(2)} ` +
      `(${(twin.seconds / ours.seconds).toFixed(2)} times as fast)`,
    `largest difference: ${gap(ours.logits, twin.logits)} in the logits, ` +
      `${gap(ours.losses.slice(0, COMPARED_LOSSES), twin.losses)} in the first ${COMPARED_LOSSES} losses`,
  ];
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
  const contest: Contest = { settings: { preset: 'paper' }, models: 1 };
  const ours = ourEntry(contest);
  const [reached, best] = [PAPER_GFLOP / ours.seconds, await productRate()];
  return [
    'One full-size baseline on one core: 16 epochs on 128 images, then scoring 1,328',
    ...(await besideTwin(contest, ours)),
    `${reached.toFixed(0)} GFLOP/s: ${((100 * reached) / best).toFixed(0)}% of the ${best.toFixed(0)} of plain products`,
  ];
};

export const groundedBenchmark: Benchmark = async () => [
  '50 grounded networks of 6 edges on one core: 30 epochs on 128 images, then scoring 1,328',
  ...(await besideTwin({ settings: { preset: 'standard' }, models: 50 })),
];
