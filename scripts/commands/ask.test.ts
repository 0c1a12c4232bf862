import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range, sum } from 'd3';
import { readRun, rivalsOf } from '../../population/index.js';
import { encodeColourPng, generateScene, renderScene } from '../../raven/index.js';
import { call, callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';

const scratch = scratchFolder();
const [data, fresh, out, config] = ['data', 'new', 'run', 'config.json'].map((name) =>
  join(scratch, name),
);
const CELLS = 'population/store/version-3';

function write(index, folderFor) {
  const { shapes, yes } = generateScene('colour-by-shape', 1, index);
  mkdirSync(folderFor(yes), { recursive: true });
  writeFileSync(join(folderFor(yes), `${index}.png`), encodeColourPng(renderScene(shapes)));
}

let result;
beforeAll(async () => {
  for (const index of range(4)) write(index, (yes) => join(data, yes ? 'yes' : '<no>'));
  for (const index of range(4, 20)) write(index, () => fresh);
  writeFileSync(
    config,
    JSON.stringify({ population: 2, iterations: 1, screen: { programs: 60, rounds: 1 } }),
  );
  result = await callJson(
    'evolve',
    '--data',
    data,
    '--regions',
    'objects',
    '--config',
    config,
    '--workers',
    '1',
    '--out',
    out,
  );
});

test('four pictures leave rivals, which the report and inspect give under the rule', async () => {
  const { rule, rivals } = result.champion;
  expect(rule).toMatch(/^The label is "yes" when .*; otherwise it is "<no>"\.$/);
  expect(rivals.length).toBeGreaterThan(1);
  expect(new Set([rule, ...rivals.map((one) => one.rule)]).size).toBe(rivals.length + 1);
  expect(Math.min(...rivals.map(({ disagreement }) => disagreement))).toBeGreaterThanOrEqual(0.1);
  expect(result.posterior.weight + sum(rivals, ({ weight }) => weight)).toBeLessThan(1.001);

  const inspected = (await call('inspect', out)).stdout.replace(/\s+/g, ' ');
  expect(inspected.startsWith(`${rule} The 4 training examples cannot tell this rule from`)).toBe(
    true,
  );
  const page = readFileSync(join(out, 'report.html'), 'utf8');
  expect(page.match(/<image /g)).toHaveLength(4);
  expect(page).not.toMatch(/<no>|NaN/);
});

test('ask names pictures on which the rules part, with the answers that predict gives', async () => {
  const { rules, images, questions } = await callJson('ask', out, fresh, '--count', '3');
  expect([rules[0], images, new Set(questions.map(({ image }) => image)).size]).toEqual([
    result.champion.rule,
    16,
    3,
  ]);
  expect(new Set(questions[0].answers.flat()).size).toBe(2);
  const { predictions } = await callJson('predict', out, ...questions.map(({ image }) => image));
  expect(questions.map(({ answers }) => answers[0])).toEqual(
    predictions.map(({ labels }) => labels),
  );
});

test('an explanation gives the value that decided, and rings its objects in a file of its own', async () => {
  const image = join(fresh, '5.png');
  const { predictions } = await callJson('predict', out, image, fresh, '--explain', '--out', fresh);
  const [{ labels, explanation }, again] = predictions.filter((one) => one.image === image);
  const [{ value, threshold }] = explanation.tests;
  const [tree] = result.champion.model.rule.trees;
  // With no group, the least is above any threshold.
  const isAbove = value === null ? tree.test.measure.over === 'least' : value > threshold;
  const [without, withIt] = tree[isAbove ? 'above' : 'below'].counts;
  expect([labels, explanation.labels]).toEqual(Array(2).fill([withIt > without ? 'yes' : '<no>']));
  expect([explanation.picture, again.explanation.picture]).toEqual(
    ['5.png.svg', '5.png-2.svg'].map((name) => join(fresh, name)),
  );
  const lines = (one) => readFileSync(one.picture, 'utf8').split('<polygon').length - 1;
  const all = predictions.map((one) => one.explanation);
  // A ring is a light line inside a dark one.
  expect(all.map(lines)).toEqual(all.map(({ tests }) => 2 * tests[0].objects.length));
  expect(sum(all, lines)).toBeGreaterThan(8);
});

test('a run over cells has members for rivals, and no rule to ask by or explain', async () => {
  for (const args of [
    ['ask', CELLS, fresh],
    ['predict', CELLS, fresh, '--explain'],
  ])
    expect(await callError(...args)).toMatch(/needs a rule among objects.*--regions objects/);
  const run = readRun(CELLS);
  const { champion } = run.summary;
  const other = (id, relations, loss) => ({
    ...champion,
    id,
    graph: { relations },
    fitness: champion.fitness - loss,
  });
  const members = [
    champion,
    other(90, [[[0, 1]]], 0),
    other(91, [[[0, 2]]], 1),
    other(92, champion.graph.relations, 0),
  ];
  expect(rivalsOf({ ...run, iterations: [{ members }] })).toMatchObject([
    { rule: expect.stringMatching(/^It compares /), weight: expect.closeTo(1 / 3) },
  ]);
});
