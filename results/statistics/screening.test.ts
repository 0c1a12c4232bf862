import { describeScreening, screening, spearman } from './screening.js';
import { memberWith, runWith } from './statistics.fixture.js';

test('Spearman correlates ranks, and ties share theirs', () => {
  expect(spearman([1, 2, 3], [900, 10, -4])).toBeCloseTo(-1, 12);
  // Centred ranks: -2 -1 0 1 2 and -2 -1 0.5 2 0.5.
  expect(spearman([1, 2, 3, 4, 5], [5, 6, 7, 8, 7])).toBeCloseTo(8 / Math.sqrt(10 * 9.5), 12);
  expect(spearman([1, 2], [3, 3])).toBeNaN();
  expect(() => spearman([1], [1, 2])).toThrow('as many of each');
});

test('a survivor counts once, and scores that never vary give no correlation', () => {
  const run = runWith();
  const iteration = (ids: number[], screened: string) => ({
    ...run.iterations[0],
    members: ids.map((id) => ({ ...memberWith(0.5, id), cheapScore: -1 })),
    screened,
  });
  const iterations = [iteration([0, 1], 'a b c'), iteration([0, 2], 'd')];
  const found = screening({ ...run, iterations, summary: undefined })!;
  expect(found).toEqual({ programs: 4, trained: 3, spearman: null });
  expect(describeScreening(found)).toContain('unknown');
  expect(screening(run)).toBeUndefined();
});
