import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean, range } from 'd3';
import {
  arraysOf,
  completion,
  embedded,
  oddOneOut,
} from '../../scripts/experiments/symbol-puzzles.fixture.js';
import { generateScene, renderScene } from '../../raven/index.js';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { evolve } from '../loop/evolve.js';
import { fit } from './fit.js';
import { load } from './model.js';

const scratch = scratchFolder();
const settings = {
  screen: { programs: 150, rounds: 5 },
  folds: 2,
  relational: { learnAbove: null },
};
const quick = { settings, population: 2, iterations: 1 };
const accuracy = (labels, y) => mean(labels, (label, i) => Number(label === y[i]));
const [train, unseen] = ['train', 'test'].map((seed) => arraysOf(embedded('rows', 96), 100, seed));

test('flat embeddings give a rule, which holds on new symbols and after saving', async () => {
  const model = await fit({ ...quick, x: train.x.data, y: train.y, grid: '4x4' });
  expect(model.rule).toBe('It compares the regions of each row.');
  expect(model.bySize.map(({ program }) => program)).toContain(model.program);
  expect(accuracy(await model.predict(unseen.x.data), unseen.y)).toBeGreaterThan(0.95);

  const path = join(scratch, 'model.safetensors');
  await model.save(path);
  const again = await load(path);
  expect([again.rule, again.bySize]).toEqual([model.rule, model.bySize]);
  expect(await again.probabilities(unseen.x)).toEqual(await model.probabilities(unseen.x));
  writeFileSync(path, 'no model');
  await expect(load(path)).rejects.toThrow(/Cannot read the model in .*model.safetensors/);
});

test("the user's fitness ranks the programs, and the stop condition ends the search", async () => {
  const y = [...train.y].map((label) => ['no', 'yes'][label]);
  const [trials, heard] = [[], []];
  const model = await fit({
    ...{ x: train.x, y, settings, population: 3, iterations: 5 },
    fitness: (trial) => (trials.push(trial), trial.loss),
    onProgress: ({ iteration }) => heard.push(iteration),
    stop: () => true,
  });
  expect(heard).toEqual([1]);
  expect(model.program).toBe(trials.toSorted((a, b) => b.loss - a.loss)[0].program);
  const [{ rows, labels, probabilities, accuracy: told }] = trials;
  expect(rows.toSorted((a, b) => a - b)).toEqual(range(100));
  expect(labels).toEqual(rows.map((row) => [train.y[row]]));
  expect(told).toBeCloseTo(
    accuracy(
      probabilities.map(([chance]) => Number(chance > 0.5)),
      labels.flat(),
    ),
  );
  expect(['no', 'yes']).toContain((await model.predict(unseen.x))[0]);
});

test('twenty pictures give a rule among their objects', async () => {
  const scenes = range(20).map((index) => generateScene('largest-blue', 0, index));
  const x = {
    data: Buffer.concat(scenes.map(({ shapes }) => renderScene(shapes).pixels)),
    shape: [20, 128, 128, 3],
  };
  const y = scenes.map(({ yes }) => yes);
  const model = await fit({
    x,
    y,
    regions: 'objects',
    iterations: 1,
    settings: { screen: { programs: 200 } },
  });
  expect(model.rule).toMatch(/largest.*blue/);
  expect(await model.predict(x)).toEqual(y);
});

test('a signal stops it with its reason', async () => {
  const stop = new AbortController();
  const fitting = fit({ ...quick, ...train, signal: stop.signal });
  stop.abort(new Error('Enough.'));
  await expect(fitting).rejects.toThrow('Enough.');
});

/** The examples with their last four panels in another order. */
function reordered({ data, shape: [count, panels, ...rest] }, order) {
  const size = data.length / count / panels;
  const from = [...range(panels - 4), ...order.map((place) => panels - 4 + place)];
  const moved = data.map((_, at) => {
    const panel = Math.floor(at / size);
    return data[(panel - (panel % panels) + from[panel % panels]) * size + (at % size)];
  });
  return { data: moved, shape: [count, panels, ...rest] };
}

test.each([
  ['choice', '2x2', completion],
  ['odd-one-out', '1x4', oddOneOut],
])('%s learns on new glyphs, whatever the order of the answers', async (task, grid, make) => {
  const [examples, { x, y }] = [arraysOf(make, 60, 'train'), arraysOf(make, 40, 'test')];
  const model = await fit({
    ...quick,
    ...examples,
    task,
    grid,
    settings: { ...settings, trialEpochs: 3, training: { epochs: 10 } },
  });
  expect(accuracy(await model.predict(x), y)).toBeGreaterThan(0.9);
  const order = [2, 0, 3, 1];
  const [before, after] = [
    await model.probabilities(x),
    await model.probabilities(reordered(x, order)),
  ];
  expect(after).toEqual(before.map((row) => order.map((place) => expect.closeTo(row[place], 3))));
});

test.each([
  [{ ...train, gird: '4x4' }, 'fit has no option "gird". Did you mean "grid"?'],
  [{ ...train, folds: 2 }, 'Give it as settings: { folds }.'],
  [{ x: train.x }, 'fit needs examples and their labels'],
  [{ ...train, grid: 'four' }, 'Give rows and columns'],
  [{ x: train.x.data, y: train.y }, 'does not tell its shape'],
  [{ x: train.x, y: train.y.subarray(1) }, /100.*99|99.*100/],
  [{ ...train, encoder: 'objects' }, 'The objects encoder reads pictures'],
])('mistake %# is named', (options, message) => expect(fit(options)).rejects.toThrow(message));

test('evolve refuses an option that it does not know', () =>
  expect(evolve({ out: join(scratch, 'run'), setings: {} }).next()).rejects.toThrow(
    'evolve has no option "setings". Did you mean "settings"?',
  ));
