import { join } from 'node:path';
import { range } from 'd3';
import { encodeColourPng, unlabelledOf } from '../index.js';
import { folderMaker } from '../scratch.fixture.js';
import { filled, grid, readAll } from './sources.fixture.js';

const makeFolder = folderMaker();
const y = [0, 2, 1];

/** Every pixel of every panel has a shade that tells where it belongs. */
const shade = (n: number, panel: number, h: number, w: number, c = 0) =>
  30 * panel + 3 * h + w + n + 20 * c;
const cutFrom = (columns: number) => (n: number, h: number, w: number, c?: number) =>
  shade(n, (h >> 4) * columns + (w >> 4), h & 15, w & 15, c);
const column = (panels: number, channels: number) =>
  [...filled([3, panels, 16, 16, channels], shade).data].join();

const forms = {
  'a stack': [1, filled([3, 6, 16, 16], shade)],
  'rows of panels': [1, filled([3, 3, 2, 16, 16], (n, r, p, h, w) => shade(n, 2 * r + p, h, w))],
  'a colour stack': [3, filled([3, 6, 16, 16, 3], shade)],
  'a stack with channels first': [
    3,
    filled([3, 6, 3, 16, 16], (n, p, c, h, w) => shade(n, p, h, w, c)),
  ],
  'a strip across': [3, filled([3, 16, 96, 3], cutFrom(6))],
  'a strip down': [1, filled([3, 96, 16], cutFrom(1))],
};

test.each(Object.entries(forms))(
  'a choice from %s is a column of panels',
  async (_, [channels, x]) => {
    const found = readAll({ arrays: { x, y }, task: 'choice' });
    expect(found).toMatchObject({ kind: 'choice', width: 16, height: 96, labels: '100 001 010' });
    expect([found.rows.join(), found.source.gridFor('choice')]).toEqual([
      column(6, channels),
      grid(2, 2),
    ]);
    const [, second] = unlabelledOf(x, { ...found, grid: grid(2, 2), view: 'own' });
    expect([...(await second.load()).pixels].join()).toBe(found.rows[1].join());
  },
);

test('a stack is tiled by the grid for labels, and a picture is cut by it for odd one out', () => {
  const picture = filled([3, 32, 48], cutFrom(3));
  const tiled = readAll({ arrays: { x: forms['a stack'][1], y } });
  expect([tiled.width, tiled.height, tiled.rows.join()]).toEqual([48, 32, picture.data.join()]);
  const cut = readAll({ arrays: { x: picture, y }, task: 'odd-one-out', grid: grid(2, 3) });
  expect([cut.kind, cut.labels, cut.rows.join()]).toEqual([
    'odd-one-out',
    '100000 001000 010000',
    column(6, 1),
  ]);
});

test('three planes are colours, unless the task or the grid wants three panels', () => {
  const arrays = { x: filled([3, 3, 16, 16], shade), y };
  expect(readAll({ arrays, grid: grid(2, 2) }).reading.axes).toBe('chw');
  expect(readAll({ arrays, grid: grid(1, 3) })).toMatchObject({ width: 48, height: 16 });
  expect(readAll({ arrays, task: 'odd-one-out' }).rows.join()).toBe(column(3, 1));
});

test.each(['choice', 'odd-one-out'] as const)(
  '%s keeps the colours of a folder, also to predict',
  async (task) => {
    const { data } = forms['a strip across'][1];
    const png = (n: number) =>
      encodeColourPng({
        width: 96,
        height: 16,
        channels: 3,
        pixels: data.subarray(4608 * n, 4608 * (n + 1)),
      });
    const folder = makeFolder(Object.fromEntries(range(3).map((n) => [`${n}/${n}.png`, png(n)])));
    const found = readAll({ folder, task, grid: task === 'choice' ? grid(2, 2) : grid(1, 6) });
    expect([found.rows.join(), found.outputs.length]).toEqual([
      column(6, 3),
      task === 'choice' ? 3 : 6,
    ]);
    const [example] = unlabelledOf([join(folder, '2')], { ...found, view: 'own' });
    expect([...(await example.load()).pixels].join()).toBe(found.rows[2].join());
  },
);

test('embeddings give a tile for each panel', () => {
  const x = filled([3, 6, 8], (n, panel, d) => n - panel / 4 + d, Float32Array);
  const found = readAll({ arrays: { x, y }, task: 'choice', grid: grid(1, 3) });
  expect([found.tiles, found.labels, found.rows.flat()]).toEqual([
    6,
    '1000 0010 0100',
    [...x.data],
  ]);
});

test.each([
  [
    'choice',
    grid(2, 2),
    [1, 3, 2],
    /y has the label 3 at \[1\], which is out of range.* 0 to 2.*subtract 1/,
  ],
  [
    'odd-one-out',
    grid(2, 3),
    [0, 1, 9],
    /y has the label 9 at \[2\], which is out of range.* 0 to 5. Correct it/,
  ],
  [
    'choice',
    grid(2, 3),
    y,
    /has 6 panels an example, and choice on a 2x3 grid needs its first 5, and then 2 to 16/,
  ],
  ['odd-one-out', grid(2, 2), y, /has 6 panels an example, and a 2x2 grid has 4/],
  ['labels', grid(2, 2), y, /has 6 panels an example, and a 2x2 grid has 4/],
])('%s on %j with the labels %j is refused', (task, grid, y, message) => {
  expect(() => readAll({ arrays: { x: forms['a stack'][1], y }, task, grid })).toThrow(message);
});
