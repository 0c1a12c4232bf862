import { range, sum } from 'd3';
import { unitsForAnyError, unitsForError, upperBound } from './bounds.js';
import { scipy } from './statistics.fixture.js';

test.each(scipy.bounds)(
  'agrees with SciPy: $errors of $units at $delta',
  ({ errors, units, delta, binomial, kl }) => {
    expect(upperBound('clopper-pearson', errors / units, units, delta)).toBeCloseTo(binomial, 8);
    expect(upperBound('kl', errors / units, units, delta)).toBeCloseTo(kl, 8);
  },
);

describe.each(['clopper-pearson', 'kl'] as const)('%s', (method) => {
  test('fails with chance at most delta, whatever the true error', () => {
    const units = 30;
    const bounds = range(units + 1).map((errors) => upperBound(method, errors / units, units, 0.1));
    const choose = (k: number): number => (k === 0 ? 1 : (choose(k - 1) * (units - k + 1)) / k);
    const failure = (p: number) =>
      sum(bounds, (bound, k) => (bound < p ? choose(k) * p ** k * (1 - p) ** (units - k) : 0));
    // Failure is likeliest just above a bound.
    const worst = Math.max(...bounds.slice(0, -1).map((bound) => failure(bound + 1e-12)));
    expect(worst).toBeCloseTo(0.1, 8);
  });

  test.each([
    [0, 0.05],
    [0.15, 0.02],
    [0.5, 0.1],
    [0.3, 0.001],
  ])('counts the fewest units at error %d for a margin of %d', (error, epsilon) => {
    const units = unitsForError(method, error, epsilon, 0.001);
    expect(upperBound(method, error, units, 0.001)).toBeLessThanOrEqual(error + epsilon);
    expect(upperBound(method, error, units - 1, 0.001)).toBeGreaterThan(error + epsilon);
    expect(units).toBeLessThanOrEqual(unitsForAnyError(epsilon, 0.001));
  });

  test('with no error, 59 units give 0.05 at 95%', () => {
    expect(unitsForError(method, 0, 0.05, 0.05)).toBe(59);
  });
});
