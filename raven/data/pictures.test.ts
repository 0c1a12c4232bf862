import { join } from 'node:path';
import { range } from 'd3';
import { splits } from '../formats/collection.js';
import {
  type DataRequest,
  encodeColourPng,
  loadDataset,
  openPictures,
  openReader,
  puzzlePresets,
  readColourExample,
  resolveData,
  writePuzzles,
} from '../index.js';
import { folderMaker } from '../scratch.fixture.js';
import { fitRegions } from '../sources/resolution.js';

const makeFolder = folderMaker();

function flat(width: number, height: number, colour = [200, 30, 90]): Uint8Array {
  const pixels = Buffer.alloc(3 * width * height, Buffer.from(colour));
  return encodeColourPng({ width, height, channels: 3, pixels });
}

test.each([
  [300, 200, 4, 6, 300, 200],
  [128, 128, 3, 3, 128, 128],
  [288, 192, 2, 3, 288, 192],
  [64, 64, 4, 4, 64, 64],
  [1200, 600, 2, 3, 288, 144],
  [1000, 1000, 3, 3, 288, 288],
  [28, 28, 4, 4, 84, 84],
  [40, 4, 1, 1, 80, 8],
  [4000, 2, 2, 2, 192, 2],
])('%ix%i pixels on a %ix%i grid are read at %ix%i', (width, height, rows, columns, ...size) => {
  expect(fitRegions({ width, height }, { rows, columns })).toEqual({
    width: size[0],
    height: size[1],
  });
});

test("a folder is read in colour at its training files' commonest size", () => {
  const names = (split: string, count: number) =>
    range(count).map((at) => `${split}/${at % 2 ? 'a' : 'b'}/${at}.png`);
  const folder = makeFolder({
    ...Object.fromEntries(names('test', 30).map((name) => [name, flat(20, 20)])),
    ...Object.fromEntries(names('train', 8).map((name) => [name, flat(60, 40)])),
    'train/a/0-damaged.png': 'not an image',
    'train/a/0-grey.png': flat(90, 90, [7, 7, 7]),
  });
  const request = { folder, grid: { rows: 2, columns: 3 } };
  for (const changes of [{}, { seed: 9, train: 2, validation: 2, test: 2 }]) {
    expect(openPictures({ ...request, ...changes })).toMatchObject({
      width: 60,
      height: 40,
      classes: ['a', 'b'],
    });
  }
  expect(openPictures({ ...request, size: 30 })).toMatchObject({ width: 30, height: 20 });
  const reader = openReader(request);
  const [[stretched], [grey]] = [reader.read(0), reader.read(31)];
  expect(stretched.picture).toMatchObject({
    channels: 3,
    pixels: { length: 7200, 7197: 200, 7198: 30, 7199: 90 },
  });
  expect(grey.picture).toMatchObject({ channels: 1, pixels: { length: 2400, 0: 7 } });
  expect(readColourExample(join(folder, stretched.id), reader)).toEqual(stretched.picture);
  expect(() => reader.read(30)).toThrow('0-damaged.png is not a PNG, JPEG');
});

test("raven-gen's images follow the grid too", () => {
  const image = flat(300, 300, [9, 9, 9]);
  const folder = makeFolder({ 'a_answer.png': image, 'a_alternative_0.png': image });
  expect(openReader({ folder })).toMatchObject({ width: 288, height: 288 });
  const [{ picture }] = openReader({ folder, grid: { rows: 2, columns: 4 }, size: 40 }).read(0);
  expect(picture).toMatchObject({ width: 40, height: 20, pixels: { length: 800 } });
});

test.each<[DataRequest, number]>([
  [{ task: 'choice' }, 160],
  [{ task: 'choice', puzzles: { image: { panelSize: 100 } } }, 100],
  [{ task: 'correctness', scramble: 2 }, 128],
  [{ task: 'constant-color', puzzles: { preset: 'i-raven' }, scramble: 2 }, 290],
  [{ task: 'half-turn' }, 320],
])('%j has the splits of loadDataset, %i pixels wide', async (changes, size) => {
  const request = { seed: 6, train: 3, validation: 2, test: 2, ...changes };
  const { width, height, counts, items, read } = openPictures(request);
  const dataset = await loadDataset({ ...request, size });
  for (const split of splits) {
    const found = items[split].flatMap((item) => read(item)).slice(0, counts[split]);
    const { pixels, labels, ...facts } = dataset[split];
    expect(facts).toEqual({
      width,
      height,
      ids: found.map(({ id }) => id),
      layouts: found.map(({ layout }) => layout),
    });
    expect(found.flatMap((example) => example.labels)).toEqual([...labels]);
    expect(Buffer.concat(found.map(({ picture }) => picture.pixels)).equals(pixels)).toBe(true);
  }
});

test('an archive is read alike for training and for prediction', async () => {
  const folder = makeFolder();
  await writePuzzles({ settings: puzzlePresets['i-raven'], seed: 1, count: 1, folder });
  for (const [task, width] of [
    ['choice', 160],
    ['constant-color', 290],
  ] as const) {
    const reader = openReader({ folder, task });
    const { pixels, ...size } = readColourExample(
      join(folder, 'center_single/RAVEN_0_train.npz'),
      reader,
    );
    expect(size).toMatchObject({ width, channels: 1 });
    expect(Buffer.compare(pixels, reader.read(0)[0].picture.pixels)).toBe(0);
  }
  expect(() => openReader({ folder, task: 'mirror' })).toThrow('mirror draws its own images');
});

test('pictures are never all held, so only grey datasets are limited in bytes', () => {
  const request = { task: 'choice', train: 42_000 } as const;
  expect(() => resolveData(request)).toThrow('take over 4 GB');
  expect(resolveData(request, 'own').train).toBe(42_000);
});
