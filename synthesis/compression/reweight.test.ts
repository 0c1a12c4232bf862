import { baseLibrary } from '../../dsl/index.js';
import { reweight } from '../index.js';
import { program } from '../libraries.fixture.js';

const programs = [program('push push push add connect')];
const logs = (library) =>
  Object.fromEntries(library.entries.map((e) => [e.name, e.logProbability]));

test('with no bound, the weights are the counts plus one', () => {
  const { push, move } = logs(reweight(baseLibrary, programs, { maxDiff: Infinity }));
  expect(Math.exp(push)).toBeCloseTo(4 / 16);
  expect(Math.exp(move)).toBeCloseTo(1 / 16);
});

test('the bound narrows the spread, keeps the order, and leaves a distribution', () => {
  const weights = logs(reweight(reweight(baseLibrary, programs), programs));
  expect(weights.push - weights.move).toBeCloseTo(0.5);
  expect(weights.add - weights.move).toBeCloseTo(0.25);
  expect(Object.values(weights).reduce((sum, log) => sum + Math.exp(log), 0)).toBeCloseTo(1);
});

test('no programs, or no room to differ, give equal weights', () => {
  expect(logs(reweight(baseLibrary, []))).toEqual(logs(baseLibrary));
  expect(logs(reweight(baseLibrary, programs, { maxDiff: 0 }))).toEqual(logs(baseLibrary));
  expect(() => reweight(baseLibrary, programs, { maxDiff: -1 })).toThrow(/maxDiff/);
});
