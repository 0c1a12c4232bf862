// `npm run check:tensorflow` sets up the engine and runs these. They are skipped otherwise.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from 'd3';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { matrix } from '../model/arrays.js';
import { models, noiseExamples, objective } from '../models.fixture.js';
import { fit, predict } from '../training/train.js';
import { withSession } from './engine.js';
import { causeOf } from './failure.js';
import { selectEngine } from './select.js';
import tf from '../tf.cjs';

const norm = (values) => Math.sqrt(sum(values, (value) => value * value));
const distance = (a, b) => norm(a.map((value, i) => value - b[i]));

async function onBoth(work) {
  const results = [];
  for (const name of ['tensorflow', 'onnx']) {
    results.push(await work((await selectEngine(name)).engine));
  }
  return results;
}

const check = process.env.GSSNN_CHECK_TENSORFLOW ? describe : describe.skip;

check('tensorflow', () => {
  const scratch = scratchFolder();

  test.each(Object.entries(models))('agrees with onnx on %s', async (_, model) => {
    const [ours, onnx] = await onBoth(async (engine) => (await objective(engine, model)).at());
    expect(Object.keys(ours)).toEqual(Object.keys(onnx));
    for (const [name, { shape, data }] of Object.entries(onnx)) {
      expect(ours[name].shape).toEqual(shape);
      expect(distance(data, ours[name].data)).toBeLessThanOrEqual(1e-3 * norm(data) + 3e-7);
    }

    const examples = noiseExamples(model.problem, 4);
    const training = {
      epochs: 2,
      batchSize: 2,
      learningRate: 1e-3,
      weightDecay: 0.1,
      schedule: 'constant',
    };
    const { numTensors } = tf.memory();
    const [trained, expected] = await onBoth(async (engine) => {
      const { weights } = await fit(engine, model, examples, { training, seed: '0' });
      const { data } = await predict(engine, model, weights, examples);
      // What all choices share has no gradient but rounding, which Adam turns into whole steps.
      const { kind, outputs } = model.problem;
      return kind === 'choice' ? data.map((logit, i) => logit - data[i - (i % outputs)]) : data;
    });
    expect(distance(expected, trained)).toBeLessThan(1e-2 * norm(expected));
    expect(tf.memory().numTensors).toBe(numTensors);
  });

  test('runs out of memory in the words that the scheduler knows', async () => {
    const { engine } = await selectEngine('tensorflow');
    const petabytes = {
      key: 'petabytes',
      apply: (_, { x }) => ({ outputs: { y: tf.tile(x, [1e8, 1e8]) } }),
    };
    const task = () =>
      withSession(engine, petabytes, {}, (session) => session.run({ x: matrix(1, 1, () => 1) }));
    expect(await task().catch(causeOf)).toMatch(/^Invalid TF_Status: 8 Message: OOM when/);
  });

  function gssnn(args, env) {
    const config = join(scratch, 'config.json');
    const data = { train: 16, validation: 16, test: 16 };
    const run = { population: 4, iterations: 2, efficiency: [], repeats: 0 };
    writeFileSync(config, JSON.stringify({ ...run, training: { epochs: 2 }, data }));
    return spawnSync(process.execPath, ['dist/scripts/gssnn.js', ...args, '--config', config], {
      encoding: 'utf8',
      env: { ...process.env, ...env },
    });
  }

  test("evolves, says that it is on the CPU, and prints none of libtensorflow's logs", () => {
    const out = join(scratch, 'run');
    const { status, stderr } = gssnn(['evolve', '--engine', 'tensorflow', '--out', out]);
    expect(stderr).toMatch(/^Engine: tensorflow\n.*on the CPU.*CUDA 11 and cuDNN 8/m);
    expect(stderr).not.toMatch(/tensorflow\/core|already registered/);
    expect(status).toBe(0);
  });

  test('is not even loaded by auto for a small network', () => {
    const { status, stderr } = gssnn(['train'], { TF_CPP_MIN_LOG_LEVEL: '0' });
    expect(stderr).toMatch(/^Engine: onnx$/m);
    expect(stderr).not.toMatch(/tensorflow/);
    expect(status).toBe(0);
  });

  test('is tried for a large network if the driver lists a GPU, and left if it cannot use it', () => {
    writeFileSync(join(scratch, 'nvidia-smi'), '#!/bin/sh\necho "GPU 0: Mock"', { mode: 0o755 });
    const script = `import('./dist/networks/index.js').then(async ({ describeEngine, selectEngine }) =>
      console.log(describeEngine((await selectEngine('auto', () => 1e7)).report)))`;
    const { stdout } = spawnSync(process.execPath, ['-e', script], {
      encoding: 'utf8',
      env: { ...process.env, PATH: scratch, CUDA_VISIBLE_DEVICES: '0' },
    });
    expect(stdout).toMatch(/^Engine: onnx\n {2}not tensorflow: .*CUDA 11 and cuDNN 8/);
  });
});
