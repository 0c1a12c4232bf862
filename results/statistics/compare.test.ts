import { range } from 'd3';
import { baseLibrary, libraryToJson } from '../../dsl/index.js';
import { compare } from './compare.js';
import { runWith } from './statistics.fixture.js';

const runs = (seeds: number[], lift = 0, settings = {}) =>
  seeds.map((seed) =>
    runWith({ accuracy: 0.5 + seed / 20 + lift, settings: { ...settings, seed } }),
  );
const unfinished = (seed: number) => ({ ...runs([seed])[0], summary: undefined });
const notes = (...sides: Parameters<typeof compare>) => compare(...sides).warnings.join('\n');

describe('lists of runs', () => {
  test('pairing by seed finds a small steady gain that rank-sum misses', () => {
    const result = compare(runs(range(7), 0.01), runs([8, 6, 5, 4, 3, 2, 1], 0, { folds: 5 }));
    expect(result.unit).toBe('seed');
    expect(result.signedRank).toMatchObject({ pairs: 6, p: 1 / 32, shift: 0.01, effect: 1 });
    expect(result.rankSum.p).toBeGreaterThan(0.3);
    expect(result.differences).toEqual([{ setting: 'folds', a: ['3'], b: ['5'] }]);
    expect(result.warnings.join()).not.toMatch('too small');
  });

  test('without a shared seed there are no pairs', () => {
    const { signedRank, rankSum, warnings } = compare(runs(range(4)), runs(range(4, 8)));
    expect([signedRank, warnings]).toEqual([undefined, []]);
    expect(rankSum.p).toBeCloseTo(2 / 70, 12);
  });

  test('says when a sample is too small', () => {
    expect(notes(runs(range(5), 0.1), runs(range(5)))).toMatch(/small for signed-rank.*0\.0625/);
    expect(notes(runs([0, 1, 2]), runs([3, 4, 5]))).toMatch(/small for rank-sum.*0\.100/);
  });

  test('a run against a list counts as one seed', () => {
    expect(compare(runWith(), runs([1, 2]))).toMatchObject({ unit: 'seed', a: { values: [0.85] } });
  });

  test('names unfinished runs and mixed settings', () => {
    const text = notes([...runs([0]), ...runs([1], 0, { folds: 5 }), unfinished(2)], runs([0]));
    expect(text).toMatch('run-2 is unfinished, and is left out');
    expect(text).toMatch('folds varies within one side');
  });

  test('refuses a seed used twice, and a side with nothing finished', () => {
    expect(() => compare(runs([1, 1]), runs([1]))).toThrow('both have seed 1');
    expect(() => compare(runs([1]), [unfinished(1)])).toThrow('B has no finished run');
  });
});

describe('two runs', () => {
  const members = [0.7, 0.9, 0.8, 0.75, 0.85, 0.95];

  test('pairs members by their rank in fitness, and warns that they are related', () => {
    const result = compare(runWith({ members }), runWith({ members: members.toReversed() }));
    expect(result).toMatchObject({ unit: 'member', differences: [], a: { values: members } });
    expect(result.signedRank).toMatchObject({ pairs: 6, leastP: 1 / 32, effect: 0 });
    expect(result.b.runs[0].champion).toMatchObject({ program: 'p', test: 0.85 });
    expect(result.warnings[0]).toMatch('not independent');
  });

  test('sets members against baselines only where there are enough', () => {
    const result = compare(runWith({ members, baselines: [0.5, 0.55, 0.6] }), runWith());
    expect(result.signedRank).toBeUndefined();
    expect(result.a.againstBaselines).toMatchObject({ baselines: 3, effect: 1 });
    expect(result.b.againstBaselines).toBeUndefined();
    expect(result.warnings.join()).toMatch('too few members and baselines');
  });

  test('shows nested settings, the engine and the library, and warns of other data', () => {
    const settings = { seed: 1, library: libraryToJson(baseLibrary), data: { balance: true } };
    const result = compare(runWith(), { ...runWith({ settings }), engine: 'onnx' });
    const names = result.differences.map(({ setting }) => setting);
    expect(names).toEqual(['seed', 'engine', 'library', 'data.balance']);
    expect(result.warnings.join()).toMatch('different problems');
  });

  test('an unfinished run needs an iteration', () => {
    expect(notes(runWith(), unfinished(1))).toMatch('run-1 is unfinished');
    expect(() => compare(runWith(), { ...unfinished(1), iterations: [] })).toThrow('no iteration');
  });
});
