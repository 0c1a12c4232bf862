// The folder beside this file was written by the first release, and stays as it is.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { mean } from 'd3';
import { libraryToJson, parseProgram, runProgram } from '../../dsl/index.js';
import { encodePng } from '../../raven/index.js';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { predict } from '../champion/predict.js';
import { loadData } from '../data/load.js';
import { evolve } from '../loop/evolve.js';
import { startLibrary } from '../loop/start.js';
import { setupOf } from '../settings/request.js';
import { readRun } from './run.js';

const folder = fileURLToPath(new URL('version-1', import.meta.url));
const scratch = scratchFolder();

test('its programs build their graphs, and its weights give the recorded loss', async () => {
  const run = readRun(folder);
  const { members, library } = run.iterations[1];
  for (const { named, graph } of members)
    expect(runProgram(parseProgram(named, library)).graph).toEqual(graph);

  expect(libraryToJson(startLibrary(run.settings)).entries.at(-1).type).toBe(
    'T -> T -> T -> T -> T',
  );

  const { ids, tables, labels } = (await loadData(setupOf(run.settings))).test;
  const pixels = tables.pixels.data;
  const paths = ids.map((id) => join(scratch, `${id}.png`));
  paths.forEach((path, i) =>
    writeFileSync(path, encodePng(pixels.subarray(i * 128 ** 2, (i + 1) * 128 ** 2), 128, 128)),
  );
  const losses = (await predict(run, paths)).map(
    ({ probabilities: [p] }, i) => -Math.log(labels[i] ? p : 1 - p),
  );
  expect(mean(losses)).toBeCloseTo(run.summary.champion.model.test.loss, 4);
});

test('it resumes', async () => {
  const out = join(scratch, 'resumed');
  cpSync(folder, out, { recursive: true });
  for (const path of ['summary.json', 'iterations/002'])
    rmSync(join(out, path), { recursive: true });
  const indices = [];
  for await (const { index } of evolve({ out, resume: true, workers: 1 })) indices.push(index);
  expect(indices).toEqual([2]);
  expect(readRun(out).summary.trainings).toBe(readRun(folder).summary.trainings);
});
