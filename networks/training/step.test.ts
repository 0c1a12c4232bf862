import { sum } from 'd3';
import seedrandom from 'seedrandom';
import { selectEngine } from '../engines/select.js';
import { models, objective } from '../models.fixture.js';

const norm = (values) => Math.sqrt(sum(values, (value) => value * value));

// SCL starts by scoring all choices alike, so its slopes drown in rounding and among its ReLUs' kinks.
// The others have all of its layers, and its twin in PyTorch has to take the same steps.
const steep = Object.entries(models).filter(([name]) => name !== 'scl');

describe.each(steep)('%s', (_, model) => {
  test('the gradient of every weight agrees with finite differences', async () => {
    const { start: weights, at } = await objective((await selectEngine('onnx')).engine, model);
    const gradients = await at(weights);
    const random = seedrandom('directions');
    for (const name of Object.keys(model.weights)) {
      const { shape, data } = weights[name];
      const gradient = gradients[name].data;
      const length = norm(gradient) || 1;
      // Mostly uphill, so that the slope stands clear of float32 rounding.
      const direction = gradient.map((g) => g / length + (random() - 0.5) / data.length);
      const moved = async (by) => {
        const shifted = { shape, data: data.map((value, i) => value + by * direction[i]) };
        return (await at({ ...weights, [name]: shifted })).loss.data[0];
      };
      const analytic = sum(gradient, (g, i) => g * direction[i]);
      // A long step may cross a kink of a ReLU or a maximum, and a short one drowns in rounding.
      const errors = [];
      for (const step of [1e-2, 2e-3, 4e-4, 5e-5]) {
        const numeric = ((await moved(step)) - (await moved(-step))) / (2 * step);
        errors.push(Math.abs(numeric - analytic) / (Math.abs(analytic) + 2e-4));
      }
      expect([name, Math.min(...errors) < 0.03 || errors]).toEqual([name, true]);
    }
  });
});

describe.each(Object.entries(models))('%s', (_, model) => {
  test('onnx and wasm agree on the loss and every gradient, to 1e-3', async () => {
    const [onnx, wasm] = await Promise.all(
      ['onnx', 'wasm'].map(async (name) =>
        (await objective((await selectEngine(name)).engine, model)).at(),
      ),
    );
    expect(Object.keys(onnx)).toEqual(['loss', ...Object.keys(model.weights)]);
    for (const [name, { shape, data }] of Object.entries(wasm)) {
      expect(onnx[name].shape).toEqual(shape);
      const error = norm(data.map((value, i) => value - onnx[name].data[i]));
      // What all candidates of a choice share has a gradient of zero, but for rounding.
      expect(error).toBeLessThanOrEqual(1e-3 * norm(data) + 1e-7);
    }
  });
});
