import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parse } from 'csv-parse/sync';
import { mean } from 'd3';
import { decode } from 'fast-png';
import { readRun, type Run } from '../../population/index.js';
import { panelOrder } from '../../raven/index.js';
import { plotRun, plotRuns, readPublishedLog } from '../../results/index.js';
import { callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';
import { tinyRun } from './tiny-run.fixture.js';

const scratch = scratchFolder();
const at = (...parts: string[]): string => join(scratch, ...parts);
const text = (...parts: string[]): string => readFileSync(at(...parts), 'utf8');
const rows = (series: string, ...parts: string[]): Record<string, number>[] =>
  parse<Record<string, number>>(text(...parts), { columns: true, cast: true }).filter(
    (row) => String(row.series) === series,
  );
const near = (values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 5));

let run: Run;
beforeAll(async () => {
  run = readRun(await tinyRun(at('run')));
});

const withSettings = (changes: object): Run => ({
  ...run,
  settings: { ...run.settings, ...changes },
});

test('draws every figure, with the bytes that evolve gave them in another folder', async () => {
  const files = (await plotRun(run, { out: at('again') })).map((f) => relative(at('again'), f));
  const ids = new Set(run.iterations.flatMap(({ members }) => members.map(({ id }) => id)));
  expect(readdirSync(at('again', 'members'))).toHaveLength(ids.size);
  expect(files.filter((file) => !file.startsWith('members')).join(' ')).toBe(
    'accuracy.svg iterations.svg efficiency.svg rank-001.svg rank-002.svg rank-baselines.svg ' +
      'learning.svg layouts.svg champion.svg regions.svg',
  );
  for (const file of files) {
    expect(text('again', file)).toBe(text('run', 'figures', file));
    expect(text('again', file)).not.toMatch(/NaN[^\w+/]|undefined/);
  }
});

test("the tables hold the run's numbers", async () => {
  const { id } = run.iterations[0].members[0];
  await callJson('plot', run.folder, '--format', 'csv', '--member', String(id), '--out', at('csv'));
  expect(rows('validation', 'csv', 'rank-002.csv').map((row) => row.accuracy)).toEqual(
    near(run.iterations[1].members.map(({ validation }) => validation)),
  );
  expect(rows('champion', 'csv', 'efficiency.csv').map((row) => row['test accuracy'])).toEqual(
    near(run.summary!.efficiency.map(({ champion }) => champion)),
  );
  expect(rows('test', 'csv', 'accuracy.csv')[0].accuracy).toBeCloseTo(run.summary!.champion.test);
  expect(readdirSync(at('csv', 'members'))).toEqual([`${String(id).padStart(3, '0')}.csv`]);
});

test('scrambled panels are labelled with their true rows', () => {
  const svg = text('run', 'figures', 'regions.svg');
  expect(svg.match(/<image /g)).toHaveLength(9);
  panelOrder(7).forEach((panel, place) => {
    expect(svg).toContain(`>r${place}, row ${Math.floor(panel / 3) + 1}<`);
  });
});

test('without its images, the graph is drawn over a blank grid of any shape', async () => {
  const { data, grounded } = run.settings;
  const moved = withSettings({
    data: { ...data, folder: at('gone') },
    grounded: { ...grounded, grid: { rows: 2, columns: 5 } },
  });
  await plotRun(moved, { out: at('moved') });
  expect(text('moved', 'regions.svg')).not.toContain('<image');
  expect(text('moved', 'regions.svg').match(/>r\d+</g)).toHaveLength(10);
});

test('an unfinished run gets the figures that it has numbers for', async () => {
  expect(await plotRun(readRun(await tinyRun(at('none'), 0)))).toEqual([]);
  await plotRun(readRun(await tinyRun(at('half'), 1)));
  expect(readdirSync(at('half', 'figures')).join(' ')).toBe(
    'champion.svg iterations.svg learning.svg members rank-001.svg regions.svg',
  );
  expect(text('half', 'figures', 'champion.svg')).toContain('Fittest so far');
});

test('runs that differ only in seed share a line and an interval', async () => {
  const scoring = (seed: number, validation: number): Run => ({
    ...withSettings({ seed }),
    iterations: run.iterations.map((iteration) => ({
      ...iteration,
      members: iteration.members.map((member) => ({ ...member, validation })),
    })),
  });
  const seeds = [scoring(1, 0.6), scoring(2, 0.7), scoring(3, 0.8), scoring(3, 0.8)];
  await plotRuns([...seeds, withSettings({ strategy: 'random' })], {
    out: at('seeds'),
    formats: ['csv'],
  });
  const [first] = rows('strategy=halving (3 seeds)', 'seeds', 'iterations.csv');
  expect([first['validation accuracy'], first.low, first.high, first.runs]).toEqual(
    near([0.7, 0.451584, 0.948416, 3]),
  );
  expect(rows('strategy=random', 'seeds', 'iterations.csv')).toHaveLength(2);
  expect(rows('strategy=halving (3 seeds): champion', 'seeds', 'efficiency.csv')[0].runs).toBe(3);
});

function writeLog(path: string): string {
  const trainings = [0.3, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4].map((perf) => [
    { train: { perf }, eval: { perf: perf / 2 } },
  ]);
  writeFileSync(path, JSON.stringify([{ nn_training: trainings }]));
  return path;
}

test('a published log is ranked and averaged over six ranks, in every format', async () => {
  const { files } = await callJson('plot', writeLog(at('log.json')), '--out', at('log'));
  expect(files).toHaveLength(8);
  const smooth = rows('training, moving average', 'log', 'rank-001.csv');
  expect(smooth.map((row) => [row['rank by training accuracy'], row.accuracy])).toEqual([
    [3.5, 0.65],
    [4.5, 0.55],
  ]);
  const { width, data, channels } = decode(readFileSync(at('log', 'rank-001.png')));
  expect(width).toBe(1920);
  // Only the title is dark in the top rows, so this shows that the font was found.
  expect(data.subarray(0, 120 * width * channels).some((value) => value < 64)).toBe(true);
  expect(text('log', 'rank-001.pdf')).toMatch(/^%PDF-[^]*\/FontFile2[^]*%%EOF/);
});

const reference = '../shared/reference/gssnn/log.json';
(existsSync(reference) ? test : test.skip)('the published log gives the published means', () => {
  const { iterations, baselines } = readPublishedLog(reference);
  const means = [iterations.at(-1)!, baselines].flatMap((scores) =>
    (['train', 'validation'] as const).map((key) => mean(scores, (one) => one[key])!.toFixed(3)),
  );
  expect(means).toEqual(['0.789', '0.629', '0.949', '0.671']);
});

test('mistakes are named', async () => {
  expect(await callError('plot', run.folder, '--format', 'gif')).toContain('svg, png, pdf, csv');
  expect(() => readPublishedLog(at('run', 'run.json'))).toThrow('Give a run folder');
  await expect(plotRun(run, { members: [999] })).rejects.toThrow('no member 999');
  await expect(plotRun(run, { out: at('run', 'run.json') })).rejects.toThrow('is a file');
});
