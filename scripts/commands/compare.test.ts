import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { call, callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';

const folder = scratchFolder();
const [original, better, worse] = ['original', 'better', 'worse'].map((name) => join(folder, name));

/** A copy of the one real run, as if it had another seed and another result. */
function copyRun(to: string, seed: number, test: number): void {
  cpSync(original, to, { recursive: true });
  for (const [file, key, change] of [
    ['run.json', 'settings', { seed }],
    ['summary.json', 'champion', { test }],
  ] as const) {
    const json = JSON.parse(readFileSync(join(to, file), 'utf8'));
    Object.assign(json[key], change);
    writeFileSync(join(to, file), JSON.stringify(json));
  }
}

beforeAll(async () => {
  const config = join(folder, 'tiny.json');
  const settings = {
    ...{ population: 4, iterations: 1, fitness: 'train-loss', efficiency: [], repeats: 0 },
    ...{ baselines: 4, controls: 1, training: { epochs: 1 } },
    data: { train: 8, validation: 16, test: 16 },
  };
  writeFileSync(config, JSON.stringify(settings));
  await callJson('evolve', '--config', config, '--workers', '1', '--out', original);
  for (const seed of [1, 2, 3, 4, 10]) {
    copyRun(join(better, `seed-${seed}`), seed, 0.8 + seed / 100);
    copyRun(join(worse, `${seed}`), seed, 0.7);
  }
  writeFileSync(join(better, '.DS_Store'), '');
});

test('compares folders of runs seed by seed', async () => {
  expect(await callJson('compare', better, worse)).toMatchObject({
    unit: 'seed',
    signedRank: { pairs: 5, p: 0.0625 },
    rankSum: { effect: 1, shift: 0.13 },
    differences: [],
  });
  const { stdout } = await call('compare', better, worse);
  expect(stdout).toMatch(/^seed 10 +0\.900 +0\.700$/m);
  expect(stdout).toMatch(/signed-rank +\+0\.130 +\+0\.110 to \+0\.200 \(93%\) +\+1\.00 +0\.0625/);
  expect(stdout).toMatch('too small for signed-rank');
});

test('compares two runs by their members, beside their champions and baselines', async () => {
  const { stdout } = await call('compare', join(better, 'seed-1'), join(worse, '2'));
  expect(stdout).toMatch(/^seed +1 +2$/m);
  expect(stdout).toMatch(/^champion's test accuracy +0\.810 +0\.700$/m);
  expect(stdout).toMatch('4 paired by rank');
  expect(stdout).toMatch('B - its baselines (4)');
  expect(stdout).toMatch('not independent');
});

test('names a folder that holds no run', async () => {
  expect(await callError('compare', original, join(folder, 'absent'))).toMatch('no such folder');
  expect(await callError('compare', join(original, 'iterations'), original)).toMatch('holds none');
});
