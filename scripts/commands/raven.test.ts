import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { call, callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';

const scratch = scratchFolder();

function contents(folder: string): Record<string, string> {
  return Object.fromEntries(
    readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'latin1')]),
  );
}

test('writes the same images and annotations with one worker or two', async () => {
  async function written(workers) {
    const out = join(scratch, 'nested', workers);
    const flags = ['--count', '60', '--seed', '3', '--workers', workers, '--out', out];
    expect(await callJson('raven', 'generate', '--preset', 'paper', ...flags)).toEqual({
      count: 60,
    });
    if (workers === '1') expect((await callJson('raven', 'solve', out)).correct).toBe(60);
    return contents(out);
  }
  const [one, two] = [await written('1'), await written('2')];
  expect(two).toEqual(one);
  expect(Object.keys(one)).toHaveLength(3 * 60 + 1);
  expect(JSON.parse(one['manifest.json'])).toMatchObject({ version: 1, seed: 3, count: 60 });
  expect(JSON.parse(one['puzzle_000059.json'])).toMatchObject({
    format: 'gssnn-puzzle',
    panels: { length: 9 },
    answer: { image: 'puzzle_000059_answer.png', labels: { correctness: 1 } },
    alternatives: [{ image: 'puzzle_000059_alternative_0.png', labels: { correctness: 0 } }],
  });
});

test('fills an empty folder, and never writes into one that holds anything', async () => {
  const out = join(scratch, 'used');
  mkdirSync(out);
  const args = ['raven', 'generate', '--count', '2', '--out', out];
  expect((await call(...args)).stdout).toBe(`Wrote 2 puzzles to ${out}\n`);
  const before = contents(out);
  expect(await callError(...args, '--seed', '1')).toMatch(/used is not empty/);
  expect(contents(out)).toEqual(before);
});

test('refuses a file as the folder, and a count past the limit', async () => {
  const out = join(scratch, 'file');
  writeFileSync(out, '');
  const args = ['raven', 'generate', '--out', out, '--count'];
  expect(await callError(...args, '1')).toMatch(/Cannot write to .*file/);
  expect(await callError(...args, '1000001')).toMatch(/from 1 to 1000000/);
});

test("writes the original format from a run's config, and solves and draws it", async () => {
  const config = join(scratch, 'run.json');
  const puzzles = { layouts: { center_single: 2, distribute_four: 1 }, image: { panelSize: 100 } };
  writeFileSync(config, JSON.stringify({ population: 4, data: { puzzles } }));
  const [out, picture] = [join(scratch, 'original'), join(scratch, 'puzzle.svg')];
  const flags = ['--preset', 'i-raven', '--config', config, '--count', '4', '--split', '1/0/1'];
  expect(await callJson('raven', 'generate', ...flags, '--out', out)).toEqual({ count: 6 });
  expect(readdirSync(join(out, 'distribute_four')).sort().join(' ')).toBe(
    'RAVEN_0_train.npz RAVEN_0_train.xml RAVEN_1_test.npz RAVEN_1_test.xml',
  );
  expect(await callJson('raven', 'solve', out)).toMatchObject({ total: 6, correct: 6 });
  const shown = await callJson('raven', 'show', out, '--index', '5', '--out', picture);
  expect(shown.name).toBe('distribute_four/RAVEN_1_test');
  const svg = readFileSync(picture, 'utf8');
  expect(svg.match(/<image /g)).toHaveLength(16);
  for (const sentence of shown.components[0].rules) expect(svg).toContain(sentence);
});

test.each([
  ['original', []],
  ['simple', ['--drawing', 'simple']],
])('a folder records that its drawing is %s', async (drawing, flags) => {
  const out = join(scratch, `${drawing}-drawing`);
  await call('raven', 'generate', '--preset', 'raven', '--count', '1', ...flags, '--out', out);
  const manifest = JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8'));
  expect(manifest).toMatchObject({ drawing, seed: 0, count: 1 });
  expect(manifest.settings.image.edges).toBe(drawing === 'original' ? 'grey' : undefined);
});

test('refuses impossible settings before it makes the folder', async () => {
  const [config, out] = [join(scratch, 'bare.json'), join(scratch, 'never')];
  writeFileSync(config, '{"rules": {"size": ["arithmetic"]}}');
  const message = await callError(
    'raven',
    'generate',
    '--config',
    config,
    '--count',
    '1',
    '--out',
    out,
  );
  expect(message).toMatch(/distribute_four: No allowed rule on size/);
  expect(existsSync(out)).toBe(false);
});

test('writes a pattern task as class folders, and says how to learn from them', async () => {
  const out = join(scratch, 'my mirror');
  const args = ['raven', 'generate', '--task', 'mirror', '--grid', '2x4', '--count', '6'];
  expect((await call(...args, '--out', out)).stdout).toContain(
    `gssnn evolve --data '${out}' --grid 2x4`,
  );
  expect(['no', 'yes'].map((name) => readdirSync(join(out, name)).length)).toEqual([3, 3]);
  expect(await callError(...args, '--out', out)).toMatch(/mirror is not empty/);
  expect(await callJson(...args, '--out', join(scratch, 'again'))).toEqual({ count: 6 });
});

test.each([
  ['--task choice', /choice is not a pattern task. Choose one of rows, /],
  ['--task rows --preset paper', /--preset is for RAVEN puzzles/],
  ['--grid 4x4', /--grid is for pattern tasks/],
])('refuses %s before it makes the folder', async (flags, message) => {
  const out = join(scratch, 'refused');
  const args = ['raven', 'generate', '--count', '2', '--out', out, ...flags.split(' ')];
  expect(await callError(...args)).toMatch(message);
  expect(existsSync(out)).toBe(false);
});
