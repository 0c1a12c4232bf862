import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3';
import { parseProgram } from '../../dsl/index.js';
import { encodeColourPng, generateScene, renderScene } from '../../raven/index.js';
import { folderMaker } from '../../raven/scratch.fixture.js';
import {
  chooseSetup,
  evolve,
  exportRun,
  partLibrary,
  predict,
  readRun,
  resolveSettings,
  train,
} from '../index.js';
import { runToEnd } from '../loop/steps.js';

const folder = folderMaker();
const SHORT = { population: 4, screen: { programs: 100, rounds: 2 } };

/** Pictures in a folder for each class. */
const pictures = (count, shapesOf) =>
  folder(
    Object.fromEntries(
      range(count).map((i) => {
        const { yes, shapes } = shapesOf(i);
        return [`${yes ? 'yes' : 'no'}/${i}.png`, encodeColourPng(renderScene(shapes))];
      }),
    ),
  );

const disc = (x, y, colour = 'red') => ({ kind: 'circle', colour, size: 8, turn: 0, x, y });
/** Two discs that touch, or that do not. */
const touching = (i) => {
  const [x, y] = [20 + 7 * i, 100 - 11 * (i % 7)];
  return { yes: i % 2, shapes: [disc(x, y), disc(x + (i % 2 ? 16 : 40), y, 'blue')] };
};

test('two pictures a class are all trained on, and give a champion that predicts and is exported', async () => {
  const [out, notices] = [join(folder(), 'run'), []];
  const settings = { ...SHORT, data: { folder: pictures(4, touching) } };
  await runToEnd(evolve({ out, settings, workers: 1, onNotice: (line) => notices.push(line) }));
  expect(notices).toEqual([expect.stringMatching(/^Regions: objects, since/)]);
  const run = readRun(out);
  expect(run.settings.data).toMatchObject({ train: 4, validation: 0, test: 0 });
  expect(run.summary.champion).toMatchObject({ train: 1, validation: NaN, test: NaN });
  const unseen = await predict(run, [pictures(6, (i) => touching(i + 4))]);
  expect(unseen.map(({ labels }) => labels[0])).toEqual(['no', 'no', 'no', 'yes', 'yes', 'yes']);
  const [onnx] = await exportRun(run, { formats: ['onnx'] });
  expect(readFileSync(onnx, 'latin1')).toContain('The input "scenes"');
});

test('evolution joins two parts that neither finds the rule alone', async () => {
  const out = join(folder(), 'run');
  const data = { task: 'sizes-and-sides', train: 40, validation: 0, test: 40 };
  const first = [
    '(most area (group (pick (least area pick))))',
    '(least x (group (pick (most x pick))))',
  ];
  const settings = { ...SHORT, iterations: 1, screen: { ...SHORT.screen, first }, data };
  await runToEnd(evolve({ out, settings, workers: 1 }));
  const { champion, controls, without } = readRun(out).summary;
  expect(champion.graph.parts).toHaveLength(2);
  expect(champion.test).toBeGreaterThan(0.94);
  for (const { test } of [controls.allPairs, ...without]) expect(test).toBeLessThan(0.85);
  expect(champion.fitness).toBeCloseTo(-champion.model.evidence - champion.primitives / 40, 5);
});

test("a program over objects is trained with a user's primitive", async () => {
  const module = `export default { biggest: { language: 'objects', type: 'T -> T', run: (machine) => machine.goTo(0) } };`;
  const primitives = join(folder({ 'own.mjs': module }), 'own.mjs');
  const data = { task: 'largest-blue', train: 16, validation: 16 };
  const program = parseProgram('(biggest (group pick))', partLibrary({ primitives }));
  expect((await train({ program, settings: { primitives, data } })).validation.accuracy).toBe(1);
});

test('a grid that the objects keep to gets cells, and one that they ignore does not', async () => {
  const chosen = async (path) =>
    (await chooseSetup({ data: { folder: path }, grid: { rows: 2, columns: 2 } })).settings.network;
  const tiled = (i) => ({
    yes: i % 2,
    shapes: [disc(32, 32), disc(96, 96, i % 2 ? 'red' : 'blue')],
  });
  expect(await chosen(pictures(12, tiled))).toBe('relational');
  expect(await chosen(pictures(24, (i) => generateScene('inside-alike', 0, i)))).toBe('scenes');
});

test.each([
  [{ regions: 'objects', network: 'relational' }, /are cells, not objects/],
  [{ regions: 'blobs' }, /Give auto, cells, objects/],
  [{ network: 'grounded', fitness: 'evidence' }, /Only a rule among objects has evidence/],
  [{ data: { validation: 0 } }, /data.validation cannot be 0 for the grounded network/],
])('%j is refused', (overrides, message) => {
  expect(() => resolveSettings(overrides)).toThrow(message);
});
