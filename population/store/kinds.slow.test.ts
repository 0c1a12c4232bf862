// `version-3-kinds` holds folders of each kind as commit 8a7afd3 wrote them, and stays so. Only the
// training's weights are left out, and the path of the pictures is cut to its last name.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { curriculum } from '../curriculum/curriculum.js';
import { readCurriculum } from '../curriculum/store.js';
import { curve } from '../curve/curve.js';
import { readCurve } from '../curve/store.js';
import { evolve } from '../loop/evolve.js';
import { runToEnd } from '../loop/steps.js';
import { trainModel } from '../training/train-model.js';
import { readRun } from './run.js';
import { writeTiles } from './tiles.fixture.js';
import { readResult, readTraining } from './training.js';

const scratch = scratchFolder();
const pinned = (...path) =>
  join(fileURLToPath(new URL('version-3-kinds', import.meta.url)), ...path);

/** What a pinned file says, but for its times and as nearly as processors agree. */
const recorded = (...path) =>
  JSON.parse(readFileSync(pinned(...path), 'utf8'), (key, value) => {
    if (['format', 'version', 'seconds', 'processorSeconds'].includes(key)) return undefined;
    return typeof value === 'number' ? expect.closeTo(value, 3) : value;
  });

/** Resumes a copy that lacks some files, and expects each of those to be written as it was. */
async function expectResumed(name, lost, resume, mend) {
  const out = join(scratch, name);
  cpSync(pinned(name), out, { recursive: true });
  const files = readdirSync(out, { recursive: true }).filter(
    (path) => path.endsWith('.json') && lost.some((start) => path.startsWith(join(start))),
  );
  for (const path of lost) rmSync(join(out, path), { recursive: true });
  mend?.(out);
  await resume({ out, resume: true, workers: 1 });
  for (const path of files) {
    expect(JSON.parse(readFileSync(join(out, path), 'utf8'))).toMatchObject(recorded(name, path));
  }
}

function supplyPictures(out) {
  const [path, folder] = [join(out, 'run.json'), join(scratch, 'tiles')];
  writeTiles(folder);
  writeFileSync(path, readFileSync(path, 'utf8').replace('"tiles"', JSON.stringify(folder)));
}

test.each([
  ['pattern', undefined],
  ['choice', undefined],
  ['pictures', supplyPictures],
  ['grounded', undefined],
])('the %s run opens whole, and resumes alike', async (name, mend) => {
  const run = readRun(pinned(name));
  expect(run).toMatchObject({
    ...recorded(name, 'run.json'),
    iterations: ['001', '002'].map((index) => recorded(name, 'iterations', index, 'members.json')),
    summary: recorded(name, 'summary.json'),
  });
  const lost = ['summary.json', 'iterations/002'];
  await expectResumed(name, lost, (options) => runToEnd(evolve(options)), mend);
});

test('the curriculum opens whole, and resumes alike', async () => {
  expect(readCurriculum(pinned('curriculum'))).toMatchObject({
    ...recorded('curriculum', 'curriculum.json'),
    rounds: ['001', '002'].map((index) => recorded('curriculum', 'rounds', index, 'round.json')),
  });
  const lost = ['round.json', 'library.json', 'tasks/rows/summary.json', 'tasks/rows/iterations'];
  const paths = lost.map((path) => `rounds/002/${path}`);
  await expectResumed('curriculum', paths, (options) => runToEnd(curriculum(options)));
});

test('the curve opens whole, and resumes alike', async () => {
  expect(readCurve(pinned('curve'))).toMatchObject({
    plan: recorded('curve', 'curve.json'),
    points: ['cnn', 'champion'].map((model) => recorded('curve', `seed-0/train-8/${model}.json`)),
  });
  const lost = ['seed-0/train-8/champion.json', 'seed-0/train-8/champion/summary.json'];
  await expectResumed('curve', lost, (options) => runToEnd(curve(options)));
});

test('the training opens whole, and resumes alike', async () => {
  expect(readTraining(pinned('training'))).toMatchObject(recorded('training', 'training.json'));
  expect(readResult(pinned('training'))).toMatchObject(recorded('training', 'result.json'));
  await expectResumed('training', ['result.json'], trainModel);
});

test.each([
  ['curve', /holds a curve, not a run\..* gssnn curve --resume --out /, evolve],
  ['training', /holds a training, not a curriculum\..* gssnn train --resume --out /, curriculum],
  ['pattern', /holds a run, not a curve\..* gssnn evolve --resume --out /, curve],
])('resuming the %s as another kind names its own command', async (name, message, start) => {
  await expect(start({ out: pinned(name), resume: true }).next()).rejects.toThrow(message);
});
