// Iterations of short trainings on a queue, without and with their cheap scores on it.
import { isDeepStrictEqual } from 'node:util';
import { range, sum } from 'd3';
import { selectEngine } from '../../../networks/index.js';
import {
  iterate,
  loadData,
  queueTrainer,
  resolveSettings,
  scorerOf,
  type Helpers,
  type Iteration,
  type Loop,
  type Overrides,
  type Question,
  type Workbench,
} from '../../../population/index.js';
import { SearchPool } from '../../../synthesis/index.js';
import type { Benchmark } from '../benchmark.js';
import {
  describeSpan,
  NO_REDIS,
  now,
  serialShare,
  SIMULATION,
  withCrew,
  WORKER_COUNTS,
  type Recordings,
} from './crew.js';
import { hasRedis } from './loopback.js';

/** They follow one that starts the threads, and is not timed. */
const TIMED = 3;

const MOST_WORKERS = Math.max(...WORKER_COUNTS);

/** Each batch goes to the next of as many scorers as there are workers, since each has its own memory. */
async function recordScores(
  workbench: Workbench,
  batches: readonly (readonly Question[])[],
  recordings: Recordings,
): Promise<void> {
  for (const worker of range(MOST_WORKERS)) {
    const score = (await scorerOf(workbench))!;
    for (const question of batches.filter((_, i) => i % MOST_WORKERS === worker).flat()) {
      const start = now();
      recordings.set(JSON.stringify(question), { reply: score(...question), ms: now() - start });
    }
  }
}

async function timeIterations(loop: Loop): Promise<{ history: Iteration[]; marks: number[] }> {
  const [history, marks] = [[] as Iteration[], [] as number[]];
  while (history.length <= TIMED) {
    history.push(await iterate(loop, history));
    marks.push(now());
  }
  return { history, marks };
}

async function measure(overrides: Overrides): Promise<string[]> {
  const settings = resolveSettings({
    ...overrides,
    network: 'relational',
    seed: 100,
    iterations: TIMED + 2,
  });
  const { engine } = await selectEngine(settings.engine);
  const workbench = { engine, settings, dataset: await loadData(settings) };
  const recordings: Recordings = new Map();
  let first: Iteration[] | undefined;

  const time = (
    count: number,
    helpersOf: (real?: Helpers) => Helpers | undefined,
  ): Promise<string> =>
    withCrew({ count, engine: engine.name, recordings }, async (queue, done) => {
      const [trainer, pool] = [await queueTrainer(workbench, queue), new SearchPool(2)];
      const { history, marks } = await timeIterations({
        ...{
          settings,
          pool,
          score: await scorerOf(workbench),
          helpers: helpersOf(trainer.helpers),
        },
        train: async (job) => (await trainer.run(job)).evaluation,
      }).finally(() => Promise.all([trainer.close(), pool.close()]));
      if (!isDeepStrictEqual(history, (first ??= history))) throw new Error('The results differ.');
      const [from, to] = [marks[0], marks[TIMED]];
      const sent = sum(done, ({ request, start }) =>
        request.kind === 'score' && start > from ? request.questions.length : 0,
      );
      const span = describeSpan((to - from) / 1000 / TIMED, serialShare(done, from, to));
      return sent > 0 ? `${span} (workers scored ${(sent / TIMED).toFixed(0)})` : span;
    });

  const batches: (readonly Question[])[] = [];
  const listener: Helpers = {
    count: () => MOST_WORKERS,
    score: async (questions) => void batches.push(questions),
  };
  const lines = [SIMULATION, `An iteration that screens ${settings.screen.programs} programs:`];
  for (const count of WORKER_COUNTS) {
    const before = await time(count, () => (count === 1 ? listener : undefined));
    if (count === 1) await recordScores(workbench, batches, recordings);
    const after = await time(count, (real) => real);
    lines.push(`workers ${count}: trainings alone ${before}; with scores ${after}`);
  }
  return lines;
}

const benchmarkOf =
  (overrides: Overrides): Benchmark =>
  async () =>
    hasRedis() ? measure(overrides) : NO_REDIS;

export const queuePatternsBenchmark = benchmarkOf({
  preset: 'standard',
  efficiency: [],
  data: { task: 'mirror', train: 128, validation: 32, test: 1 },
});

export const queuePuzzlesBenchmark = benchmarkOf({
  preset: 'raven',
  trialEpochs: 1,
  data: { train: 400, validation: 50, test: 1 },
});
