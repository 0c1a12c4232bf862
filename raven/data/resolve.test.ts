import {
  type DataRequest,
  holdOutSchema,
  loadDataset,
  parseHoldOut,
  puzzlePresets,
  resolveData,
  writePuzzles,
} from '../index.js';
import { folderMaker } from '../scratch.fixture.js';

const folder = folderMaker()();
const few = { seed: 0, train: 20, validation: 10, test: 10, size: 8 };
beforeAll(() =>
  writePuzzles({ settings: puzzlePresets.paper, seed: 0, count: 100, folder, workers: 1 }),
);

test.each([
  [{}, ['constant-color', 128, 1200, 1200, Infinity]],
  [{ task: 'choice', test: 5 }, ['choice', 2000, 1200, 5, Infinity]],
  [{ folder }, ['constant-color', 60, 20, 20, 60]],
  [{ folder, task: 'correctness' }, ['correctness', 120, 40, 40, 120]],
  [{ folder, train: 10 }, ['constant-color', 10, 45, 45, 10]],
  [{ folder, train: 10, validation: 5, test: 5 }, ['constant-color', 10, 5, 5, 90]],
] as const)('request %# is filled in', (request, expected) => {
  const { task, train, validation, test, available } = resolveData(request);
  expect([task, train, validation, test, available]).toEqual(expected);
});

test('balanced counts fit the folder whatever the seed', async () => {
  const resolved = resolveData({ folder, balance: true });
  for (const seed of [1, 2, 3]) {
    const { train } = await loadDataset({ ...resolved, folder, balance: true, seed, size: 8 });
    expect(train.labels.filter(Boolean)).toHaveLength(resolved.train / 2);
  }
});

describe.each([
  ['generated', {}],
  ['read', { folder, validation: 4, test: 4 }],
])('%s', (_, source) => {
  test('a held-out layout is absent from training, and alone in the other splits', async () => {
    const holdOut = parseHoldOut('Distribute_Four');
    const { train, validation, test } = await loadDataset({ ...few, ...source, holdOut });
    expect(train.layouts).not.toContain('distribute_four');
    expect(new Set([...validation.layouts, ...test.layouts])).toEqual(new Set(['distribute_four']));
  });

  test('so is a held-out rule', async () => {
    const holdOut = { rule: 'Progression', attribute: 'Color' };
    const dataset = await loadDataset({ ...few, ...source, holdOut, task: 'all-patterns' });
    const marks = ({ ids, labels }) =>
      new Set(
        ids.map((_, at) =>
          dataset.outputs.some(
            (name, own) => name.endsWith('color:progression') && labels[at * 38 + own],
          ),
        ),
      );
    expect([dataset.train, dataset.validation, dataset.test].map(marks)).toEqual(
      [false, true, true].map((held) => new Set([held])),
    );
  });
});

test('a held-out layout can be balanced', async () => {
  const { test } = await loadDataset({
    ...few,
    holdOut: { layout: 'center_single' },
    balance: true,
  });
  expect(test.labels.join('')).toBe('0101010101');
});

test('hold-outs are read in either spelling, and impossible ones are refused', () => {
  expect(parseHoldOut('Distribute_Three:Colour')).toEqual({
    rule: 'distribute-three',
    attribute: 'color',
  });
  expect(parseHoldOut('constant:number')).toEqual({
    rule: 'constant',
    attribute: 'number/position',
  });
  expect(() => parseHoldOut('Arithmetic:Type')).toThrow(/cannot be held out/);
  expect(() => parseHoldOut('four')).toThrow(/give a layout \(center_single/);
  const accepts = (value: object) => holdOutSchema.safeParse(value).success;
  expect(
    [{ layout: 'center_single' }, { layout: 'four' }, { rule: 'constant' }].map(accepts),
  ).toEqual([true, false, false]);
});

test.each<[DataRequest, RegExp]>([
  [{ holdOut: { rule: 'Constant', attribute: 'Color' } }, /the same in every puzzle for train/],
  [
    { folder, holdOut: { layout: 'in_center_single_out_center_single' } },
    /same.*validation and test/,
  ],
  [{ holdOut: { layout: 'distribute_nine' } }, /leaves no puzzle for validation and test/],
  [
    { folder, holdOut: { rule: 'constant', attribute: 'size' } },
    /leaves no puzzle in .* for train/,
  ],
  [{ puzzles: { rules: { color: ['constant'] } } }, /makes constant-color the same/],
  [{ layouts: ['distribute_nine'] }, /Add it to data.puzzles.layouts/],
  [{ layouts: ['four'] }, /no layout "four"/],
  [{ task: 'choice', scramble: 0 }, /an image of choice is not one/],
  [{ task: 'choice', folder }, /these have 2. Use the raven or i-raven preset/],
  [{ task: 'choice', size: 1000 }, /take over 4 GB/],
  [{ task: 'correctness', puzzles: { alternatives: 0 } }, /needs puzzles with a wrong answer/],
  [{ task: 'labels' }, /for your own images/],
  [{ folder, puzzles: { preset: 'raven' } }, /Give only one/],
  [{ size: 3 }, /data.size is 3/],
])('request %# is refused', (request, reason) => {
  expect(() => resolveData(request)).toThrow(reason);
});
