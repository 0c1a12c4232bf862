import { randomUUID } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inventions, libraryToJson } from '../../dsl/index.js';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { evolve } from './evolve.js';
import { contentsOf, tiny, tinyRun } from '../run.fixture.js';
import { readRun } from '../store/run.js';
import { readStatus } from '../store/status.js';

const scratch = scratchFolder();
const first = join(scratch, 'first');
const settings = { efficiency: [12, 24], repeats: 2 };
let run;
beforeAll(async () => (run = await tinyRun(first, settings)));

function copy(name) {
  cpSync(first, join(scratch, name), { recursive: true });
  return join(scratch, name);
}

test('a finished run holds its records and nothing temporary', () => {
  expect(readdirSync(first).sort()).toEqual([
    'champion.safetensors',
    'iterations',
    'run.json',
    'split.json',
    'summary.json',
  ]);
  const { champion, efficiency, repeats, trainings } = run.summary;
  expect(champion).toMatchObject({
    id: run.iterations[2].members[0].id,
    test: efficiency[1].champion,
  });
  expect(champion.validation).toBe(run.iterations[2].members[0].validation);
  expect(repeats.map(({ fitness }) => new Set(fitness).size)).toEqual([2, 2]);
  expect(trainings).toBe((6 + 3 + 3) * 4);
});

test('two workers, an abort and a resume give the same bytes as one worker', async () => {
  const out = join(scratch, 'aborted');
  const controller = new AbortController();
  const statuses = [];
  const onProgress = (stage, done) => {
    statuses.push(readStatus(out));
    if (stage.startsWith('iteration 2') && done === 7) controller.abort(new Error('enough'));
  };
  const options = { workers: 2, signal: controller.signal, onProgress };
  await expect(tinyRun(out, settings, options)).rejects.toThrow('enough');
  expect(statuses.at(-1)).toMatchObject({ workers: 2 });
  expect(readStatus(out)).toBeUndefined();
  expect(readRun(out).iterations).toHaveLength(1);
  expect(readdirSync(join(out, 'pending')).length).toBeGreaterThan(0);

  await tinyRun(out, settings, { workers: 2, resume: true });
  expect(contentsOf(out)).toEqual(contentsOf(first));
});

test('nothing that exists is overwritten', async () => {
  const before = contentsOf(first);
  await expect(tinyRun(first)).rejects.toThrow('already holds a run. Add --resume');
  await expect(tinyRun(first, { seed: 1 }, { resume: true })).rejects.toThrow('seed is 0, not 1');
  const kept = copy('kept');
  writeFileSync(join(kept, 'summary.json.2024'), 'a backup');
  writeFileSync(join(kept, `summary.json.partial-${randomUUID()}`), 'a killed write');
  await tinyRun(kept, settings, { resume: true });
  expect(contentsOf(kept)).toEqual({ ...before, 'summary.json.2024': 'a backup' });
  expect(contentsOf(first)).toEqual(before);

  const other = join(scratch, 'other');
  mkdirSync(other);
  writeFileSync(join(other, 'notes.txt'), 'mine');
  await expect(tinyRun(other, {}, { resume: true })).rejects.toThrow('is not empty');
  await expect(tinyRun(join(other, 'notes.txt'))).rejects.toThrow('already exists');
  expect(contentsOf(other)).toEqual({ 'notes.txt': 'mine' });
});

test('a second process is refused while a run is going', async () => {
  const out = join(scratch, 'busy');
  const running = evolve({ out, settings: tiny, workers: 1 });
  await running.next();
  await expect(tinyRun(out, {}, { resume: true })).rejects.toThrow('Another process is running');
  await running.return();
});

test('damaged and newer files are named', () => {
  const folder = copy('damaged');
  const path = join(folder, 'iterations', '002', 'members.json');
  const text = readFileSync(path, 'utf8');
  const reading = (content) => {
    writeFileSync(path, content);
    return () => readRun(folder);
  };
  expect(reading(text.slice(0, 500))).toThrow(`${path} is not valid JSON`);
  expect(reading(text.replace('"fitness"', '"fatness"'))).toThrow('damaged at members[0].fitness');
  expect(reading(text.replace('"version": 1', '"version": 2'))).toThrow('Upgrade gssnn');
  expect(reading('')).toThrow('delete summary.json and the iterations from 2 on');
  rmSync(path);
  expect(() => readRun(folder)).toThrow(`Cannot read ${path}`);
});

test('a run does not resume on other images', async () => {
  const folder = copy('changed');
  rmSync(join(folder, 'summary.json'));
  const split = readFileSync(join(folder, 'split.json'), 'utf8');
  writeFileSync(join(folder, 'split.json'), split.replace('"digest": "', '"digest": "0'));
  await expect(tinyRun(folder, settings, { resume: true })).rejects.toThrow('have changed');
});

test("the paper network evolves on wasm, from another run's library", async () => {
  const { library } = run.iterations.at(-1);
  const { iterations, summary, engine } = await tinyRun(join(scratch, 'paper'), {
    ...{ preset: 'paper', engine: 'wasm', population: 4, iterations: 2 },
    library: libraryToJson(library),
    data: { task: 'all-patterns', train: 8 },
    paper: { patch: 64, channels: 8, heads: 1, headWidth: 4, mlpWidth: 8, graphWidth: 128 },
  });
  expect(engine).toBe('wasm');
  expect(iterations[0].members.some(({ named }) => named.includes('fn_'))).toBe(true);
  const bodies = (from) => inventions(from).map(({ term }) => term);
  expect(bodies(iterations[1].library)).toEqual(expect.arrayContaining(bodies(library)));
  expect(summary.controls.baseline.models[0]).not.toEqual(summary.controls.noEdges.models[0]);
});
