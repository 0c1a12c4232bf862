import { selectEngine } from '../../networks/index.js';
import { puzzleOf } from '../../raven/index.js';
import { loadData } from '../data/load.js';
import { guess } from '../loop/guesses.js';
import { tiny } from '../run.fixture.js';
import { setupOf } from '../settings/request.js';
import { combineOverrides, resolveSettings } from '../settings/settings.js';
import { dealFolds, runJob } from './job.js';

const job = {
  structure: { network: 'grounded', pairs: [[0, 1]] },
  repeat: 0,
  images: 24,
  crossValidate: true,
};

async function workbench(overrides = {}) {
  const settings = resolveSettings(combineOverrides(tiny, overrides));
  return {
    settings,
    engine: (await selectEngine('onnx')).engine,
    dataset: await loadData(setupOf(settings)),
  };
}

test('folds part the images, and keep a puzzle together', async () => {
  const { ids } = (await workbench({ data: { task: 'correctness' } })).dataset.train;
  const folds = dealFolds(ids, 5, 'seed');
  expect(folds.flat().sort((a, b) => a - b)).toEqual([...ids.keys()]);
  expect(folds.flatMap((fold) => [...new Set(fold.map((row) => puzzleOf(ids[row])))])).toHaveLength(
    12,
  );
});

test('what selection reads depends on no label outside the first training images', async () => {
  const bench = await workbench({ efficiency: [40] });
  const { evaluation: before } = await runJob(bench, job);
  const { train, validation, test } = bench.dataset;
  for (const labels of [train.labels.subarray(24), validation.labels, test.labels]) {
    labels.set(labels.map((label) => 1 - label));
  }
  const { evaluation: after } = await runJob(bench, job);
  expect(after.validation.loss).not.toBe(before.validation.loss);
  expect({ ...after, validation: 0 }).toEqual({ ...before, validation: 0 });
});

test('cross-validation stops at the first fold above its threshold', async () => {
  const bench = await workbench();
  const folds = async (stopAbove) =>
    (await runJob(bench, { ...job, stopAbove })).evaluation.foldLosses;
  const all = await folds([99, 99]);
  expect(all).toHaveLength(3);
  expect(await folds([99, 0])).toEqual(all.slice(0, 2));
});

test('a model that diverges gets the worst scores, and not NaN', async () => {
  const bench = await workbench({ training: { learningRate: 1e30 } });
  const { evaluation } = await runJob(bench, job);
  expect(evaluation.foldLosses).toEqual([1e6, 1e6, 1e6]);
  expect(JSON.stringify(evaluation)).not.toContain('null');
});

test('guesses learn from the training images alone', () => {
  const examples = (layouts, labels) => ({ ids: [...layouts], layouts: [...layouts], labels });
  const held = examples('aabc', [1, 1, 1, 0]);
  const train = examples('aabbbaaa', [1, 1, 0, 0, 0, 0, 0, 0]);
  const dataset = { kind: 'binary', outputs: ['label'], train, validation: held, test: held };
  expect(guess(dataset, 5, 'layout')).toEqual({ train: 1, validation: 0.75, test: 0.75 });
  expect(guess(dataset, 5, 'majority')).toEqual({ train: 0.6, validation: 0.25, test: 0.25 });
  const classes = examples('aaa', [0, 0, 1, 0, 0, 1, 1, 0, 0]);
  const three = {
    kind: 'classes',
    outputs: [...'xyz'],
    train: classes,
    validation: classes,
    test: classes,
  };
  expect(guess(three, 3, 'majority').test).toBeCloseTo(2 / 3);
});
