import {
  appendFileSync,
  copyFileSync,
  cpSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { mean, range } from 'd3';
import { readRun } from '../../population/index.js';

import { call, callError, callJson } from '../call.fixture.js';
import { archiveOf, arraysOf, boards, digits, sudoku } from '../experiments/symbol-puzzles.js';
import { scratchFolder } from '../gssnn.fixture.js';

const { InferenceSession, Tensor } = createRequire(import.meta.url)('onnxruntime-node');
const scratch = scratchFolder();
const at = (...path) => join(scratch, ...path);
const small = {
  population: 2,
  iterations: 1,
  efficiency: [],
  repeats: 0,
  folds: 2,
  screen: { programs: 200, rounds: 5 },
};
writeFileSync(at('small.json'), JSON.stringify(small));
const evolve = (out, ...flags) => [
  'evolve',
  '--config',
  at('small.json'),
  '--workers',
  '1',
  '--out',
  at(out),
  ...flags,
];

describe('a Sudoku of handwritten digits', () => {
  const make = boards(sudoku, digits(0, 1, 2, 3));
  const unseen = arraysOf(make, 60, '1/test', true);
  let printed;
  beforeAll(async () => {
    writeFileSync(at('sudoku.npz'), archiveOf(make, { train: 200, val: 10, test: 60 }, 1));
    printed = await call(...evolve('sudoku', '--data', at('sudoku.npz'), '--json'));
  });

  test('auto learns its four symbols and its rule, says so, and shows them', () => {
    expect(printed.stderr).toMatch(/unexplained, so symbols are learned/);
    const { champion, perception } = JSON.parse(printed.stdout);
    expect(champion.encoder).toBe('learned');
    expect(champion.rule).toMatch(/row.*column|column.*row/);
    expect(champion.test).toBeGreaterThan(0.9);
    expect(perception.symbols.map(({ share }) => share)).toEqual(
      range(4).map(() => expect.closeTo(0.25, 1)),
    );
    expect(
      readFileSync(at('sudoku', 'report.html'), 'utf8').match(/alt="x_train\[\d+\], region/g),
    ).toHaveLength(48);
  });

  test('predict and the exported model carry its weights', async () => {
    const { predictions } = await callJson('predict', at('sudoku'), at('sudoku.npz'));
    const chances = predictions.map(({ probabilities: [chance] }) => chance);
    const loss = mean(chances, (chance, i) => -Math.log(unseen.y[i] ? chance : 1 - chance));
    expect(loss).toBeCloseTo(readRun(at('sudoku')).summary.champion.model.test.loss, 4);

    await callJson('export', at('sudoku'), '--format', 'onnx', '--batch', '4');
    const images = Float32Array.from(range(4 * 112 * 112 * 3), (_, value) => {
      const [image, y, x] = [112 * 112, 112, 1].map((step) => Math.floor(value / 3 / step) % 112);
      const panel = 16 * image + 4 * Math.floor(y / 28) + Math.floor(x / 28);
      return unseen.x.data[(panel * 28 + (y % 28)) * 28 + (x % 28)];
    });
    const session = await InferenceSession.create(at('sudoku', 'export', 'champion.onnx'));
    const { probabilities } = await session.run({ images: new Tensor(images, [4, 112, 112, 3]) });
    await session.release();
    expect([...probabilities.data]).toEqual(
      chances.slice(0, 4).map((chance) => expect.closeTo(chance, 3)),
    );
  });

  test('a resumed run learns the same encoder again', async () => {
    cpSync(at('sudoku'), at('resumed'), { recursive: true });
    rmSync(at('resumed', 'summary.json'));
    await callJson(...evolve('resumed', '--resume'));
    expect(readRun(at('resumed')).summary).toEqual(readRun(at('sudoku')).summary);
  });
});

describe("the user's encoder", () => {
  writeFileSync(
    at('rows.json'),
    JSON.stringify({ ...small, data: { task: 'rows', train: 64, validation: 8, test: 24 } }),
  );
  const onRows = (out, encoder) => [
    ...evolve(out, '--encoder', encoder),
    '--config',
    at('rows.json'),
  ];

  test.each(['encoder.ts', 'encoder.onnx'])(
    '%s is used, may move, and may not change',
    async (name) => {
      const [path, moved, run] = [at(name), at(`moved-${name}`), `run-${name}`];
      copyFileSync(join('docs', 'examples', name), path);
      const { champion } = await callJson(...onRows(run, path));
      expect(champion.encoder).toBe('user');
      expect(readFileSync(at(run, 'champion.safetensors'), 'latin1')).toContain(
        `"user/centre":{"dtype":"F32","shape":[${name.endsWith('ts') ? 2 : 64}]`,
      );

      await callJson(
        'raven',
        'generate',
        '--task',
        'rows',
        '--count',
        '2',
        '--out',
        at(`${run}-images`),
      );
      const predict = ['predict', at(run), at(`${run}-images`)];
      const before = await callJson(...predict);
      renameSync(path, moved);
      expect(await callError(...predict)).toMatch(/is missing. Give its path with --encoder/);
      expect(await callJson(...predict, '--encoder', moved)).toEqual(before);

      appendFileSync(moved, '\n');
      expect(await callError(...predict, '--encoder', moved)).toMatch(
        /has changed since the run began/,
      );
      rmSync(at(run, 'summary.json'));
      expect(await callError('evolve', '--resume', '--out', at(run), '--encoder', moved)).toMatch(
        /has changed since the run began/,
      );
    },
  );

  test.each([
    ['export default 3', 'its default export is not a function'],
    ['export default () => [NaN]', 'it gave a NaN'],
    ['export default () => new Float32Array(2049)', 'the limit is 2048'],
    [
      'let calls = 0; export default () => new Array(++calls).fill(0)',
      'one region 1 numbers and another 2',
    ],
    ['export default () => { throw new Error("No camera.") }', 'cannot be used: No camera.'],
  ])('%s is refused', async (text, message) => {
    const path = at(`faulty-${text.length}.js`);
    writeFileSync(path, text);
    expect(await callError(...onRows(`faulty-${text.length}`, path))).toContain(message);
  });
});
