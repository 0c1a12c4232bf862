import { models, noiseExamples } from '../models.fixture.js';
import { evaluate, fit } from '../training/train.js';
import { selectEngine } from './select.js';
import { tensorflowKernels } from './tensorflow-kernels.fixture.js';
import tf from '../tf.cjs';

const training = {
  epochs: 1,
  batchSize: 3,
  learningRate: 0.01,
  weightDecay: 0.1,
  schedule: 'constant',
};

async function trainAndScore(engine, model, onStep) {
  const examples = noiseExamples(model.problem, 4);
  const { weights } = await fit(engine, model, examples, { training, seed: '0', onStep });
  await evaluate(engine, model, weights, examples);
}

test('training and scoring use only kernels that tfjs-node-gpu registers', async () => {
  const { engine } = await selectEngine('wasm');
  const { kernelNames } = await tf.profile(async () => {
    for (const model of Object.values(models)) await trainAndScore(engine, model);
  });
  // The profile lists a function with its own gradient under its scope's name, besides its kernels.
  const used = kernelNames.filter((name) => tf.getKernel(name, 'wasm'));
  expect(used).toEqual(expect.arrayContaining(['BatchMatMul', 'Erf', 'GatherV2', 'Sqrt']));
  expect(used.filter((name) => !tensorflowKernels.includes(name))).toEqual([]);
});

test.each(['wasm', 'onnx'])('%s leaks no tensors, even when training fails', async (name) => {
  const { engine } = await selectEngine(name);
  await selectEngine('wasm');
  const held = () => [tf.memory().numTensors, tf.findBackend('wasm').numDataIds()];
  const before = held();
  for (const model of Object.values(models)) await trainAndScore(engine, model);
  const fail = () => {
    throw new Error('stopped');
  };
  await expect(trainAndScore(engine, models.gssnn, fail)).rejects.toThrow('stopped');
  expect(held()).toEqual(before);
});

test("tracing leaves the caller's TensorFlow.js backend in place", async () => {
  const { engine } = await selectEngine('onnx');
  await tf.setBackend('cpu');
  await trainAndScore(engine, { ...models.histogram, key: 'not compiled before' });
  expect(tf.getBackend()).toBe('cpu');
});
