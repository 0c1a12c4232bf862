import fc from 'fast-check';
import { interruptible } from '../engines/engine.js';
import { selectEngine } from '../engines/select.js';
import { graph, noiseExamples, tinyPaper } from '../models.fixture.js';
import { paperModel } from '../paper/index.js';
import { bestCheck, hasStalled } from './stopping.js';
import { fit } from './train.js';

const problem = { height: 12, width: 12, outputs: 2, kind: 'binary' };
// It has dropout, and its rate depends on the losses so far.
const model = paperModel(tinyPaper, problem, graph);
const examples = noiseExamples(problem, 11);
const training = {
  epochs: 40,
  batchSize: 4,
  learningRate: 0.01,
  weightDecay: 0.01,
  schedule: 'plateau',
};
const { engine } = await selectEngine('onnx');

const checksOf = (...pairs) =>
  pairs.map(([accuracy, loss], i) => ({ epoch: i + 1, accuracy, loss }));

test('the best check is the most accurate, and a falling loss alone buys time', () => {
  expect(bestCheck(checksOf([0.2, 1], [0.5, 3], [0.5, 2], [0.5, 2], [0.4, 0]))).toBe(2);
  expect(hasStalled(checksOf([0.5, 1], [0.4, 2], [0.4, 2]), 2)).toBe(true);
  expect(hasStalled(checksOf([0.5, 1], [0.4, 2], [0.4, 2]), 3)).toBe(false);
  expect(hasStalled(checksOf([0.5, 1], [0.4, 0.9], [0.4, 2]), 2)).toBe(false);
});

test('a training stops when validation stalls, and keeps the weights of its best check', async () => {
  const seen = [];
  const accuracies = [0.3, 0.6, 0.5, 0.4, 0.9];
  const validate = async (weights) => ({ accuracy: accuracies[seen.push(weights) - 1], loss: 1 });
  const stopping = { every: 3, patience: 2, validate };
  const trained = await fit(engine, model, examples, { training, seed: 's', stopping });
  expect(trained.checks.map(({ epoch }) => epoch)).toEqual([3, 6, 9, 12]);
  const six = await fit(engine, model, examples, {
    training: { ...training, epochs: 6 },
    seed: 's',
  });
  expect(trained.weights).toEqual(six.weights);
  expect(trained.weights).not.toEqual(seen[3]);
});

test('a training that is stopped after any steps goes on to the same result', async () => {
  const validate = async (weights) => {
    const [value] = Object.values(weights)[0].data;
    return { accuracy: Math.sin(1e3 * value), f1: 0, loss: Math.cos(1e3 * value) };
  };
  const options = { training, seed: 's', stopping: { every: 2, patience: 9, validate } };
  const whole = await fit(engine, model, examples, options);
  const steps = 3 * whole.curve.length;
  expect(steps).toBeGreaterThan(60);
  const stops = fc.uniqueArray(fc.integer({ min: 1, max: steps - 1 }), { minLength: 2 });
  const property = fc.asyncProperty(stops, async (after) => {
    let [saved, trained, taken] = [undefined, undefined, 0];
    while (!trained) {
      const stop = new Int32Array(1);
      const save = async (checkpoint) => void (saved = structuredClone(checkpoint));
      trained = await fit(interruptible(engine, stop), model, examples, {
        ...options,
        saver: { saved, isDue: () => false, save },
        onStep: (_, step) => (taken++, (stop[0] = Number(after.includes(step)))),
      }).catch((error) => expect(error.message).toMatch(/stopped/));
    }
    expect(JSON.stringify(trained)).toBe(JSON.stringify(whole));
    expect(taken).toBe(steps);
  });
  await fc.assert(property, { seed: 1, numRuns: 3, examples: [[[6, 12, 13]]] });
});
