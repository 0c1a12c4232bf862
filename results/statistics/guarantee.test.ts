import { mean, min, randomBinomial, range } from 'd3';
import seedrandom from 'seedrandom';
import { upperBound } from './bounds.js';
import { describeGuarantee, guarantee } from './guarantee.js';
import { memberWith, runWith } from './statistics.fixture.js';

const problem = (kind: 'binary' | 'classes' | 'choice') => ({
  summary: { problem: { kind, outputs: ['a', 'b', 'c'], height: 8, width: 8 } },
});

test.each([
  ['one label', {}, 'clopper-pearson', 'image', 1200],
  ['classes', problem('classes'), 'clopper-pearson', 'image', 1200],
  ['choices', problem('choice'), 'clopper-pearson', 'image', 1200],
  ['several labels', problem('binary'), 'kl', 'image', 1200],
  ['correctness', { settings: { data: { task: 'correctness' } } }, 'kl', 'puzzle', 600],
  ['all-patterns', { settings: { data: { task: 'all-patterns' } } }, 'kl', 'puzzle', 600],
  ['balance', { settings: { data: { balance: true } } }, 'kl', 'pair', 600],
])('the bound for %s', (_, parts, method, unit, units) => {
  const result = guarantee(runWith(parts));
  expect(result).toMatchObject({ delta: 0.05, method, unit, test: { images: 1200, units } });
  expect(result.test.bound).toBeCloseTo(upperBound(method, 0.15, units, 0.05 / 6), 10);
});

test.each([
  ['brings its score along', 1],
  ['is retrained', 0],
])('counts every model scored on each set, when a survivor %s', (_, brought) => {
  const point = { images: 32, champion: 1, allPairs: 1, noEdges: 1, layout: 1, majority: 1 };
  const summary = { efficiency: [point, point], repeats: [{ id: 0, fitness: [1, 2] }] };
  const run = runWith({ baselines: [0.5, 0.5, 0.5], summary });
  const first = {
    ...run.iterations[0],
    next: [memberWith(0.8, 0, brought), memberWith(0.8, 2, 0)],
  };
  const second = {
    ...run.iterations[0],
    members: [memberWith(0.8, 0, brought + 1), memberWith(0.8, 2)],
  };
  const { test, validation } = guarantee({ ...run, iterations: [first, second] });
  expect(test.models).toBe(1 + 3 + 1 + 1 + 2 + 2 * 5);
  expect(validation.models).toBe(test.models + (2 + 1 + 1) + 2);
  expect(validation.bound).toBeGreaterThan(test.bound);
});

test('an unpaired image never helps the bound', () => {
  const bound = (test: number, accuracy: number) =>
    guarantee(runWith({ accuracy, settings: { data: { task: 'correctness', test } } })).test.bound;
  expect(bound(41, 37 / 41)).toBeCloseTo(bound(40, 36 / 40), 12);
  expect([bound(1, 1), bound(1, 0), bound(41, 0)]).toEqual([1, 1, 1]);
});

test.each(['constant-color', 'correctness'])('the images needed suffice for %s', (task) => {
  const run = (test: number) => runWith({ settings: { data: { task, test } } });
  const { needed } = guarantee(run(1200), { epsilon: 0.02 });
  expect(guarantee(run(needed.atMeasuredError)).test.bound).toBeLessThanOrEqual(0.17);
  expect(guarantee(run(needed.atMeasuredError - 2)).test.bound).toBeGreaterThan(0.17);
  expect(needed.atNoError).toBeLessThan(needed.atMeasuredError);
  expect(needed.atAnyError).toBeGreaterThan(needed.atMeasuredError);
});

describe('coverage, by simulation', () => {
  const [images, truth, delta, models] = [200, 0.3, 0.1, 40];
  const binomial = (seed: string, trials: number) =>
    randomBinomial.source(seedrandom(seed))(trials, truth);
  const failures = (errors: number[], boundOf: (error: number) => number) => {
    const bounds = new Map([...new Set(errors)].map((error) => [error, boundOf(error)]));
    return mean(errors, (error) => Number(bounds.get(error) < truth));
  };
  const ours = (task: string) => (error: number) => {
    const settings = { data: { task, test: images } };
    const run = runWith({ settings, accuracy: 1 - error, baselines: Array(models - 5).fill(0.5) });
    return guarantee(run, { delta }).test.bound;
  };
  const plain = (level: number) => (error: number) =>
    upperBound('clopper-pearson', error, images, level);

  test('holds for the best of many models, where an uncorrected bound does not', () => {
    const draw = binomial('best', images);
    const errors = range(4000).map(() => min(range(models), () => draw()) / images);
    expect(failures(errors, ours('constant-color'))).toBeLessThanOrEqual(delta);
    expect(failures(errors, ours('constant-color'))).toBeGreaterThan(delta / 3);
    expect(failures(errors, plain(delta))).toBeGreaterThan(0.9);
  });

  test("holds when a puzzle's images err together, where a bound over images does not", () => {
    const draw = binomial('twins', images / 2);
    const errors = range(4000).map(() => (2 * min(range(models), () => draw())) / images);
    expect(failures(errors, ours('correctness'))).toBeLessThanOrEqual(delta);
    expect(failures(errors, plain(delta / models))).toBeGreaterThan(3 * delta);
  });
});

test('the description rounds the bound up and names its method', () => {
  const result = guarantee(runWith(), { delta: 0.001 });
  expect(describeGuarantee({ ...result, test: { ...result.test, bound: 0.1901 } })).toBe(
    "With 99.9% confidence the champion's true error is at most 0.191 (measured 0.150; " +
      'Clopper-Pearson over 1200 test images, corrected for 6 models).',
  );
});

test('refuses an unfinished run, and options out of range', () => {
  expect(() => guarantee({ ...runWith(), summary: undefined })).toThrow('no champion yet');
  for (const value of [0, 1, NaN]) {
    expect(() => guarantee(runWith(), { delta: value })).toThrow(`delta cannot be ${value}`);
    expect(() => guarantee(runWith(), { epsilon: value })).toThrow(`epsilon cannot be ${value}`);
  }
});
