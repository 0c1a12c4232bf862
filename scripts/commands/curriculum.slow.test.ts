import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { countCalls, parseProgram, printBrief, runProgram } from '../../dsl/index.js';
import { readCurriculum, readRun, resolveCurriculum } from '../../population/index.js';
import { contentsOf } from '../../population/run.fixture.js';
import { writePatterns } from '../../raven/index.js';
import { call, callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';
import { libraryAt } from '../flags/library.js';

const scratch = scratchFolder();
const [out, config] = [join(scratch, 'learned'), join(scratch, 'tasks.json')];

let result, printed;
beforeAll(async () => {
  const grid = { rows: 3, columns: 4 };
  await writePatterns({
    task: 'half-turn',
    grid,
    count: 80,
    seed: 0,
    folder: join(scratch, 'my tiles'),
  });
  const data = { train: 48, validation: 4, test: 24 };
  const small = {
    population: 2,
    iterations: 1,
    fitness: 'hold-out',
    trialEpochs: 1,
    training: { epochs: 2 },
  };
  const tasks = [
    { task: 'mirror', grid: '3x4', data },
    { folder: 'my tiles', grid: '3x4' },
  ];
  writeFileSync(config, JSON.stringify({ ...small, screen: { programs: 90, rounds: 3 }, tasks }));
  printed = await callJson('curriculum', '--config', config, '--out', out, '--workers', '1');
  result = readCurriculum(out);
});

test('two tasks give one shared invention, from which the second round starts', async () => {
  const [first, second] = result.rounds;
  expect(second.champions.map(({ task }) => task)).toEqual(['mirror-3x4', 'my-tiles']);
  for (const { named, program, grid } of second.champions) {
    const term = parseProgram(named, second.library);
    expect(printBrief(term)).toMatch(/^[()fn_\d ]+$/);
    expect(runProgram(term, { grid })).toEqual(runProgram(parseProgram(program), { grid }));
    expect([...countCalls(second.library, [term]).keys()]).toContain('fn_0');
  }
  const { settings, iterations } = readRun(join(out, second.champions[1].run));
  expect(settings.library.entries).toHaveLength(first.library.entries.length);
  expect(iterations[0].leads[0]).toMatchObject({ scored: 1, program: first.champions[1].program });
  expect(await libraryAt(out)).toEqual(second.library);
  expect(printed.rounds[1].champions).toEqual(second.champions);
  expect(existsSync(join(out, 'report.html'))).toBe(true);
});

test('it resumes to the same bytes, and refuses other settings or to start again', async () => {
  const copy = join(scratch, 'resumed');
  cpSync(out, copy, { recursive: true });
  for (const path of ['round.json', 'library.json', 'tasks/my-tiles/summary.json']) {
    rmSync(join(copy, 'rounds/002', path));
  }
  const again = ['curriculum', '--out', copy, '--workers', '1'];
  expect(await callError(...again)).toContain('already holds a curriculum');
  expect(await callError(...again, '--resume', '--seed', '3')).toContain('seed is 0, not 3');
  writeFileSync(join(scratch, 'other.json'), '["rows"]');
  expect(await callError(...again, '--resume', '--config', join(scratch, 'other.json'))).toContain(
    '2 tasks, not 1',
  );
  const { stdout } = await call(...again, '--resume', '--config', config);
  expect(stdout).toMatch(/^task +test +champion\nmirror-3x4 /);
  expect(contentsOf(copy)).toEqual(contentsOf(out));
});

test('a champion is trained on a larger grid with no search', async () => {
  const run = join(out, result.rounds[1].champions[0].run);
  writeFileSync(join(scratch, 'more.json'), '{"data": {"validation": 30}}');
  const { validation } = await callJson(
    'train',
    run,
    '--grid',
    '4x6',
    '--config',
    join(scratch, 'more.json'),
  );
  expect(validation).toBeGreaterThan(0.9);
});

test('by default it has the pattern tasks and RAVEN, and no leave-out task', () => {
  const names = resolveCurriculum().tasks.map(({ name }) => name);
  expect([names.length, names[0], names.at(-1)]).toEqual([12, 'rows', 'raven']);
  expect(names).not.toContain('glide');
  expect(
    resolveCurriculum({ tasks: ['rows', { name: '../Rows', data: { task: 'mirror' } }] }).tasks.map(
      ({ name }) => name,
    ),
  ).toEqual(['rows', 'Rows-2']);
});

test.each([
  [{ tasks: [] }, 'must list 1 to'],
  [{ tasks: 'rows' }, 'must list 1 to'],
  [{ tasks: ['miror'] }, 'Did you mean mirror?'],
  [{ tasks: ['rows', 'empty'] }, 'Task 2'],
  [{ tasks: [{ task: 'blocks', grid: '3x3' }] }, 'Task 1 (blocks): blocks cannot be drawn'],
  [{ tasks: [{ task: 'rows', grid: 'big' }] }, '"grid" cannot be "big"'],
  [{ tasks: [{ task: 'rows', learning: { inventions: 1 } }] }, 'share one library'],
  [{ network: 'grounded' }, 'grid language'],
  [{ rounds: 0 }, 'rounds is 0'],
  [{ populaton: 4 }, 'Did you mean population?'],
])('%j is refused before any work', async (json, message) => {
  const path = join(scratch, 'bad.json');
  mkdirSync(join(scratch, 'empty'), { recursive: true });
  writeFileSync(path, JSON.stringify(json));
  const unused = join(scratch, 'unused');
  expect(await callError('curriculum', '--config', path, '--out', unused)).toContain(message);
  expect(existsSync(unused)).toBe(false);
});
