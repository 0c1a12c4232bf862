import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { mean, range } from 'd3';
import seedrandom from 'seedrandom';
import { parseProgram, runProgram } from '../../dsl/index.js';

import { draw } from '../../networks/encoders/drawings.fixture.js';
import { encodeColourPng } from '../../raven/index.js';

import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { exportRun } from '../champion/export.js';
import { predict } from '../champion/predict.js';
import { contentsOf } from '../run.fixture.js';
import { combineOverrides } from '../settings/settings.js';
import { readRun } from '../store/run.js';
import { train } from '../training/train-one.js';
import { evolve } from './evolve.js';

const { InferenceSession, Tensor } = createRequire(import.meta.url)('onnxruntime-node');
const scratch = scratchFolder();
const grid = { rows: 2, columns: 4 };
const MIRROR = '(orbit down (orbit right (group (orbit mirror pick))))';
/** Three hues of one brightness, which a grey picture could not tell apart. */
const HUES = [[200, 60, 60], [60, 131, 60], [78, 90, 230]]; // prettier-ignore
const pictures = new Map();

/** In a yes, each disc has the hue of its mirror image. A no has one disc of another hue. */
function writeFolder() {
  const random = seedrandom('discs');
  const below = (count) => Math.floor(count * random());
  for (const i of range(100)) {
    const hues = range(2)
      .flatMap(() => [below(3), below(3)])
      .flatMap((hue, at, all) => (at % 2 ? [hue, hue, all[at - 1]] : hue));
    if (i % 2) hues[below(8)] += 1 + below(2);
    const discs = hues.map((hue, cell) => ({
      x: 18 * (cell % 4) + 9,
      y: 18 * Math.floor(cell / 4) + 9,
      radius: 4 + 3 * random(),
      colour: HUES[hue % 3],
    }));
    const folder = join(
      scratch,
      'discs',
      i < 72 ? 'train' : i < 76 ? 'val' : 'test',
      i % 2 ? 'no' : 'yes',
    );
    mkdirSync(folder, { recursive: true });
    const [path, picture] = [join(folder, `${i}.png`), draw(72, 36, discs)];
    writeFileSync(path, encodeColourPng(picture));
    if (i >= 76) pictures.set(path, picture);
  }
  return join(scratch, 'discs');
}

const settings = {
  grid,
  population: 4,
  iterations: 2,
  repeats: 0,
  efficiency: [],
  fitness: 'hold-out',
  trialEpochs: 1,
  screen: { programs: 120, rounds: 2 },
  training: { epochs: 2 },
  data: { folder: writeFolder() },
};

async function finish(name, overrides = {}, options = { workers: 1 }) {
  const out = join(scratch, name);
  const iterations = evolve({ out, settings: combineOverrides(settings, overrides), ...options });
  while (!(await iterations.next()).done);
  return readRun(out);
}

const setsOf = (relations) =>
  relations.map((groups) => groups.map((group) => group.toSorted().join('')).sort());

let run;
beforeAll(async () => {
  run = await finish('evolved', { relational: { encoder: 'pixels' } });
});

test('evolution finds a symmetry of colours, which no control explains', () => {
  const { champion, controls, screened } = run.summary;
  expect(setsOf(champion.graph.relations)).toEqual([['03', '12', '47', '56']]);
  expect(runProgram(parseProgram(champion.program), { grid }).graph).toEqual(champion.graph);
  expect(champion.test).toBe(1);
  for (const name of ['allPairs', 'oneGroup', 'noEdges'])
    expect(controls[name].test).toBeLessThan(0.85);
  expect(screened).toBe(240);
  expect(run.iterations[0].members.map(({ discarded }) => discarded)).toEqual([
    false,
    false,
    true,
    true,
  ]);
});

test('no program is scored twice, and no member keeps a relation that adds nothing', () => {
  expect(new Set(run.iterations.flatMap(({ screened }) => screened.match(/\S+/g) ?? [])).size).toBe(
    240,
  );
  const withMirror = run.iterations
    .flatMap(({ members }) => members.map(({ graph }) => setsOf(graph.relations)))
    .filter((relations) => relations.some((groups) => groups.join() === '03,12,47,56'));
  expect(withMirror.map(({ length }) => length)).toEqual([1, 1]);
});

test('a run that is resumed on more workers ends with the same bytes', async () => {
  cpSync(run.folder, join(scratch, 'resumed'), { recursive: true });
  for (const path of ['summary.json', 'champion.safetensors', 'iterations/002']) {
    rmSync(join(scratch, 'resumed', path), { recursive: true });
  }
  const resumed = await finish('resumed', {}, { resume: true, workers: 2 });
  expect(contentsOf(resumed.folder)).toEqual(contentsOf(run.folder));
});

async function exported(finished, input) {
  const [paths, notices] = [[...pictures.keys()], []];
  const out = join(scratch, `export-${input}`);
  const segment = input === 'objects' ? paths : undefined;
  await exportRun(finished, {
    out,
    batch: paths.length,
    segment,
    onNotice: (line) => notices.push(line),
  });
  const { data, shape } = segment
    ? JSON.parse(readFileSync(join(out, 'objects.json'), 'utf8'))
    : {
        data: [...pictures.values()].flatMap(({ pixels }) => [...pixels]),
        shape: [paths.length, 36, 72, 3],
      };
  const session = await InferenceSession.create(join(out, 'champion.onnx'));
  const { probabilities } = await session.run({
    [input]: new Tensor(Float32Array.from(data), shape),
  });
  await session.release();
  const chances = (await predict(finished, paths)).map(({ probabilities: [chance] }) => chance);
  expect([...probabilities.data]).toEqual(chances.map((chance) => expect.closeTo(chance, 4)));
  const loss = mean(chances, (chance, i) => -Math.log(i % 2 ? 1 - chance : chance));
  expect(loss).toBeCloseTo(finished.summary.champion.model.test.loss, 4);
  return notices.join();
}

test('with the pixels encoder, predict and the ONNX model agree from raw images', async () => {
  expect(await exported(run, 'images')).toContain('[24, 36, 72, 3]');
});

test('random search scores as many programs, takes included ones, and exports a reader of objects', async () => {
  const relational = { encoder: 'objects', foci: 2 };
  const random = await finish('random', { strategy: 'random', include: [MIRROR], relational });
  const { screened, trainings } = random.summary;
  expect([screened, trainings]).toEqual([run.summary.screened, run.summary.trainings]);
  const included = random.iterations[0].members.find(({ origin }) => origin === 'inclusion');
  expect(included).toMatchObject({ encoder: 'objects', primitives: 8, validation: 1 });
  expect(await exported(random, 'objects')).toContain('segmentation cannot go inside');
});

test('train takes a grid program, and refuses it for another network', async () => {
  const program = parseProgram(MIRROR);
  const { encoder, validation } = await train({ program, settings: { data: settings.data, grid } });
  expect([['objects', 'pixels'].includes(encoder), validation.accuracy]).toEqual([true, 1]);
  await expect(train({ program, settings: { network: 'grounded' } })).rejects.toThrow(
    '--network relational',
  );
});
