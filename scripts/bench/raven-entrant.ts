// One measurement of the `raven` benchmark. Each has a process of its own, so that it pays for its
// own warming up, and since peak memory never falls.
import { createHash } from 'node:crypto';
import type { Settings } from '../../population/index.js';
import { openReader, puzzlePresets, writePuzzles } from '../../raven/index.js';
import { peakMemory, timed } from './benchmark.js';

export type Preset = keyof typeof puzzlePresets;

export type Order =
  | { readonly job: 'draw'; readonly preset: Preset; readonly count: number }
  | {
      readonly job: 'write';
      readonly preset: Preset;
      readonly count: number;
      readonly folder: string;
    }
  | {
      readonly job: 'load';
      readonly network: Settings['network'];
      readonly data: Partial<Settings['data']>;
    };

export interface Measurement {
  readonly puzzles: number;
  readonly seconds: number;
  /** Of all threads, the compiler's and the collector's too, and so what one core would take. */
  readonly processorSeconds: number;
  readonly megabytes: number;
  /** Of what was loaded: each puzzle's name, and a hash of all the pixels in that order. */
  readonly ids?: string[];
  readonly digest?: string;
}

const SEED = 100;

/** Does the work, and returns what describes it once the clock has stopped. */
async function work(order: Order): Promise<() => Pick<Measurement, 'puzzles' | 'ids' | 'digest'>> {
  if (order.job === 'load') {
    const { network, data } = order;
    const { loadData, resolveSettings, setupOf } = await import('../../population/index.js');
    const settings = resolveSettings({ network, data, seed: SEED, efficiency: [] });
    const { train, validation, test } = await loadData(setupOf(settings));
    return () => {
      const splits = [train, validation, test];
      const ids = splits.flatMap((split) => split.ids);
      const tables = splits.flatMap((split) => Object.values(split.tables));
      const hash = tables.reduce((all, { data }) => all.update(data), createHash('sha1'));
      return { puzzles: ids.length, ids, digest: hash.digest('hex') };
    };
  }
  const { preset, count } = order;
  if (order.job === 'write') {
    const request = { settings: puzzlePresets[preset], seed: SEED, count, folder: order.folder };
    const puzzles = await writePuzzles({ ...request, workers: 1 });
    return () => ({ puzzles });
  }
  // These tasks use all that a puzzle has: both matrices, or sixteen panels at their full size.
  const task = preset === 'paper' ? 'correctness' : 'choice';
  const { read } = openReader({ task, puzzles: { preset }, seed: SEED });
  for (let item = 0; item < count; item++) read(item);
  return () => ({ puzzles: count });
}

const before = process.cpuUsage();
const [describe, seconds] = await timed(() => work(JSON.parse(process.argv[2]) as Order));
const { user, system } = process.cpuUsage(before);
const spent = {
  seconds,
  processorSeconds: (user + system) / 1e6,
  megabytes: peakMemory() / 2 ** 20,
};
console.log(JSON.stringify({ ...spent, ...describe() } satisfies Measurement));
