import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { baseLibrary, compile, parseProgram, size, startState } from '../../dsl/index.js';
import { row } from '../../dsl/programs.fixture.js';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { sampleGraphs } from '../../synthesis/index.js';
import { readGuide, trainGuide } from './guide.js';
import { synthesize } from './synthesize.js';

const out = join(scratchFolder(), 'guide');

async function firstChoice(guide, steps, places) {
  const state = compile(parseProgram(row(steps)), 10)(startState);
  const [logs] = await guide([{ state, places, target: [[1], [0, 2], [1]] }]);
  expect(Object.values(logs).reduce((sum, log) => sum + Math.exp(log), 0)).toBeCloseTo(1);
  return Object.keys(logs).reduce((a, b) => (logs[a] > logs[b] ? a : b));
}

test('a guide learns from sampled programs, and reads back as a scoring function', async () => {
  const report = await trainGuide({ out, library: baseLibrary, count: 24, workers: 1 });
  expect(report.accuracy).toBeGreaterThan(report.commonest + 0.2);
  expect(await firstChoice(await readGuide(out), 'push add', [1])).toBe('connect');
});

test('the built-in guide is the default, and beats plain search on a small budget', async () => {
  expect(await firstChoice(await readGuide(), 'push add connect add', [1, 0])).toMatch(/_port$/);
  const graphs = await sampleGraphs({ library: baseLibrary, count: 8, seed: 1, workers: 1 });
  const totals = { guided: 0, plain: 0 };
  for (const graph of graphs) {
    totals.guided += size((await synthesize(graph, { budget: 3000 })).program);
    totals.plain += size((await synthesize(graph, { budget: 3000, method: 'plain' })).program);
  }
  expect(totals.guided).toBeLessThan(totals.plain);
});

test('a file that is no guide is refused', async () => {
  await expect(readGuide('population/store/version-1/champion.safetensors')).rejects.toThrow(
    /its format is gssnn-weights/,
  );
  writeFileSync(out, 'cut');
  await expect(readGuide(out)).rejects.toThrow(/not whole safetensors.*gssnn guide/);
});
