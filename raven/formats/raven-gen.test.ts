import { range } from 'd3';
import { encodePng, loadDataset, puzzleOf, resolveData, solveFolder } from '../index.js';
import { folderMaker } from '../scratch.fixture.js';

const makeFolder = folderMaker();
const flat = (grey: number) => encodePng(new Uint8Array(900).fill(grey), 30, 30);
const names = range(10).flatMap((at) => [28, 56].map((grey) => `rpm_${at}_background_${grey}`));
const folder = makeFolder({
  ...Object.fromEntries(names.map((name) => [`${name}_answer.png`, flat(200)])),
  ...Object.fromEntries(names.map((name) => [`${name}_alternative_0.png`, flat(50)])),
  'lonely_answer.png': flat(0),
  'notes.txt': 'x',
});

test('gives correctness, with one copy of each puzzle whatever its backgrounds', async () => {
  const counts = { train: 12, validation: 4, test: 4 };
  expect(resolveData({ folder })).toEqual({ task: 'correctness', ...counts, available: 12 });
  const { train, validation, test } = await loadDataset({ folder, seed: 0, scramble: 1 });
  expect([train.width, ...train.labels.subarray(0, 2)]).toEqual([128, 1, 0]);
  expect([train.pixels[0], train.pixels[128 * 128]]).toEqual([200, 50]);
  const puzzles = new Set([train, validation, test].flatMap(({ ids }) => ids.map(puzzleOf)));
  expect([...puzzles].map((name) => Number(name[4])).sort()).toEqual(range(10));
});

test('refuses whatever needs rules or a wrong answer that it lacks', () => {
  expect(() => resolveData({ folder, task: 'constant-color' })).toThrow(
    /saves no rules.*correctness/,
  );
  expect(() => solveFolder({ folder })).toThrow(/without rules or attributes/);
  const answers = makeFolder({ 'a_answer.png': flat(0) });
  expect(() => resolveData({ folder: answers })).toThrow(/n_alternatives of 1 or more/);
});
