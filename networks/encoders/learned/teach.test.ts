import { groups, max, maxIndex, range, sum } from 'd3';
import seedrandom from 'seedrandom';
import { selectEngine } from '../../engines/select.js';
import { joined, rowsIn } from '../../model/arrays.js';
import { openTeacher } from './teach.js';

// Three symbols that differ in one small direction, beside larger differences that mean nothing.
const random = seedrandom('symbols');
const vectorOf = (symbol) => [
  ...range(3).map((i) => +(i === symbol)),
  ...range(3).map(() => 4 * random()),
];
const symbols = range(400).flatMap((row) => {
  const [a, b] = range(2).map(() => Math.floor(3 * random()));
  return [a, a, b, row % 2 ? b : (b + 1) % 3];
});
const examples = {
  tables: { embeddings: { shape: [400, 4, 6], data: joined(symbols.map(vectorOf)) } },
  labels: Uint8Array.from(range(400), (row) => row % 2),
};

test.each(['onnx', 'wasm'])(
  'on %s, the rows that match teach the symbols that clusters miss',
  async (name) => {
    const { engine } = await selectEngine(name);
    const [settings, problem] = [
      { grid: { rows: 2, columns: 2 }, symbols: 6 },
      { kind: 'binary', outputs: 1, dimensions: 6 },
    ];
    const folds = [range(200), range(200, 400)];
    const teach = await openTeacher(engine, settings, problem, examples, { folds, seed: '0' });
    const taught = await teach([[[0, 1], [2, 3]]]); // prettier-ignore
    const found = rowsIn(taught.symbols.data, 6).map((codes) => maxIndex(codes));
    const purity = (by, of) =>
      sum(
        groups(range(1600), (i) => by[i]),
        ([, some]) =>
          max(
            groups(some, (i) => of[i]),
            ([, same]) => same.length,
          ),
      ) / 1600;
    expect(Math.min(purity(found, symbols), purity(symbols, found))).toBeGreaterThan(0.95);
  },
);
