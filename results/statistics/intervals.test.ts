import { intervalOf } from './intervals.js';

// scipy.stats.binomtest(right, count).proportion_ci()
test.each([
  [96, 100, 0.9007, 0.989],
  [10, 10, 0.6915, 1],
  [0, 4, 0, 0.6024],
])('%i right of %i has the exact interval', (right, count, ...ends) =>
  expect(intervalOf('clopper-pearson', right / count, count)).toEqual(
    ends.map((end) => expect.closeTo(end, 3)),
  ),
);
