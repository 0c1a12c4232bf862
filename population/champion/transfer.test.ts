import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { puzzleSettings, writePatterns, writePuzzles } from '../../raven/index.js';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { resolveSettings } from '../settings/settings.js';
import { readRun } from '../store/run.js';
import { championAgain } from './transfer.js';

const stored = readRun(fileURLToPath(new URL('../store/version-2', import.meta.url)));
const scratch = scratchFolder();
const [puzzles, tiles] = [join(scratch, 'puzzles'), join(scratch, 'tiles')];

/** The settings with which `train` takes up a run that had these. */
function again(overrides, changes) {
  const settings = resolveSettings({ network: 'relational', ...overrides });
  return championAgain({ ...stored, settings }, changes).settings;
}

beforeAll(async () => {
  await writePuzzles({
    settings: puzzleSettings(),
    folder: puzzles,
    count: 20,
    seed: 0,
    workers: 1,
  });
  await writePatterns({ folder: tiles, task: 'rows', count: 20, seed: 0 });
});

test('other puzzles keep the task, and labelled images bring their own', () => {
  const run = { data: { task: 'correctness' } };
  expect(again(run, { data: { folder: puzzles } }).data.task).toBe('correctness');
  expect(again(run, { data: { folder: tiles } }).data.task).toBeUndefined();
});

test('another task keeps a folder of puzzles, unless it draws its own images', () => {
  const run = { data: { folder: puzzles } };
  expect(again(run, { data: { task: 'correctness' } }).data.folder).toBe(puzzles);
  expect(again(run, { data: { task: 'rows' } }).data.folder).toBeUndefined();
});

test('another preset decides the sizes and the training', () => {
  const run = { data: { task: 'rows', train: 32 }, training: { epochs: 1 } };
  expect(again(run, {})).toMatchObject(run);
  const { data, training } = again(run, { preset: 'standard' });
  expect([data.task, data.train, training]).toEqual(['rows', undefined, undefined]);
});
