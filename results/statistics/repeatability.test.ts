import { mean, randomNormal, range } from 'd3';
import seedrandom from 'seedrandom';
import { describeRepeatability, intraclass, repeatability } from './repeatability.js';
import { runWith, scipy } from './statistics.fixture.js';

const repeated = (...groups: number[][]) =>
  repeatability(runWith({ summary: { repeats: groups.map((fitness, id) => ({ id, fitness })) } }));

test.each(scipy.intraclass)('agrees with SciPy on $groups.length programs', (answer) => {
  const estimate = intraclass(answer.groups);
  for (const key of ['correlation', 'low', 'high']) {
    expect(estimate[key]).toBeCloseTo(answer[key], 8);
  }
});

test('recovers known variances, within its interval 95% of the time', () => {
  const noise = randomNormal.source(seedrandom('repeatability'))();
  const estimates = range(600).map(() =>
    intraclass(range(8).map(() => [2 * noise()].flatMap((own) => [own + noise(), own + noise()]))),
  );
  expect(mean(estimates, ({ betweenPrograms }) => betweenPrograms) / 4).toBeCloseTo(1, 1);
  expect(mean(estimates, ({ betweenSeeds }) => betweenSeeds)).toBeCloseTo(1, 1);
  const covered = mean(estimates, ({ low, high }) => Number(low <= 0.8 && 0.8 <= high));
  expect(Math.abs(covered - 0.95)).toBeLessThan(0.025);
});

test('fitness that follows the program alone scores 1, and the seed alone 0', () => {
  expect(repeated([1, 1], [2, 2])).toMatchObject({ correlation: 1, low: 1, betweenSeeds: 0 });
  expect(repeated([1, 2], [2, 1])).toMatchObject({ correlation: 0, low: 0, betweenPrograms: 0 });
});

test('is undefined without two programs, a repeat, or any spread', () => {
  expect(repeated()).toBeUndefined();
  expect(repeated([1, 2], [])).toBeUndefined();
  expect(repeated([1], [2])).toBeUndefined();
  expect(repeated([0.1, 0.1], [0.1, 0.1], [0.1, 0.1])).toBeUndefined();
  expect(repeatability({ ...runWith(), summary: undefined })).toBeUndefined();
  expect(describeRepeatability(undefined)).toMatch('unknown');
});

test('the description gives both variances', () => {
  expect(describeRepeatability(repeated([1, 2], [3, 4], [5, 6]))).toBe(
    'Repeatability of fitness is 0.88 (95% interval 0.00 to 1.00): variance 3.8 between ' +
      '3 programs, 0.50 between seeds.',
  );
});
