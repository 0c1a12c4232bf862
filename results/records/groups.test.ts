import { range } from 'd3';
import { baseLibrary, libraryToJson, withWeights } from '../../dsl/index.js';
import { acrossSeeds, groupBySettings } from './groups.js';
import { historyOf } from './history.js';
import { runWith } from '../statistics/statistics.fixture.js';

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

test('runs are grouped by every setting but the seed, and named by what tells them apart', () => {
  const groupsOf = (...all) =>
    groupBySettings(all.map((settings) => historyOf(runWith({ settings })))).map(
      ({ name, histories }) => [name, histories.length],
    );
  expect(
    groupsOf({ seed: 1 }, { seed: 2 }, { data: { holdOut: { layout: 'center_single' } } }),
  ).toEqual([
    ['data.holdOut.layout=unset', 2],
    ['data.holdOut.layout=center_single', 1],
  ]);
  const libraries = [baseLibrary, withWeights(baseLibrary, range(10))].map(libraryToJson);
  const named = [expect.stringMatching(/^library=digest/), 1];
  expect(groupsOf(...libraries.map((library) => ({ library })))).toEqual([named, named]);
});
