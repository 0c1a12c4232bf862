// Several seeds of short trainings on a queue: one run after another, and then each run as one job.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { range } from 'd3';
import { selectEngine } from '../../../networks/index.js';
import {
  evolve,
  evolveSeeds,
  readRun,
  runToEnd,
  type Overrides,
} from '../../../population/index.js';
import { inScratch, type Benchmark } from '../benchmark.js';
import { NO_REDIS, now, serialShare, SIMULATION, withCrew, type Recordings } from './crew.js';
import { hasRedis } from './loopback.js';

const WORKER_COUNTS = [1, 2, 8];
const seeds = range(100, 108);

const settings: Overrides = {
  ...{
    population: 8,
    iterations: 2,
    fitness: 'train-loss',
    efficiency: [],
    repeats: 0,
    baselines: 1,
    controls: 1,
  },
  data: { train: 64, validation: 32, test: 32 },
};

async function inTurn(out: string, queue: string): Promise<void> {
  for (const seed of seeds) {
    const run = { out: join(out, `seed-${seed}`), settings: { ...settings, seed } };
    await runToEnd(evolve({ ...run, queue, workers: 2 }));
  }
}

const atOnce = (out: string, queue: string): Promise<void> =>
  runToEnd(evolveSeeds({ out, settings, seeds, queue }));

export const queueSeedsBenchmark: Benchmark = async () => {
  if (!hasRedis()) return NO_REDIS;
  const engine = (await selectEngine('auto')).engine.name;
  const recordings: Recordings = new Map();
  let first: unknown;
  const time = (count: number, finish: typeof inTurn): Promise<string> =>
    inScratch((out) =>
      withCrew({ count, engine, recordings }, async (queue, done) => {
        const from = now();
        await finish(out, queue);
        const to = now();
        const summaries = seeds.map((seed) => readRun(join(out, `seed-${seed}`)).summary);
        if (!isDeepStrictEqual(summaries, (first ??= summaries)))
          throw new Error('The results differ.');
        const serial = 100 * serialShare(done, from, to);
        return `${((to - from) / 1000).toFixed(2)} s, ${serial.toFixed(0)}% serial`;
      }),
    );
  const lines = [SIMULATION, `${seeds.length} runs of ${settings.iterations} iterations:`];
  for (const count of WORKER_COUNTS) {
    lines.push(
      `workers ${count}: in turn ${await time(count, inTurn)}; as whole seeds ${await time(count, atOnce)}`,
    );
  }
  return lines;
};
