import { range } from 'd3';
import { acrossSeeds } from './groups.js';

test.each([
  [2, 12.706],
  [5, 2.776],
  [6, 2.571],
  [10, 2.262],
  [31, 2.042],
])("%i seeds take Student's t of %f", (runs, t) => {
  // These have a standard error of 0.01 / runs.
  const { value, high } = acrossSeeds(range(runs).map((i) => (i === 0 ? 0.51 : 0.5)));
  expect((high! - value) / (0.01 / runs)).toBeCloseTo(t, 2);
});

test('one seed has no interval, and an interval stays within 0 and 1', () => {
  expect(acrossSeeds([0.9])).toEqual({ value: 0.9, runs: 1 });
  expect(acrossSeeds([0.5, 0.9])).toMatchObject({ low: 0, high: 1 });
});
