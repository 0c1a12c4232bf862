import { maxIndex, range } from 'd3';
import seedrandom from 'seedrandom';
import { compilePart } from '../../../dsl/index.js';
import {
  applyRule,
  findScene,
  measures,
  openJudge,
  quantities,
  quantitiesOf,
} from '../../../networks/index.js';
import { generateScene, renderScene, sceneTasks } from '../../../raven/index.js';
import { shortestParts } from '../../../synthesis/index.js';
import { quantifierOf } from './claims.js';
import { casesFor, sentenceOf } from './sentence.js';

const sceneOf = (task, index) => {
  const { shapes, yes } = generateScene(task, 1, index);
  return { scene: findScene(renderScene(shapes)), yes };
};
const parts = shortestParts(100);
const [ALL, PAIRS] = ['(group (each pick))', '(each (group (pick (another pick))))'];
const RED = '(group (each (if red pick)))';
const [no, yes] = [{ counts: [5, 0] }, { counts: [0, 5] }];
const names = { outputs: ['true'], classes: ['false', 'true'] };

/** Reads a formula as its words do, group by group, with none of the measures' arithmetic. */
function holds(formula, scene) {
  if (formula.op)
    return formula.of[formula.op === 'and' ? 'every' : 'some']((one) => holds(one, scene));
  const { part, measure, threshold } = formula.test;
  const groups = compilePart(part).groupsOn(scene);
  const isSo = (value) => Math.fround(value) > threshold === formula.isAbove;
  if (!measure.quantity) return isSo(measure.over === 'number' ? groups.length : groups.length % 2);
  const place = quantities.indexOf(measure.quantity);
  const values = groups
    .map((group) => quantitiesOf(scene, group)[place])
    .filter((x) => !Number.isNaN(x));
  if (measure.over !== 'range') return values[quantifierOf(formula)](isSo);
  return isSo(values.length > 0 ? Math.max(...values) - Math.min(...values) : 0);
}

test('what a sentence claims is what its rule does, for any tree and picture', () => {
  const random = seedrandom('trees');
  const anyOf = (items) => items[Math.floor(random() * items.length)];
  const scenes = range(12).map((i) => sceneOf(sceneTasks[i % sceneTasks.length], i).scene);
  const anyTest = (like) => {
    const { part = anyOf(parts), measure = anyOf(measures) } = random() < 0.3 ? like : {};
    const test = { part, measure, threshold: 0 };
    const stump = { kind: 'tags', trees: [{ test, above: yes, below: no }] };
    const [{ value, objects }] = applyRule(stump, [anyOf(scenes)]).reasons;
    return objects.length > 0 && value < 0.9 + 20 * !measure.quantity
      ? { ...test, threshold: value + 0.001 }
      : anyTest({});
  };
  const anyTree = (depth, like = {}) => {
    if (depth === 0 || random() < 0.15) return { counts: range(3).map(() => random()) };
    const test = anyTest(like);
    return { test, above: anyTree(depth - 1, test), below: anyTree(depth - 1, test) };
  };
  const outputs = ['a', 'b', 'c'];
  for (const tree of range(80).map(() => anyTree(3))) {
    const rule = { kind: 'classes', trees: [tree] };
    const { cases, otherwise } = casesFor(tree, outputs);
    expect(
      scenes.map((scene) => cases.find(({ when }) => holds(when, scene))?.label ?? otherwise),
    ).toEqual(scenes.map((scene) => maxIndex(applyRule(rule, [scene]).probabilities)));
    expect(sentenceOf(rule, { outputs })).not.toMatch(/undefined|NaN| {2}| [,;.]|\(group/);
  }
});

const test1 = (part, over, quantity, threshold) => ({
  part,
  measure: { over, quantity },
  threshold,
});
const widest = (aspect) => ({ kind: 'widest', aspect });

test.each([
  [
    test1(PAIRS, 'least', widest('gap'), 0.01),
    'no object touches another',
    'some object touches another',
  ],
  [
    test1(PAIRS, 'most', widest('hue'), 0.05),
    'some object does not have the same hue as some other object',
    'every object has the same hue as every other',
  ],
  [
    test1(ALL, 'most', widest('scale'), 0.5),
    'the objects are not all close in size (within a factor of 1.65)',
    'the objects are all close in size (within a factor of 1.65)',
  ],
  [
    test1(RED, 'most', { kind: 'count' }, 2.4),
    'there are at least three red objects',
    'there are at most two red objects',
  ],
  [
    test1(RED, 'least', { kind: 'bend' }, 0.01),
    'the red objects do not lie in a line (or there are fewer than three)',
    'the red objects lie in a line (and there are at least three)',
  ],
  [
    test1('(each (group (pick (nearest form pick))))', 'most', widest('form'), 0.06),
    'some object does not have the same shape as any other (turned or not)',
    'every object has the same shape as another (turned or not)',
  ],
  [
    test1(
      '(each (group (pick (outer pick))))',
      'least',
      { kind: 'lead', amount: 'brightness' },
      -0.05,
    ),
    'no object is darker than the object that holds it',
    'some object is darker than the object that holds it',
  ],
])('both sides of threshold %# are in words', (test, above, below) => {
  const said = (tree) => sentenceOf({ kind: 'tags', trees: [{ test, ...tree }] }, names);
  expect([said({ above: yes, below: no }), said({ above: no, below: yes })]).toEqual(
    [above, below].map((clause) => `The label is "true" when ${clause}; otherwise it is "false".`),
  );
});

test('idle branches are dropped, and classes, tags and odd panels have their own forms', () => {
  const [few, many] = [1.5, 3.5].map((threshold) =>
    test1(RED, 'most', { kind: 'count' }, threshold),
  );
  const idle = { test: test1(ALL, 'most', widest('hue'), 0.05), above: no, below: no };
  const trees = [{ test: few, above: { test: many, above: yes, below: idle }, below: no }, idle];
  expect(sentenceOf({ kind: 'tags', trees }, { outputs: ['hot', 'odd'] })).toBe(
    'The label "hot" applies when there are at least four red objects. The label "odd" never applies.',
  );
  const [a, b, c] = range(3).map((label) => ({ counts: range(3).map((i) => Number(i === label)) }));
  const tree = { test: few, below: a, above: { test: many, below: b, above: c } };
  expect(sentenceOf({ kind: 'classes', trees: [tree] }, { outputs: ['few', 'some', 'many'] })).toBe(
    'The label is "few" when there is at most one red object; if not, "many" when there are at least four red objects; otherwise it is "some".',
  );
  const terms = [{ ...few, reading: 'lowest', weight: 1 }];
  expect(sentenceOf({ kind: 'odd-one-out', terms }, names)).toBe(
    'The odd panel is the one where the number of red objects is lowest.',
  );
});

test('a fitted rule reads as the rule that made the pictures', () => {
  const cases = range(24).map((index) => sceneOf('colour-by-shape', index));
  const labels = Float32Array.from(cases, (one) => Number(one.yes));
  const judge = openJudge({
    kind: 'tags',
    outputs: 1,
    examples: cases.map(({ scene }) => [scene]),
    labels,
  });
  expect(sentenceOf(judge.fit(parts).rule, names)).toBe(
    'The label is "true" when objects alike in form always have the same colour; otherwise it is "false".',
  );
});
