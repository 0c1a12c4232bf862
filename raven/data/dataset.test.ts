import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range, rollup, sum } from 'd3';
import {
  type DatasetRequest,
  encodePng,
  type Examples,
  generatePuzzle,
  loadDataset,
  panelOrder,
  puzzleOf,
  puzzlePresets,
  renderMatrix,
  writePuzzles,
} from '../index.js';

const { paper } = puzzlePresets;
const AREA = 128 * 128;
const scratch = mkdtempSync(join(tmpdir(), 'gssnn-'));
const [large, small] = [join(scratch, 'large'), join(scratch, 'small')];
const base: DatasetRequest = {
  task: 'constant-color',
  seed: 4,
  train: 24,
  validation: 12,
  test: 12,
};

beforeAll(async () => {
  await writePuzzles({ settings: paper, seed: 4, count: 540, folder: large, workers: 1 });
  await writePuzzles({ settings: paper, seed: 4, count: 3, folder: small, workers: 1 });
});
afterAll(() => rmSync(scratch, { recursive: true }));

const imageOf = ({ pixels }: Examples, at: number) => pixels.subarray(at * AREA, (at + 1) * AREA);
const puzzleFor = (id: string) => generatePuzzle(paper, 4, Number(/\d+/.exec(id)![0]));

describe.each([
  ['generated', undefined],
  ['read from a folder', large],
])('%s', (_, folder) => {
  const load = (changes: Partial<DatasetRequest>) => loadDataset({ ...base, folder, ...changes });

  test('constant-color has answer images with their labels, in shared memory', async () => {
    const progress: number[][] = [];
    const { train, outputs } = await load({ onProgress: (...report) => progress.push(report) });
    expect(outputs).toEqual(['constant-color']);
    expect(train).toMatchObject({ width: 128, height: 128, ids: { length: 24 } });
    expect(train.pixels.buffer).toBeInstanceOf(SharedArrayBuffer);
    expect(train.labels.buffer).toBeInstanceOf(SharedArrayBuffer);
    expect(progress.at(-1)).toEqual([48, 48]);
    train.ids.forEach((id, at) => {
      const puzzle = puzzleFor(id);
      expect([id, train.layouts[at]]).toEqual([`${puzzleOf(id)}_answer`, puzzle.layout]);
      expect(train.labels[at]).toBe(+puzzle.rules.some((rules) => rules[3].name === 'constant'));
      expect(Buffer.compare(imageOf(train, at), renderMatrix(puzzle, paper.image))).toBe(0);
    });
  });

  test('correctness pairs right and wrong images, and keeps an odd count', async () => {
    const { train } = await load({ task: 'correctness', train: 5, balance: true });
    expect([...train.labels]).toEqual([1, 0, 1, 0, 1]);
    expect(train.ids[1]).toBe(`${puzzleOf(train.ids[0])}_alternative_0`);
    const wrong = renderMatrix(puzzleFor(train.ids[1]), paper.image, 0);
    expect(Buffer.compare(imageOf(train, 1), wrong)).toBe(0);
  });

  test('all-patterns marks each rule of each component', async () => {
    const { train, outputs } = await load({ task: 'all-patterns' });
    expect(outputs).toHaveLength(38);
    train.ids.forEach((id, at) => {
      const { rules } = puzzleFor(id);
      expect(outputs.filter((_, output) => train.labels[at * 38 + output])).toEqual([
        ...(id.endsWith('answer') ? ['correct'] : []),
        ...(rules.length === 2 ? ['two-components'] : []),
        ...rules.flatMap((four, component) =>
          four.map((rule) => `${component ? 'second' : 'first'}:${rule.attribute}:${rule.name}`),
        ),
      ]);
    });
  });

  test.each([
    { task: 'constant-color' },
    { task: 'correctness' },
    { task: 'constant-color', balance: true },
  ] as const)('%j: splits are disjoint, and only train grows', async (changes) => {
    const [few, many] = [
      await load({ ...changes, train: 7 }),
      await load({ ...changes, train: 61 }),
    ];
    expect(many.train.ids.slice(0, 7)).toEqual(few.train.ids);
    expect([many.validation.ids, many.test.ids]).toEqual([few.validation.ids, few.test.ids]);
    const ids = [many.train.ids, many.validation.ids, many.test.ids];
    expect(new Set(ids.flat()).size).toBe(61 + 12 + 12);
    const puzzles = ids.flatMap((split) => [...new Set(split.map(puzzleOf))]);
    expect(new Set(puzzles).size).toBe(puzzles.length);
  });

  test('balance evens each layout that varies, and leaves out the one that does not', async () => {
    const { train, validation, test } = await load({ balance: true, train: 60 });
    for (const { layouts, labels } of [train, validation, test]) {
      const rates = rollup(
        range(layouts.length),
        (group) => sum(group, (at) => labels[at]) / group.length,
        (at) => layouts[at],
      );
      expect(new Set(rates.values())).toEqual(new Set([0.5]));
    }
    expect(new Set(train.layouts).size).toBe(5);
  });

  test('scramble moves the panels of every image by panelOrder', async () => {
    const [plain, scrambled] = [await load({}), await load({ scramble: 0 })];
    const panel = (image: Uint8Array, place: number) =>
      range(42)
        .map((y) => (43 * Math.floor(place / 3) + y) * 128 + 43 * (place % 3))
        .map((start) => image.subarray(start, start + 42).join());
    for (const split of ['train', 'validation', 'test'] as const) {
      const [before, after] = [imageOf(plain[split], 3), imageOf(scrambled[split], 3)];
      expect(range(9).map((place) => panel(after, place))).toEqual(
        panelOrder(0).map((place) => panel(before, place)),
      );
      expect(scrambled[split].labels).toEqual(plain[split].labels);
    }
  });
});

test('panelOrder is the identity without a seed, and a permutation with any', () => {
  expect(panelOrder()).toEqual(range(9));
  expect(panelOrder(0)).not.toEqual(range(9));
  expect(panelOrder(0)).not.toEqual(panelOrder(1));
  expect(panelOrder(0).sort()).toEqual(range(9));
});

test('the seed decides how a folder is split', async () => {
  const [one, other] = await Promise.all(
    [1, 2].map((seed) => loadDataset({ ...base, folder: large, seed })),
  );
  expect(one.train.ids).not.toEqual(other.train.ids);
});

test.each([
  [{ task: 'all-patterns', balance: true }, /all-patterns cannot be balanced/],
  [{ task: 'colour' }, /no task "colour"/],
  [{ train: 1.5 }, /data.train is 1.5/],
  [{ test: 1e9 }, /at most 100000 images/],
  [{ folder: join(scratch, 'absent') }, /absent does not exist/],
  [
    { folder: small },
    /too small for 12 test images.*gives 3.*data.train, data.validation or data.test/,
  ],
  [
    { folder: large, balance: true, train: 476 },
    /476 train images.*balanced ones.*turn balance off/,
  ],
])('request %# is refused with %s', async (changes, message) => {
  await expect(loadDataset({ ...base, ...changes } as DatasetRequest)).rejects.toThrow(message);
});

describe('a folder that has been handled', () => {
  const folder = join(scratch, 'handled');
  const load = () => loadDataset({ ...base, train: 1, validation: 1, test: 1, folder });
  const edit = (file: string, change: (bytes: Buffer) => Uint8Array | string) =>
    writeFileSync(join(folder, file), change(readFileSync(join(folder, file))));
  const [image, annotation] = ['puzzle_000001_answer.png', 'puzzle_000001.json'];

  beforeEach(() => {
    rmSync(folder, { recursive: true, force: true });
    cpSync(small, folder, { recursive: true });
  });

  test('loads despite stray files, absent unused images and other encodings', async () => {
    const before = await load();
    writeFileSync(join(folder, '.DS_Store'), 'x');
    mkdirSync(join(folder, 'notes'));
    rmSync(join(folder, 'puzzle_000001_alternative_0.png'));
    edit('manifest.json', (text) => `\ufeff${text}`.replaceAll('\n', '\r\n'));
    edit(annotation, (text) => Buffer.from(`\ufeff${text}`, 'utf16le'));
    edit('puzzle_000002.json', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16());
    const after = await load();
    for (const split of ['train', 'validation', 'test'] as const) {
      expect([after[split].ids, after[split].labels]).toEqual([
        before[split].ids,
        before[split].labels,
      ]);
    }
  });

  test('is refused without its manifest', async () => {
    rmSync(join(folder, 'manifest.json'));
    await expect(load()).rejects.toThrow('has no manifest.json');
  });

  test.each([image, annotation])('names %s when it is missing', async (file) => {
    rmSync(join(folder, file));
    await expect(load()).rejects.toThrow(`${file} is missing`);
  });

  test.each<[string, string, (bytes: Buffer) => Uint8Array | string]>([
    [image, 'is empty', () => ''],
    [image, 'is truncated or damaged', (bytes) => bytes.subarray(0, 200)],
    [image, 'is truncated or damaged', (bytes) => bytes.fill(0, 100, 104)],
    [image, 'is not a PNG', () => 'text '.repeat(20)],
    [image, 'is 4x2 pixels, not 128x128', () => encodePng(new Uint8Array(8), 4, 2)],
    [annotation, 'is truncated or is not JSON', (text) => text.subarray(0, 50)],
    [annotation, 'is wrong at rules.0.1.attribute', (text) => `${text}`.replace('"type"', '"x"')],
    ['manifest.json', 'has version 2', (text) => `${text}`.replace('"version": 1', '"version": 2')],
  ])('says that %s %s', async (file, fault, change) => {
    edit(file, change);
    await expect(load()).rejects.toThrow(`${file} ${fault}`);
  });
});
