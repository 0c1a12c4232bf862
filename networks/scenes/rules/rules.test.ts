import { maxIndex, mean, range } from 'd3';
import seedrandom from 'seedrandom';
import { sceneOfFigures } from '../../../dsl/index.js';
import { randomScenes } from '../../encoders/drawings.fixture.js';
import { scenesOf } from '../table.js';
import { applyRule, openJudge, partsIn, sceneRuleSchema, testsIn } from './index.js';
import { measureOf } from './quantities.js';

const [SINGLES, ALL, LEFTMOST, HIGHEST] = [
  '(each (group pick))',
  '(group (each pick))',
  '(least x (group pick))',
  '(least y (group pick))',
];
const [RED, BLUE] = [[1, 0, 0], [0, 0, 1]]; // prettier-ignore
const disc = (x, y, more) => ({ x, y, radius: 0.05, colour: RED, corners: 0, ...more });

test('measures are what geometry says, and name the group that decided', () => {
  const scene = sceneOfFigures([disc(0.1, 0.1), disc(0.4, 0.1, { turn: 0.25 }), disc(0.4, 0.5)]);
  const groups = [[0, 1], [1, 2]]; // prettier-ignore
  const of = (over, quantity, some = groups) => measureOf({ over, quantity }, scene, some);
  const near = (value, objects) => ({ value: expect.closeTo(value, 5), objects });
  const apart = { kind: 'widest', aspect: 'place' };
  expect(of('most', apart)).toEqual(near(0.4, [1, 2]));
  expect(of('least', apart)).toEqual(near(0.3, [0, 1]));
  expect(of('range', apart)).toEqual(near(0.1, [1, 2, 0]));
  expect(of('least', { kind: 'lead', amount: 'y' })).toEqual(near(-0.4, [1, 2]));
  expect(of('least', { kind: 'turn' })).toEqual(near(-0.25, [1, 2]));
  expect(of('most', { kind: 'slope' })).toEqual(near(1, [1, 2]));
  expect(of('most', { kind: 'unevenness' }, [[0, 1, 2]])).toEqual(near(0.2, [0, 1, 2]));
  // With no group, none is above any threshold, and every one is.
  expect(of('most', apart, []).value).toBe(0);
  expect(of('least', apart, []).value).toBeGreaterThan(Math.SQRT2);
});

/** Scenes of three discs, with whether the leftmost and the highest are red. */
function coloured(count, seed) {
  const random = seedrandom(seed);
  return range(count).map(() => {
    const reds = range(3).map(() => random() < 0.65);
    const places = [[0.1, 0.5], [0.5, 0.1], [0.7, 0.7]]; // prettier-ignore
    const figures = places.map(([x, y], i) =>
      disc(x + 0.1 * random(), y + 0.1 * random(), { colour: reds[i] ? RED : BLUE }),
    );
    return { example: [sceneOfFigures(figures)], left: reds[0], top: reds[1] };
  });
}

function judgeOn(kind, cases, labelsOf) {
  const labels = cases.map(labelsOf);
  const examples = cases.map(({ example }) => example);
  return openJudge({
    kind,
    outputs: labels[0].length,
    examples,
    labels: Float32Array.from(labels.flat()),
  });
}

test.each([
  ['an "and"', 'tags', ({ left, top }) => [left && top]],
  ['two tags', 'tags', ({ left, top }) => [left, !top]],
  ['four classes', 'classes', ({ left, top }) => range(4).map((i) => i === 2 * left + top)],
])('a tree finds %s, with only the parts that it needs', (_, kind, labelsOf) => {
  const { rule } = judgeOn(kind, coloured(60, 'train'), labelsOf).fit([
    SINGLES,
    LEFTMOST,
    ALL,
    HIGHEST,
  ]);
  expect(partsIn(rule).sort()).toEqual([LEFTMOST, HIGHEST]);
  expect(sceneRuleSchema.parse(JSON.parse(JSON.stringify(rule)))).toEqual(rule);
  for (const one of coloured(30, 'test'))
    expect(applyRule(rule, one.example).probabilities.map((p) => p > 0.5)).toEqual(labelsOf(one));
});

test('two examples a class give a rule, whose cost is its evidence, and rivals that cost more', () => {
  const cases = [2, 2, 3, 3].map((count, i) => ({
    example: [sceneOfFigures(range(count).map((at) => disc(0.1 + 0.2 * at + 0.01 * i, 0.5)))],
    count,
  }));
  const judge = judgeOn('tags', cases, ({ count }) => [count === 3]);
  const { rule, cost } = judge.fit([SINGLES]);
  const test = { part: SINGLES, measure: { over: 'number' }, threshold: 2.5 };
  expect(rule.trees).toEqual([{ test, below: { counts: [2, 0] }, above: { counts: [0, 2] } }]);
  expect(cost - judge.fit([SINGLES], [0]).cost).toBeCloseTo(3);
  // Two pure leaves under Beta(0.15, 0.15), a measure of chance 10 in 27, and a gap in a span of 3.
  const leaves = -2 * Math.log((0.15 * 1.15) / (0.3 * 1.3));
  expect(cost).toBeCloseTo(
    3 + leaves + Math.log(27 / 10) + 1.5 * Math.log(3 / Math.log(31 / 21)),
    1,
  );
  const rivals = judge.rivals([SINGLES, ALL], 5);
  const spelt = rivals.map((rival) => JSON.stringify(testsIn(rival.rule.trees[0])));
  expect(new Set(spelt).size).toBe(5);
  expect(rivals.map((rival) => rival.cost)).toEqual(
    rivals.map((rival) => rival.cost).sort((a, b) => a - b),
  );
  expect(rivals[0].cost).toBeLessThanOrEqual(cost);
});

test('terms find the panel that matches no other, in any order of the panels', () => {
  const cases = scenesOf(randomScenes(30, 2, 'panels')).map(([usual, odd], i) => ({
    example: [usual, usual, usual].toSpliced(i % 4, 0, odd),
    answer: i % 4,
  }));
  const labelsOf = ({ answer }) => range(4).map((panel) => panel === answer);
  const { rule } = judgeOn('odd-one-out', cases.slice(0, 8), labelsOf).fit([SINGLES, ALL]);
  const chances = (example) => applyRule(rule, example).probabilities;
  expect(mean(cases, ({ example, answer }) => maxIndex(chances(example)) === answer)).toBe(1);
  const unlike = cases.slice(0, 4).map(({ example }) => example[0]);
  const reversed = chances(unlike.toReversed()).reverse();
  expect(chances(unlike)).toEqual(reversed.map((chance) => expect.closeTo(chance, 5)));
});
