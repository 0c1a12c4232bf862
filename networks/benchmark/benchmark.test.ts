import { jest } from '@jest/globals';
import fc from 'fast-check';
import { selectEngine } from '../engines/select.js';
import { countWeights } from '../model/model.js';
import { models, noiseExamples, puzzlesOf } from '../models.fixture.js';
import { fit, predict, startingWeights } from '../training/train.js';
import { convolve } from './convolution.js';
import { benchmarkModel, benchmarks } from './index.js';
import tf from '../tf.cjs';

const { engine } = await selectEngine('onnx');
const training = { ...benchmarks.cnn.training, epochs: 1 };

// ResNet-18 has 11,689,512 weights for 3 channels and 1,000 classes.
const RESNET = 11_689_512 - 513 * 1000 + (16 - 3) * 7 * 7 * 64 + 513 * (512 + 8);
// An embedding for each of 23 names, their linear layer, and four stages.
const TREE = 23 * 300 + 301 * 300 + 4 * (300 + 513) * 512;

test.each([
  ['cnn', 299_400],
  ['lstm', 143_960],
  ['resnet', RESNET],
  ['resnet-drt', RESNET + TREE],
  ['scl', 137_246],
])('%s has %d weights at its published size', (name, weights) => {
  expect(countWeights(benchmarkModel(name, puzzlesOf(benchmarks[name].size)))).toBe(weights);
});

test('a model refuses panels that are too small, and other tasks', () => {
  expect(() => benchmarkModel('lstm', puzzlesOf(30))).toThrow(/30 pixels. Use a size of 31/);
  expect(() => benchmarkModel('scl', { ...puzzlesOf(80), kind: 'binary' })).toThrow('"choice"');
});

test("a convolution and its gradients are TensorFlow.js's own, at any size", async () => {
  // It would advertise another backend.
  jest.spyOn(console, 'warn').mockImplementationOnce(() => {});
  await tf.setBackend('cpu');
  const windows = fc.constantFrom([3, 1, 1], [3, 2, 1], [3, 2, 0], [1, 2, 0], [7, 2, 3]);
  const cases = [fc.integer({ min: 3, max: 11 }), windows, fc.constantFrom(3, 64), fc.boolean()];
  const property = fc.property(...cases, (side, [size, stride, padding], outputs, isInput) => {
    const random = (...shape) => tf.randomNormal(shape, 0, 1, 'float32', side);
    const [x, filter] = [random(side * side, 2, 2), random(size * size * 2, outputs)];
    const ours = (x, filter) =>
      convolve({ side, pieces: [x], isInput }, filter, { size, stride, padding }).pieces[0];
    const theirs = (x, filter) => {
      const maps = tf.reshape(tf.transpose(x, [1, 0, 2]), [2, side, side, 2]);
      const y = tf.conv2d(maps, tf.reshape(filter, [size, size, 2, -1]), stride, padding);
      return tf.transpose(tf.reshape(y, [2, -1, outputs]), [1, 0, 2]);
    };
    const dy = random(...theirs(x, filter).shape);
    const [found, expected] = [ours, theirs].map((f) => [
      f(x, filter),
      tf.grad((filter) => f(x, filter))(filter, dy),
      ...(isInput ? [] : [tf.grad((x) => f(x, filter))(x, dy)]),
    ]);
    expected.forEach((value, i) => {
      const error = tf.div(tf.norm(tf.sub(found[i], value)), tf.norm(value));
      expect(error.arraySync()).toBeLessThan(1e-4);
    });
  });
  tf.tidy(() =>
    fc.assert(property, { seed: 1, numRuns: 30, examples: [[9, [7, 2, 3], 64, true]] }),
  );
});

test('after one batch, scoring normalises nearly as training did', async () => {
  const model = models.lstm;
  const examples = noiseExamples(model.problem, 8);
  const still = { ...training, learningRate: 0 };
  const { weights, curve } = await fit(engine, model, examples, { training: still, seed: '0' });
  const { data } = await predict(engine, model, weights, examples);
  const logits = tf.tensor(data, [8, 8]);
  expect(tf.losses.softmaxCrossEntropy(tf.eye(8), logits).arraySync()).toBeCloseTo(curve[0], 3);
});

describe('DRT', () => {
  const model = models['resnet-drt'];
  const examples = noiseExamples(model.problem, 4);

  test('learns the embeddings of the names that it meets, and no others', async () => {
    const start = await startingWeights(engine, model, examples, '0');
    const { weights } = await fit(engine, model, examples, { training, seed: '0' });
    const moved = [...weights.embeddings.data.keys()]
      .filter((i) => weights.embeddings.data[i] !== start.embeddings.data[i])
      .map((i) => Math.floor(i / 300));
    // Scene, the three names of a single shape, and the five of two shapes one above the other.
    expect(new Set(moved).size).toBe(9);
  });

  test.each([
    [undefined, 'these puzzles do not give it'],
    [Array(4).fill('ring'), 'does not know "ring"'],
  ])('refuses the layouts %j', async (layouts, fault) => {
    const fitting = fit(engine, model, { ...examples, layouts }, { training, seed: '0' });
    await expect(fitting).rejects.toThrow(fault);
  });
});
