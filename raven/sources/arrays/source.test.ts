import { range } from 'd3';
import seedrandom from 'seedrandom';
import { embeddingsOf, openPictures, openSource, unlabelledOf } from '../../index.js';
import { filled, grid, readAll } from '../sources.fixture.js';

const y = [0, 1, 0];
const random = seedrandom('1');
const noise = (...shape: number[]) => filled([3, ...shape], () => random() - 0.5, Float32Array);

test.each([
  [[16, 384], 384, grid(4, 4)],
  [[7, 64], 64, grid(1, 7)],
  [[12, 3], 3, grid(3, 4)],
  [[64, 64], 64, grid(8, 8)],
  [[50, 32], 32, grid(7, 7)],
  [[197, 32], 32, grid(7, 7)],
  [[261, 32], 32, grid(4, 4)],
  [[2, 3, 48], 48, grid(2, 3)],
  [[128, 7, 7], 128, grid(7, 7)],
])('noise of %j is embeddings of %d values', (shape, dimensions, suggested) => {
  const source = openSource({ arrays: { x: noise(...shape), y } });
  expect([source.dimensions, source.gridFor('labels'), source.reopens]).toEqual([
    dimensions,
    suggested,
    false,
  ]);
});

test('smooth floats are images, and "as" overrules either guess', () => {
  const x = filled([3, 16, 48], (n, h, w) => Math.sin(n + h / 5 + w / 9), Float32Array);
  expect(readAll({ arrays: { x, y } }).notices).toMatch(
    /taken for images, since neighbouring values are alike/,
  );
  expect(readAll({ arrays: { x, y }, as: 'embeddings' }).rows.flat()).toEqual([...x.data]);
  expect(openSource({ arrays: { x: noise(16, 48), y }, as: 'images' }).dimensions).toBeUndefined();
});

test('patches are averaged onto the grid without the class token, in training and after it', async () => {
  const x = filled(
    [3, 17, 2],
    (n, token, d) => (token === 0 ? 999 : (token - 1 + n) * (d + 1)),
    Float32Array,
  );
  const request = { arrays: { x, y }, as: 'embeddings', grid: grid(2, 2) } as const;
  const found = readAll(request);
  expect(found.rows[0]).toEqual([2.5, 5, 4.5, 9, 10.5, 21, 12.5, 25]);
  expect(found.notices).toMatch(/class token.*\nThe 4x4 patches are averaged onto the 2x2 grid/);
  expect(readAll({ ...request, grid: grid(1, 3) }).rows[0][0]).toBeCloseTo(6.25);
  expect(embeddingsOf(found.source, request)).toMatchObject({
    tiles: 4,
    dimensions: 2,
    counts: { train: 1 },
  });
  const trained = { ...found, grid: request.grid, view: 'own' };
  expect([...(await unlabelledOf(x, trained)[2].load()).values]).toEqual(found.rows[2]);
  expect(() => unlabelledOf(noise(17, 5), trained)).toThrow(
    /holds 17 embeddings of 5 values .* trained on 17 embeddings of 2/,
  );
  expect(() => unlabelledOf(['cat.png'], trained)).toThrow('the run was trained on embeddings');
  expect(() => openPictures(request)).toThrow('holds embeddings, and this needs images');
});

test('nested arrays are read as typed ones are', () => {
  const nested = range(3).map((n) =>
    range(16).map((h) => Uint8Array.from(range(16), (w) => 99 * n + h + w)),
  );
  const typed = filled([3, 16, 16], (n, h, w) => 99 * n + h + w);
  const { rows, labels } = readAll({
    arrays: { x: nested, y: [true, false, true] },
    grid: grid(1, 1),
  });
  expect([rows.flat(), labels]).toEqual([[...typed.data], '1 0 1']);
});

test.each([
  [{ x: [[[1, 2]], [[3]], [[5, 6]]] }, {}, 'x has 1 items at [1, 0], where the first has 2'],
  [{ x: [[[1, 2]], [[3, null]], [[5, 6]]] }, {}, 'x has null at [1, 0, 1]'],
  [{ x: [[[1, 2]], [[3, 4]], [[-Infinity, 6]]] }, {}, 'x has an infinity at [2, 0, 0]'],
  [
    { x: { data: [1, 2], shape: [3, 2, 2] } },
    {},
    'x has 2 values, and its shape [3, 2, 2] needs 12',
  ],
  [{ x: noise(2, 2049) }, {}, 'x has embeddings of 2049 values, over the limit of 2048'],
  [{ x: noise(384) }, {}, 'x has 384 values an example, which make no square image'],
  [
    { x: noise(7, 16) },
    { grid: grid(1, 2) },
    'x has 7 embeddings an example, and a 1x2 grid has 2 regions',
  ],
  [
    {
      x: noise(4, 16),
      y: [
        [1, 0],
        [0, 2],
        [1, 1],
      ],
    },
    {},
    'y has the label 2 at [1, 1]',
  ],
  [
    {
      x: filled([20, 4], () => 0),
      y: range(20).map((n) => n % 2),
      x_test: filled([3, 4], () => 0),
      y_test: [0, 7, 1],
    },
    {},
    'y_test has the label 7 at [1], which is out of range: classes count from 0 to 1 in y.',
  ],
  [{ x: noise(4, 16), y: [1, 1, 1] }, {}, 'y has only the class "1"'],
  [
    { x: noise(4, 16), x_test: noise(4, 17), y_test: y },
    {},
    'x_test has examples of [4, 17], and x has [4, 16]',
  ],
])('arrays in memory are refused (%#)', (arrays, request, message) => {
  expect(() => readAll({ arrays: { y, ...arrays }, ...request })).toThrow(message);
});
