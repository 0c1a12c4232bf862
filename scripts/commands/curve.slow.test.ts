import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { curve, readCurve, readRun, trainModel } from '../../population/index.js';
import { contentsOf } from '../../population/run.fixture.js';
import { call, callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';

const scratch = scratchFolder();
const at = (name) => join(scratch, name);
function configOf(name, json) {
  writeFileSync(at(name), JSON.stringify(json));
  return at(name);
}

const data = { validation: 8, test: 14 };
const evolution = {
  ...{ population: 2, iterations: 1, trialEpochs: 1, training: { epochs: 1 } },
  screen: { programs: 10, rounds: 1 },
  relational: { encoder: 'objects' },
};
const small = ['--size', '40', '--epochs', '3'];
const alone = ['--config', configOf('alone.json', { data }), '--train', '12', ...small];

describe('train --model', () => {
  let whole;
  beforeAll(async () => {
    whole = await callJson('train', '--model', 'cnn', ...alone, '--out', at('cnn'));
  });

  test('reports the test set, and leaves its weights and no checkpoint', () => {
    expect(whole).toMatchObject({ model: 'cnn', engine: 'onnx', test: expect.any(Number) });
    expect(whole.curve).toHaveLength(3);
    const kept = whole.stopping.checks.find(({ epoch }) => epoch === whole.stopping.epoch);
    expect(whole.scores.validation.loss).toBe(kept.loss);
    expect(Object.keys(contentsOf(at('cnn'))).sort()).toEqual([
      'model.safetensors',
      'result.json',
      'training.json',
    ]);
  });

  test('resumes after a stop to the same weights, and only with the same settings', async () => {
    const stop = new AbortController();
    const stopped = trainModel({
      ...{ model: 'cnn', out: at('stopped'), signal: stop.signal },
      settings: { data: { ...data, train: 12, size: 40 }, training: { epochs: 3 } },
      onProgress: (stage, done) => stage.startsWith('training') && done === 2 && stop.abort(),
    });
    await expect(stopped).rejects.toThrow(/aborted/);
    expect(existsSync(at('stopped/checkpoint.safetensors'))).toBe(true);

    const resume = ['train', '--resume', '--out', at('stopped')];
    expect(await callError(...resume, '--model', 'scl')).toMatch(/the model is cnn, not scl/);
    expect(await callError(...resume, '--epochs', '4')).toMatch(/epochs is 3, not 4/);
    expect(await callError('train', '--model', 'cnn', '--out', at('stopped'))).toMatch(/--resume/);
    expect((await callJson(...resume, ...alone)).scores).toEqual(whole.scores);
    const weights = (name) => contentsOf(at(name))['model.safetensors'];
    expect(weights('stopped') === weights('cnn')).toBe(true);
  });

  test('is the same model as a control of a run', async () => {
    const config = configOf('run.json', { ...evolution, data });
    const flags = ['--preset', 'raven', '--config', config, '--train', '12', ...small];
    const { stdout } = await call('evolve', ...flags, '--control', 'cnn', '--out', at('run'));
    expect(stdout).toMatch(/^CNN +\d/m);
    const [model] = readRun(at('run')).summary.controls.cnn.models;
    expect(model).toMatchObject({ ...whole.scores, curve: whole.curve });
    expect(readFileSync(at('run/figures/accuracy.svg'), 'utf8')).toContain('CNN');
    const again = await callJson('train', at('run'), '--model', 'cnn', ...small, '--out', at('b'));
    expect(again.scores).toEqual(whole.scores);
  });

  test.each([
    [['train', '--model', 'cnn', '--task', 'mirror'], /task is mirror\. Give --task choice/],
    [['train', '--model', 'cnn', '(group pick)'], /take no program/],
    [['train', '--model', 'cnn', '--size', '9'], /size|side|pixels/],
    [['train', '--epochs', '3'], /--epochs is for RAVEN's benchmark models/],
    [['train', '--resume'], /no training to resume/],
    [['evolve', '--control', 'cnn'], /Give --task choice/],
    [['curve', '--size', '9'], /size|side|pixels/],
    [['curve', '--seeds', '5-3'], /such as 3,5,100-109/],
    [['curve', '--config', configOf('bad.json', { data: { train: 9 } })], /give --sizes/],
  ])('%j is refused before anything is written', async (args, message) => {
    expect(await callError(...args, '--out', at('refused'))).toMatch(message);
    expect(existsSync(at('refused'))).toBe(false);
  });
});

test('a curve stops, grows and goes on, and its points are the trainings that they name', async () => {
  const out = at('curve');
  const settings = { ...evolution, data, benchmark: { size: 40, training: { epochs: 3 } } };
  const scope = { sizes: [12], models: ['cnn'], holdOuts: [{ layout: 'center_single' }] };
  for await (const point of curve({ out, settings, ...scope, workers: 1 })) {
    expect(point.processorSeconds).toBeGreaterThan(0);
    break;
  }
  expect(readCurve(out)).toMatchObject({ total: 2, points: [{ model: 'cnn' }] });
  const resume = ['curve', '--out', out, '--resume'];
  expect(await callError(...resume, '--size', '80')).toMatch(/benchmark.size is 40, not 80/);

  await callJson(...resume, '--model', 'champion', '--no-hold-out');
  const { cells } = await callJson(...resume, '--model', 'cnn', '--hold-out', 'center_single');
  expect(cells.map(({ key, holdOut }) => [key, holdOut])).toEqual([
    ['cnn', null],
    ['cnn', { layout: 'center_single' }],
  ]);
  const [plain, held] = readCurve(out).points;
  const direct = await callJson('train', '--model', 'cnn', ...alone, '--out', at('direct'));
  expect(plain).toMatchObject({ test: direct.test, train: direct.train, weights: direct.weights });
  expect(Object.keys(held.layouts)).toEqual(['center_single']);

  const { stdout } = await call(...resume, '--model', 'cnn', 'champion', '--no-hold-out');
  const { champion } = readRun(join(out, 'seed-0/train-12/champion')).summary;
  expect(stdout).toMatch(new RegExp(`^champion +[\\d,]+ +${champion.test.toFixed(3)}`, 'm'));
  rmSync(join(out, 'figures'), { recursive: true });
  await callJson('plot', out, '--format', 'csv');
  const csv = readFileSync(join(out, 'figures/generalization.csv'), 'utf8');
  expect(csv).toContain(`"CNN",12,${Number(direct.test.toFixed(6))}\n`);
  expect(csv).toMatch(/"SCL, published",42000,0\.95/);
});
