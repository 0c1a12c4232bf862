// `evolve --seeds`, on this machine and on a queue.
import { cpSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { evolveSeeds, readRun, work } from '../../population/index.js';
import { contentsOf, tiny, tinyRun } from '../../population/run.fixture.js';
import { writePatterns } from '../../raven/index.js';
import { callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';
import { startRedis, until, withRedis } from '../redis.fixture.js';

const scratch = scratchFolder();
const at = (...path) => join(scratch, ...path);
const settings = {
  ...{ ...tiny, network: 'grounded', fitness: 'train-loss', population: 2, iterations: 2 },
  data: { folder: at('images'), train: 12, validation: 4, test: 4 },
};
const evolve = ['evolve', '--config', at('config.json'), '--workers', '1'];
let printed, alone;

/** Without what is drawn from them. */
const recordsOf = (folder) =>
  Object.entries(contentsOf(folder))
    .filter(([path]) => !/figures|report/.test(path))
    .sort();

beforeAll(async () => {
  const grid = { rows: 2, columns: 2 };
  await writePatterns({ task: 'rows', grid, seed: 0, count: 40, folder: at('images'), workers: 1 });
  writeFileSync(at('config.json'), JSON.stringify(settings));
  [printed, alone] = await Promise.all([
    callJson(...evolve, '--seeds', '1-2', '--out', at('local')),
    tinyRun(at('alone'), { ...settings, seed: 2 }),
  ]);
});

test('each seed gets the run that it gets alone, and a report', () => {
  expect(printed.runs).toMatchObject([{ seed: 1 }, { seed: 2, ...alone.summary }]);
  expect(recordsOf(at('local', 'seed-2'))).toEqual(recordsOf(at('alone')));
  expect(readdirSync(at('local', 'seed-2'))).toContain('report.html');
});

test('seeds that have not begun resume with the settings that they were given', async () => {
  const signal = AbortSignal.abort(new Error('Stop.'));
  const runs = evolveSeeds({ out: at('stopped'), settings, seeds: [1, 2], signal, workers: 1 });
  await expect(runs.next()).rejects.toThrow();
  for (const seed of ['seed-1', 'seed-2']) {
    expect(readRun(at('stopped', seed))).toMatchObject({
      settings: readRun(at('local', seed)).settings,
      iterations: [],
    });
  }
});

test('mistakes are refused, and leave nothing in the way', async () => {
  const local = ['--out', at('local')];
  for (const [flags, message] of [
    [['--seeds', '1-2', ...local], /already holds a set of seeds\. Add --resume/],
    [['--resume', '--population', '9', ...local], /population is 2, not 9/],
    [['--resume', '--seed', '1', ...local], /Give --seeds in place of --seed/],
    [['--seeds', '3', '--out', at('local', 'seed-1')], /holds a single run/],
    [['--seeds', '1-2', '--seed', '1'], /cannot be used with/],
    [['--seeds', '2-1'], /such as 3,5,100-109/],
    [['--seeds', '1-2', '--queue', 'nonsense', '--out', at('bad')], /must be a URL/],
  ]) {
    expect(await callError(...evolve, ...flags)).toMatch(message);
  }
  expect(readdirSync(at('bad'))).toEqual([]);
});

withRedis('with redis-server (skipped if it is not installed)', () => {
  test('workers without the images finish a new seed and an interrupted one, to the same bytes', async () => {
    const out = at('queued');
    cpSync(at('local', 'seed-1'), join(out, 'seed-1'), { recursive: true });
    for (const path of ['summary.json', 'champion.safetensors', 'iterations/002']) {
      rmSync(join(out, 'seed-1', path), { recursive: true });
    }
    const [redis, stop, log] = [await startRedis(), new AbortController(), []];
    const queue = `redis://127.0.0.1:${redis.port}`;
    const admin = new Redis(queue);
    const runs = (async () => {
      const seeds = [];
      for await (const run of evolveSeeds({ out, seeds: [2], resume: true, queue, workers: 1 })) {
        seeds.push(run.settings.seed);
      }
      return seeds.sort();
    })();
    let worker;
    try {
      await until(async () => (await admin.llen((await admin.keys('*:wait'))[0] ?? '')) === 2);
      renameSync(at('images'), at('hidden'));
      worker = work({ queue, workers: 2, signal: stop.signal, onNotice: (line) => log.push(line) });
      expect(await runs).toEqual([1, 2]);
    } finally {
      stop.abort();
      await worker;
      admin.disconnect();
      await redis.close();
    }
    expect(recordsOf(out)).toEqual(recordsOf(at('local')));
    expect(log.filter((line) => line.endsWith('started'))).toHaveLength(2);
  });
});
