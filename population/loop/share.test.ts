import { selectEngine } from '../../networks/index.js';
import { startRedis, until, withRedis } from '../../scripts/redis.fixture.js';
import { SearchPool } from '../../synthesis/index.js';
import { loadData } from '../data/load.js';
import { resolveSettings } from '../settings/settings.js';
import { scorerOf } from '../training/job.js';
import { queueTrainer, work } from '../training/queue/index.js';
import { refill } from './refill.js';
import { startLibrary } from './start.js';

const settings = resolveSettings({
  ...{ network: 'relational', efficiency: [], screen: { programs: 120, rounds: 2 } },
  data: { task: 'rows', train: 32, validation: 2, test: 2 },
});
const pool = new SearchPool(1);
let workbench, scorer, alone;

/** The first population, and how many scores the run gave itself. */
async function screened(helpers) {
  let own = 0;
  const score = (...question) => (own++, scorer(...question));
  const population = await refill(
    { settings, pool, score, helpers },
    { index: 1, library: startLibrary(settings), survivors: [], programs: [], past: [] },
  );
  return { population, own };
}

beforeAll(async () => {
  const { engine } = await selectEngine('auto');
  workbench = { engine, settings, dataset: await loadData(settings, { workers: 1 }) };
  scorer = await scorerOf(workbench);
  alone = await screened();
});
afterAll(() => pool.close());

test('helpers spare the run most of its scores, and change nothing', async () => {
  const score = async (questions) => questions.map((question) => scorer(...question));
  const { population, own } = await screened({ count: () => 5, score });
  expect(population).toEqual(alone.population);
  expect(own).toBeLessThan(alone.own / 2);
});

test('batches that fail or never return are scored by the run, and withdrawn', async () => {
  const signals = [];
  const score = (_, signal) =>
    signals.push(signal) % 2 ? Promise.resolve() : new Promise(() => undefined);
  expect(await screened({ count: () => 5, score })).toEqual(alone);
  expect(new Set(signals.map(({ aborted }) => aborted))).toEqual(new Set([true]));
});

withRedis('with redis-server (skipped if it is not installed)', () => {
  test("a worker's verdicts are the run's own", async () => {
    const [redis, stop] = [await startRedis(), new AbortController()];
    const queue = `redis://127.0.0.1:${redis.port}`;
    let isWaiting = false;
    const worker = work({
      queue,
      workers: 1,
      signal: stop.signal,
      onNotice: () => (isWaiting = true),
    });
    await until(() => isWaiting);
    const { helpers, close } = await queueTrainer(workbench, queue);
    try {
      await until(() => helpers.count() === 1);
      const questions = alone.population.candidates.map(({ graph }) => [
        graph.relations,
        graph.relations.map(() => 0.01),
      ]);
      expect(await helpers.score(questions, stop.signal)).toEqual(
        questions.map((question) => scorer(...question)),
      );
      expect((await screened(helpers)).population).toEqual(alone.population);
    } finally {
      stop.abort();
      await Promise.all([close(), worker]);
      await redis.close();
    }
  });
});
