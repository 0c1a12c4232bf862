import { resolveData } from '../../index.js';
import { folderMaker } from '../../scratch.fixture.js';
import { encodeNpz } from '../arrays/npz.js';

const makeFolder = folderMaker();
const archive = (target: number) =>
  encodeNpz({
    image: { dtype: '|u1', shape: [16, 8, 8], data: new Uint8Array(1024) },
    target: { dtype: '|u1', shape: [], data: Uint8Array.of(target) },
  });
const puzzles = (folder: string, shift = 0) =>
  Object.fromEntries(
    ['train', 'train', 'val', 'test'].map((split, at) => [
      `${folder}/RAVEN_${at}_${split}.npz`,
      archive(at + shift),
    ]),
  );

test.each([
  ['cache/all_80/center_single', 0, 2],
  ['a_cache', 0, 2],
  ['other_seed/center_single', 1, 4],
  ['distribute_four', 0, 4],
])('beside center_single, %s with answers moved by %i gives %i to train on', (other, by, train) => {
  const folder = makeFolder({ ...puzzles('center_single'), ...puzzles(other, by) });
  expect(resolveData({ folder })).toMatchObject({ task: 'choice', train, test: train / 2 });
  expect(resolveData({ folder, reader: 1 }).train).toBe(4);
});

test('PGM puzzles are refused by that name', () => {
  const folder = makeFolder({ 'neutral/PGM_neutral_train_0.npz': archive(0) });
  expect(() => resolveData({ folder })).toThrow(/holds PGM .* Give RAVEN/);
});
