import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { range } from 'd3';
import openWriter from '../data/dataset.js';
import { composeMatrices } from '../formats/collection.js';
import batchWriter from '../formats/worker.js';
import { loadDataset, loadRows, puzzlePresets, rowWriter, writePuzzles } from '../index.js';
import { openView } from '../data/pictures.js';
import { folderMaker } from '../scratch.fixture.js';
import { slowed } from './threads.fixture.js';
import { shareOut } from './threads.js';

const makeFolder = folderMaker();
const pixelsOf = (side) => ({ pixels: { shape: [0, side, side], data: new Uint8Array() } });
const settings = puzzlePresets.paper;

test('a dataset is the same whichever threads fill it', async () => {
  const request = { task: 'correctness', seed: 3, train: 901, validation: 35, test: 1 } as const;
  const { run, batches } = slowed(openWriter(request));
  const format = { module: 'raven/data/dataset.js', setup: request, like: pixelsOf(128), run };
  const progress: number[] = [];
  const shared = await loadRows(openView(request, 'grey'), format, {
    workers: 2,
    onProgress: (done) => progress.push(done),
  });
  const alone = await loadDataset({ ...request, workers: 1 });
  expect(batches.length).toBeLessThan(progress.length);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBe(937);
  for (const split of ['train', 'validation', 'test'] as const) {
    const { tables, ...rest } = shared[split];
    expect({ ...rest, width: 128, height: 128, pixels: 0 }).toEqual({ ...alone[split], pixels: 0 });
    expect(Buffer.compare(tables.pixels.data, alone[split].pixels)).toBe(0);
  }
});

test("another thread writes the same files, and the earliest of its faults keeps the disk's code", async () => {
  const taken = { 'puzzle_000038.json': '', 'puzzle_000039.json': '' };
  const [folder, alone] = [makeFolder(taken), makeFolder()];
  const setup = [{ settings, seed: 1, folder, count: 40, split: [6, 2, 2] as const }];
  const { run, batches: own } = slowed(batchWriter(setup));
  const batches = range(40).map((start) => ({ part: 0, start, end: start + 1 }));
  const work = { module: 'raven/formats/worker.js', setup, run, batches, onResult: () => {} };
  await expect(shareOut(work, { workers: 2 })).rejects.toMatchObject({
    code: 'EEXIST',
    message: expect.stringContaining('puzzle_000038.json'),
  });
  expect(own.length).toBeLessThan(38);
  await writePuzzles({ settings, seed: 1, count: 38, folder: alone, workers: 1 });
  for (const file of readdirSync(alone).filter((name) => name.startsWith('puzzle'))) {
    expect(readFileSync(join(folder, file)).equals(readFileSync(join(alone, file)))).toBe(true);
  }
});

test('quick work starts no thread', async () => {
  // Starting one would fail, as there is no such module.
  const results: number[] = [];
  const work = { module: 'absent.js', batches: [1, 2], run: (batch: number) => -batch };
  await shareOut({ ...work, onResult: (result) => results.push(result) }, { workers: 8 });
  expect(results).toEqual([-1, -2]);
});

test('loading stops when its signal is aborted, and reports no more progress', async () => {
  const stop = new AbortController();
  let last = 0;
  const onProgress = (done: number) => {
    last = done;
    setImmediate(() => stop.abort(new Error('Stopped.')));
  };
  await expect(loadDataset({ seed: 0, signal: stop.signal, onProgress })).rejects.toThrow(
    'Stopped.',
  );
  expect(last).toBeLessThan(100);
});

test.each([0, 1.5])('%d workers are refused', async (workers) => {
  await expect(loadDataset({ seed: 0, workers })).rejects.toThrow(`workers is ${workers}.`);
});

test.each([
  [1, false],
  [2, true],
])('with %d workers, it is %s that files are decoded side by side', async (workers, overlap) => {
  const pictures = openView({ task: 'rows', seed: 0, train: 20, validation: 2, test: 2 }, 'grey');
  let [open, most] = [0, 0];
  async function load(item: number) {
    most = Math.max(most, ++open);
    await setTimeout(1);
    open--;
    return pictures.read(item);
  }
  const run = rowWriter({ ...pictures, load }, ({ pixels }) => ({ pixels: pixels.subarray(0, 1) }));
  await loadRows(pictures, { module: 'absent.js', like: pixelsOf(1), run }, { workers });
  expect(most > 1).toBe(overlap);
});

test('a matrix asks only for the panels that it shows', () => {
  const asked: number[] = [];
  composeMatrices((at) => new Uint8Array(4).fill(asked.push(at)), 3, [undefined, 3], 8);
  expect(asked).toEqual([...range(8), 11, 12]);
});
