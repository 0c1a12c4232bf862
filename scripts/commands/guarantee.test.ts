import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { call, callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';

const folder = scratchFolder();
const run = join(folder, 'run');
let accuracy: number;

beforeAll(async () => {
  const config = join(folder, 'tiny.json');
  const counts = { population: 4, iterations: 2, baselines: 1, controls: 1, repeats: 3 };
  const data = { train: 16, validation: 24, test: 32 };
  writeFileSync(
    config,
    JSON.stringify({ ...counts, data, training: { epochs: 2 }, efficiency: [] }),
  );
  accuracy = (await callJson('evolve', '--config', config, '--workers', '1', '--out', run)).champion
    .test;
});

test('bounds the error of a real run, and estimates its repeatability', async () => {
  const result = await callJson('guarantee', run, '--delta', '0.1');
  expect(result).toMatchObject({
    delta: 0.1,
    method: 'clopper-pearson',
    test: { images: 32, models: 6, error: 1 - accuracy },
    validation: { images: 24, models: 6 + 6 + 6 },
    repeatability: { programs: 3, evaluations: 6 },
  });
  expect(result.test.bound).toBeGreaterThan(result.test.error);
});

test('prints both sets, the images needed and the repeatability', async () => {
  const { stdout } = await call('guarantee', run, '--epsilon', '0.05');
  expect(stdout).toMatch(/^With 95% confidence/);
  expect(stdout).toMatch(/^validation +24 +18 /m);
  expect(stdout).toMatch(/^at any error +958$/m);
  expect(stdout).toMatch(/^Repeatability of fitness is \d/m);
});

test('names a mistaken option', async () => {
  expect(await callError('guarantee', run, '--delta', '5%')).toMatch('Give a fraction');
  expect(await callError('guarantee', run, '--delta', '95')).toMatch('delta cannot be 95');
});
