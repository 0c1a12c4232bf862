import { max } from 'd3';
import type { Benchmark } from './benchmark.js';
import { findPython, ourEntry, twinEntry, type Contest, type Entry } from './twin/contest.js';

const COMPARED_LOSSES = 5;

const describe = ({ seconds, memory }: Entry): string =>
  `${seconds.toFixed(2)} s, peak ${(memory / 1e9).toFixed(2)} GB`;

const gap = (a: readonly number[], b: readonly number[]): string =>
  (max(a, (value, i) => Math.abs(value - b[i])) ?? NaN).toExponential(1);

async function besideTwin(contest: Contest): Promise<string[]> {
  const ours = ourEntry(contest);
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

export const paperBenchmark: Benchmark = async () => [
  'One full-size baseline on one core: 16 epochs on 128 images, then scoring 1,328',
  ...(await besideTwin({ settings: { preset: 'paper' }, models: 1 })),
];

export const groundedBenchmark: Benchmark = async () => [
  '50 grounded networks of 6 edges on one core: 30 epochs on 128 images, then scoring 1,328',
  ...(await besideTwin({ settings: { preset: 'standard' }, models: 50 })),
];
