// Every command that reads a run, on one tiny run of the relational network.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { jest } from '@jest/globals';
import type { Command } from 'commander';
import {
  addInvention,
  gridLibrary,
  libraryToJson,
  parseNamed,
  parseProgram,
  parseTerm,
  runProgram,
} from '../../dsl/index.js';
import { readRun, type Run, type Summary } from '../../population/index.js';
import {
  guarantee,
  inspectMember,
  inspectRun,
  plotRun,
  plotRuns,
  serveRuns,
} from '../../results/index.js';
import { call } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';
import { browserTest, expectToFit } from './browser.fixture.js';
import { compareCommand } from './compare.js';
import { evolveCommand } from './evolve.js';
import { inspectCommand } from './inspect.js';
import { plotCommand } from './plot.js';
import { reportCommand } from './report.js';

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
beforeAll(async () => {
  writeFileSync(join(scratch, 'config.json'), JSON.stringify(settings));
  const start = JSON.parse(read('package.json')).scripts.start.split(' ').slice(2);
  const root = process.cwd();
  process.chdir(scratch);
  started = await call(...start, '--config', 'config.json', '--workers', '1', '--json');
  process.chdir(root);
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
  expect(text).toMatch(
    /^Champion: \(.*\n {2}\d+ primitives.*\n\nThe champion compares .*\n\nrelation 1: /,
  );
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

test('the champion has a sentence, and each relation the accuracy lost without it', () => {
  const { sentence, relations } = inspectMember(run);
  expect(relations!.map(({ lost }) => lost)).toEqual(
    run.summary!.without!.map(({ test }) => champion.test - test),
  );
  for (const { words } of relations!) expect(sentence).toContain(words);
  expect(read(folder, 'report.html')).toMatch(/The champion compares [^]*accuracy lost/);
  expect(read(folder, 'figures', 'contributions.svg')).toContain('without 1:');
});

/** Two tasks that share an invention. The first has this run, and the run of the second is gone. */
function curriculumFolder(name: string, rounds = 1): string {
  const out = join(scratch, name);
  const round = join(out, 'rounds', '001');
  mkdirSync(join(round, 'tasks'), { recursive: true });
  cpSync(folder, join(round, 'tasks', 'raven'), { recursive: true });
  const { entries } = [
    '(mirror (flip identity))',
    '(lam (orbit (down identity) (orbit (right identity) (group (pick ($0 (pick identity))) identity) identity)))',
    '(fn_1 flip)',
    '(pick (down (pick identity)))',
  ].reduce((grown, body) => addInvention(grown, parseNamed(body, grown)), gridLibrary);
  const library = {
    entries: entries.map((one) => (one.name === 'fn_0' ? { ...one, retired: true as const } : one)),
  };
  const scores = {
    program: '',
    train: 1,
    validation: 1,
    screened: 10,
    trainings: 2,
    grid: { rows: 3, columns: 3 },
  };
  const champions = [
    { task: 'raven', run: 'rounds/001/tasks/raven', named: '(fn_1 right)', test: 0.5, ...scores },
    { task: '<b>', run: 'rounds/001/tasks/gone', named: 'fn_2', test: 1, ...scores },
  ];
  const tasks = champions.map(({ task }) => ({ name: task, settings: run.settings }));
  const store = (path: string, kind: string, value: object) =>
    writeFileSync(path, JSON.stringify({ format: `gssnn-${kind}`, version: 1, ...value }));
  store(join(out, 'curriculum.json'), 'curriculum', { settings: { seed: 1, rounds, tasks } });
  store(join(round, 'round.json'), 'round', { index: 1, champions, learned: [] });
  store(join(round, 'library.json'), 'library', libraryToJson(library));
  return out;
}

test("inspect draws a curriculum's inventions, the most useful first, and a library's", async () => {
  const out = curriculumFolder('inspected', 2);
  const { out: text } = await printed(inspectCommand(), out);
  expect(text.match(/^fn_\d: .*/gm)).toEqual([
    'fn_1: each_step_pair(STEP)',
    'fn_2: flip_pair',
    'fn_3: pick_down_pair_and_go_down',
    'fn_0: go_half_turn (retired)',
  ]);
  expect(text).toContain('The champion compares each region with its top-bottom mirror image.');
  expect(text).toMatch(
    /A B C\n +\. \. \.\n +A B C\n[^]*@ \. \. \.\n +# [^]*-> [^]*Unfinished at round 1 of 2/,
  );
  const shared = await printed(inspectCommand(), out, '--invention', 'each_step_pair', '--json');
  expect(JSON.parse(shared.out)).toMatchObject({
    rank: 1,
    tasks: ['raven', '<b>'],
    indirectTasks: ['<b>'],
  });
  await expect(printed(inspectCommand(), out, '--champion')).rejects.toThrow('run of one task');
  const file = await printed(inspectCommand(), join(out, 'rounds', '001'), '--grid', '2x6');
  expect(file.out).toContain('groups on a 2x6 grid');
});

test('plot, report and serve read a curriculum', async () => {
  const out = curriculumFolder('drawn');
  await printed(plotCommand(), out, '--format', 'csv');
  expect(read(out, 'figures', 'accuracy.csv')).toContain('"raven",1,1,1,0.5,10\n');
  expect(read(out, 'figures', 'inventions.csv')).toContain(
    '"fn_1","each_step_pair","<b>","indirect"\n',
  );
  await printed(reportCommand(), out);
  const report = read(out, 'report.html');
  expect(report).toMatch(/75\.0%[^]*id="fn_1"[^]*id="fn_0"[^]*retired[^]*<image[^]*id="task-2"/);
  expect(report).not.toContain('<b>');
  const server = await serveRuns(out);
  try {
    const get = async (path: string): Promise<string> => (await fetch(server.url + path)).text();
    expect(JSON.parse(await get('api/runs')).runs).toMatchObject([
      { state: 'finished', rounds: { done: 1 } },
    ]);
    expect(JSON.parse(await get('api/runs/drawn')).inventions).toHaveLength(4);
    expect(await get('runs/drawn')).toContain('each_step_pair(STEP)');
  } finally {
    await server.close();
  }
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
  const { out } = await printed(reportCommand(), curriculumFolder('browsed'));
  await page.goto(pathToFileURL(out).href);
  await expectToFit(page);
});
