import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { range } from 'd3';
import { evolve, readRun } from '../../population/index.js';
import { encodeColourPng } from '../../raven/index.js';
import { describeGuarantee, guarantee, reportRun } from '../../results/index.js';
import { gssnn, scratchFolder } from '../gssnn.fixture.js';

const scratch = scratchFolder();
const folder = join(scratch, 'hues');

/** The two colours are equally bright. One test image is a copy of a training image. */
const colours = { '<red>': [200, 50, 50], green: [50, 200, 50] };
function write(name: string, colour: number[], noise: number) {
  const pixels = Uint8Array.from(range(432), (at) => colour[at % 3] + noise);
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(
    join(folder, name),
    encodeColourPng({ width: 12, height: 12, channels: 3, pixels }),
  );
}
for (const [name, colour] of Object.entries(colours)) {
  for (const at of range(12)) write(`training_set/${name}/${at}.png`, colour, at);
  for (const at of range(2)) write(`test_set/${name}/${at}.png`, colour, 20 + at);
  for (const at of range(2)) write(`valid/${name}/${at}.png`, colour, 30 + at);
}
write('test_set/green/copy.png', colours.green, 3);
write('unlabeled/1.png', colours.green, 40);

test('data says what was read, and draws it', () => {
  const sheet = join(scratch, 'sheet.svg');
  const { stdout } = gssnn('data', folder, '--network', 'grounded', '--sheet', sheet);
  expect(stdout).toMatch(/<red> +12 +2 +2\n +green +12 +2 +3\n/);
  expect(stdout).toContain('1: unlabeled has no labels');
  expect(stdout).toContain('such as test_set/green/copy.png and training_set/green/3.png');
  expect(stdout).toContain('reads the colour images in grey');
  const svg = readFileSync(sheet, 'utf8');
  expect([svg.match(/<image/g).length, svg.includes('&lt;red&gt;')]).toEqual([12, true]);
});

test('a default run learns the hue, keeps what was read, and tells of the copy', async () => {
  const [out, surveys] = [join(scratch, 'run'), []];
  const settings = {
    ...{ population: 2, iterations: 1, fitness: 'train-loss', efficiency: [], repeats: 0 },
    ...{ screen: { programs: 4, rounds: 1 }, trialEpochs: 1, training: { epochs: 1 } },
    data: { folder },
  };
  const iterations = evolve({ out, settings, workers: 1, onSurvey: (one) => surveys.push(one) });
  while (!(await iterations.next()).done);
  const run = readRun(out);
  expect([run.summary.champion.test, run.survey]).toEqual([1, ...surveys]);
  expect(describeGuarantee(guarantee(run))).toContain('1 of the 5 in the test set is identical');
  const report = readFileSync(await reportRun(run), 'utf8');
  expect(report).toMatch(/unlabeled has no labels/);
  expect(report).not.toContain('<red>');
});
