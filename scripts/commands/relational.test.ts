// Every command that reads a run, on one tiny run of the relational network.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { jest } from '@jest/globals';
import type { Command } from 'commander';
import { addInvention, gridLibrary, parseProgram, parseTerm, runProgram } from '../../dsl/index.js';
import { readRun, type Run, type Summary } from '../../population/index.js';
import { guarantee, inspectRun, plotRun, plotRuns, serveRuns } from '../../results/index.js';
import { executable, scratchFolder } from '../gssnn.fixture.js';
import { browserTest, expectToFit } from './browser.fixture.js';
import { compareCommand } from './compare.js';
import { evolveCommand } from './evolve.js';
import { inspectCommand } from './inspect.js';

const settings = {
  population: 4,
  iterations: 2,
  screen: { programs: 20 },
  training: { epochs: 2 },
  trialEpochs: 1,
  data: { train: 8, validation: 4, test: 8 },
};
const scratch = scratchFolder();
const folder = join(scratch, 'runs', 'raven-1');
const read = (...path: string[]): string => readFileSync(join(...path), 'utf8');

let started: { stdout: string; stderr: string };
let run: Run;
let champion: Summary['champion'];
beforeAll(() => {
  writeFileSync(join(scratch, 'config.json'), JSON.stringify(settings));
  const start = JSON.parse(read('package.json')).scripts.start.split(' ').slice(2);
  const args = [executable, ...start, '--config', 'config.json', '--workers', '1', '--json'];
  started = spawnSync(process.execPath, args, { cwd: scratch, encoding: 'utf8' });
  run = readRun(folder);
  ({ champion } = run.summary!);
});

/** Runs a command in this process, which saves loading the program again. */
async function printed(command: Command, ...args: string[]): Promise<{ out: string; err: string }> {
  const spies = (['log', 'error'] as const).map((name) =>
    jest.spyOn(console, name).mockReturnValue(),
  );
  try {
    await command.parseAsync(args, { from: 'user' });
    const [out, err] = spies.map(({ mock }) => mock.calls.join('\n'));
    return { out, err };
  } finally {
    jest.restoreAllMocks();
  }
}

function copy(name: string, without: string[]): string {
  const to = join(scratch, name);
  cpSync(folder, to, { recursive: true });
  for (const path of without) rmSync(join(to, path), { recursive: true });
  return to;
}

test('npm start runs the raven preset, and its JSON counts the screened programs', () => {
  const json = JSON.parse(started.stdout);
  const trained = new Set(run.iterations.flatMap(({ members }) => members.map(({ id }) => id)));
  expect(run.settings).toMatchObject({ preset: 'raven', network: 'relational' });
  expect(json.screening).toEqual({
    programs: 40,
    trained: trained.size,
    spearman: expect.any(Number),
  });
  for (const text of [started.stdout, read(folder, 'report.html')]) {
    expect(text).not.toContain(run.iterations[0].screened);
  }
  expect(started.stderr).toMatch(/\nReport: runs.raven-1.report\.html\n$/);
});

test('the closing text has the results, and outlives a failure to draw', async () => {
  const out = copy('blocked', ['figures', 'report.html']);
  writeFileSync(join(out, 'figures'), '');
  const flags = ['--resume', '--out', out, '--default-preset', 'quick'];
  const { out: text, err } = await printed(evolveCommand(), ...flags);
  expect(err).toMatch(/drawing it failed: .* gssnn plot/);
  expect(text).toMatch(/^Champion: \(.*\n {2}\d+ primitives.*\n\nrelation 1: /);
  expect(text).not.toMatch(/identity\)\)|Figures:/);
  expect(text).toMatch(/^Encoder: \w+, chosen on the training set$/m);
  expect(text).toMatch(/^all pairs .*\none group .*\nno groups [^]*^layout +champion[^]*Spearman/m);
  expect(text.split('\n').at(-1)).toBe(`Report: ${join(out, 'report.html')}`);
  expect(read(out, 'report.html')).toBe(read(folder, 'report.html'));
});

test('inspect and compare spell programs briefly, and relations replace the trace', async () => {
  const { out } = await printed(inspectCommand(), folder, '--champion');
  expect(out).toMatch(/^Tree$[^]*^Relations\nrelation 1: [^]*^Lineage$/m);
  const record = JSON.parse((await printed(inspectCommand(), folder, '--champion', '--json')).out);
  expect(record).toMatchObject({ program: champion.program, trace: [], grid: { rows: 3 } });
  expect(parseProgram(record.brief.program)).toEqual(parseProgram(champion.program));
  expect(record.brief.program.length).toBeLessThan(champion.program.length);
  const members = await printed(inspectCommand(), folder, '--members');
  expect(members.out).toContain(record.brief.named.slice(0, 20));
  const compared = await printed(compareCommand(), folder, folder);
  expect(compared.out).toContain(`Champion of A: ${record.brief.named}\n`);
  expect(compared.out).toContain('a shorter training');
});

test('an invention shows the groups of a simple call, if it makes any', () => {
  const library = ['(lam (group (orbit $0 (pick identity) identity) identity))', '(lam (down $0))']
    .map((body) => parseTerm(body))
    .reduce((grown, body) => addInvention(grown, body), gridLibrary);
  const members = [{ ...run.iterations[0].members[0], named: '(fn_0 right)' }];
  const iterations = [{ ...run.iterations[0], library, members }];
  const [row, move] = inspectRun({ ...run, iterations, summary: undefined }).inventions;
  expect(row.grouping).toMatchObject({ call: '(fn_0 right)', relations: [[[0, 1, 2]]] });
  expect([row.effect, move.effect, move.grouping]).toEqual([undefined, undefined, undefined]);
});

test('the guarantee counts the champion, four trained controls and two guesses', () => {
  expect(guarantee(run).test.models).toBe(7);
});

test('figures name the controls, also where runs are overlaid', async () => {
  expect(read(folder, 'figures', 'accuracy.svg')).toMatch(/all pairs.*one group.*no groups/);
  expect(read(folder, 'figures', 'screening.svg')).toContain('screened 40 programs');
  const other = { ...run, settings: { ...run.settings, strategy: 'random' as const } };
  const out = join(scratch, 'overlay');
  await plotRuns([run, other], { out, formats: ['csv'] });
  expect(read(out, 'accuracy.csv')).toContain('"no groups","strategy=random"');
});

test('overlapping groups are drawn in parts, on a grid that is not square', async () => {
  const grid = { rows: 2, columns: 4 };
  const neighbours = parseProgram('(orbit down (orbit right (group (pick (right pick)))))');
  const members = [
    { ...run.iterations[0].members[0], graph: runProgram(neighbours, { grid }).graph },
  ];
  const { data, relational } = run.settings;
  const out = join(scratch, 'overlap');
  await plotRun(
    {
      ...run,
      settings: {
        ...run.settings,
        data: { ...data, task: 'mirror' },
        relational: { ...relational, grid },
      },
      iterations: [{ ...run.iterations[0], members }],
      summary: undefined,
    },
    { out, formats: ['svg', 'csv'] },
  );
  const svg = read(out, 'regions.svg');
  expect(svg.match(/part \d of 2/g)).toEqual(['part 1 of 2', 'part 2 of 2']);
  expect(svg.match(/<image/g)).toHaveLength(16);
  expect(read(out, 'regions.csv')).toContain('1,"D",0,3\n1,"D",1,0\n');
});

test('the server shows an unfinished run', async () => {
  const half = copy('half', ['summary.json', 'iterations/002']);
  const server = await serveRuns(half);
  try {
    const get = async (path: string): Promise<string> => (await fetch(server.url + path)).text();
    expect(await get('runs/half')).toMatch(
      /Fittest so far[^]*Relation 1: [^]*The cheap score against/,
    );
    expect(JSON.parse(await get('api/runs/half')).screening).toMatchObject({ trained: 4 });
  } finally {
    await server.close();
  }
});

browserTest('the report draws the groups over an image, and fits the screen', async (page) => {
  await page.goto(pathToFileURL(join(folder, 'report.html')).href);
  expect(await page.locator('#champion image').count()).toBeGreaterThanOrEqual(9);
  expect(await page.locator('#trace').count()).toBe(0);
  await expectToFit(page);
});
