// The folders beside this file are relational runs as format versions 2 and 3 wrote them, and stay so.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { mean } from 'd3';
import { parseProgram } from '../../dsl/index.js';
import { encodeColourPng, openPictures } from '../../raven/index.js';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { predict } from '../champion/predict.js';
import { evolve } from '../loop/evolve.js';
import { runToEnd } from '../loop/steps.js';
import { dataRequest } from '../settings/request.js';
import { build } from '../families/index.js';
import { readRun } from './run.js';

describe.each(['version-2', 'version-3'])('%s', (name) => {
  const folder = fileURLToPath(new URL(name, import.meta.url));
  const scratch = scratchFolder();
  const run = readRun(folder);

  test('its programs build their relations, and its weights give the recorded loss', async () => {
    const { members, library } = run.iterations[1];
    for (const { named, graph } of members) {
      expect(build(run.settings, parseProgram(named, library)).graph).toEqual(graph);
    }
    const { items, read } = openPictures(dataRequest(run.settings));
    const examples = items.test.flatMap((item) => read(item));
    const paths = examples.map((_, i) => join(scratch, `${i}.png`));
    paths.forEach((path, i) => writeFileSync(path, encodeColourPng(examples[i].picture)));
    const loss = mean(
      await predict(run, paths),
      ({ probabilities: [p] }, i) => -Math.log(examples[i].labels[0] ? p : 1 - p),
    );
    expect(loss).toBeCloseTo(run.summary.champion.model.test.loss, 4);
  });

  test('it resumes, and its pictures give the records that they gave', async () => {
    const out = join(scratch, 'resumed');
    cpSync(folder, out, { recursive: true });
    for (const path of ['summary.json', 'iterations/002'])
      rmSync(join(out, path), { recursive: true });
    await runToEnd(evolve({ out, resume: true, workers: 1 }));
    expect(readRun(out).summary.champion.program).toBe(run.summary.champion.program);
  });
});
