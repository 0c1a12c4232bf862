import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import {
  addInvention,
  apply,
  baseLibrary,
  lambda,
  parseTerm,
  primitive,
  variable,
  type Library,
} from '../../dsl/index.js';
import { readRun, type Run } from '../../population/index.js';
import { inspectMember, inspectRun } from '../../results/index.js';
import { callError, callJson } from '../call.fixture.js';
import { executable, scratchFolder } from '../gssnn.fixture.js';
import { tinyRun } from './tiny-run.fixture.js';

const scratch = scratchFolder();

let run: Run;
beforeAll(async () => {
  run = readRun(await tinyRun(join(scratch, 'run')));
});

/** The run with one iteration, which has this library and members with these fields. */
function rewritten(library: Library, members: object[]): Run {
  const [iteration] = run.iterations;
  return {
    ...run,
    summary: undefined,
    iterations: [
      {
        ...iteration,
        library,
        learned: [{ name: 'fn_1', arity: 1, utility: 1 }],
        members: members.map((fields, id) => ({ ...iteration.members[0], id, ...fields })),
      },
    ],
  };
}

function twoInventions(): Library {
  const first = addInvention(baseLibrary, parseTerm('(lam (add (connect $0)))'));
  const { term } = first.entries.at(-1)!;
  const twice = apply(term, apply(primitive('next_port'), apply(term, variable(0))));
  return addInvention(first, lambda(twice));
}

test('an invention has its expansion, uses, relatives and effect', () => {
  const programs = [{ named: '(push (fn_1 (fn_0 identity)))' }, { named: '(fn_1 identity)' }];
  const [first, second] = inspectRun(rewritten(twoInventions(), programs)).inventions;
  expect(first).toMatchObject({ born: 0, uses: [1], indirectUses: [4], usedBy: ['fn_1'] });
  expect(second).toMatchObject({
    type: 'T -> T',
    body: '(lam (fn_0 (next_port (fn_0 $0))))',
    expansion: '(lam (add (connect (next_port (add (connect $0))))))',
    reading: { parameters: [], body: 'fn_0 > next_port > fn_0' },
    rank: 2,
    weight: expect.closeTo(1 / 12),
    born: 1,
    uses: [2],
    buildsOn: ['fn_0'],
    effect: {
      setup: ['push'],
      description: 'adds nodes 1, 3; joins 0-1 at port 0, 0-3 at port 1; cursor to 3; port to 1',
    },
  });
});

test('a member has its tree, and each ancestor once', () => {
  const named = '(push (func (fn_0 identity) identity))';
  const family = [[], [], [0], [0], [2, 3]].map((parents) => ({ named, parents }));
  const edited = rewritten(twoInventions(), family);
  const { tree, lineage } = inspectMember(edited, 4);
  expect(lineage.map(({ id }) => id)).toEqual([4, 3, 2, 0]);
  expect(inspectMember(edited, 0).children).toEqual([2, 3]);
  expect(tree.chain).toEqual(['push', 'func']);
  expect(tree.branches.map(({ chain }) => chain)).toEqual([['fn_0', 'identity'], ['identity']]);
});

test("every member's trace ends in its graph", () => {
  for (const { id, graph } of run.iterations.flatMap(({ members }) => members)) {
    expect(inspectMember(run, id).trace.at(-1)!.graph).toEqual(graph);
  }
});

test('--json gives the champion', async () => {
  const { id, program, test } = run.summary!.champion;
  const record = await callJson('inspect', run.folder, '--champion');
  expect(record).toMatchObject({ id, program, test, champion: true });
  expect(record.scores.at(-1)).toMatchObject({ iteration: 2, rank: 1 });
});

test.each([
  [[], /^(?![^]*(lam |\$0|identity))fn_\d.*\n {2}body [^]*\ninvention +born +weight +uses/],
  [['--champion'], /^Tree$[^]*^Trace$[^]*^Lineage$[^]*^Scores$/m],
  [['--members'], /^id +born +origin +fitness/],
])('inspect %j fits a narrow terminal', (flags, pattern) => {
  const output = execFileSync(process.execPath, [executable, 'inspect', run.folder, ...flags], {
    encoding: 'utf8',
    env: { ...process.env, COLUMNS: '64' },
  });
  expect(output).toMatch(pattern);
  expect(output.split('\n').filter((line) => line.length > 64)).toEqual([]);
});

test('an unfinished run shows what it has', async () => {
  const half = readRun(await tinyRun(join(scratch, 'half'), 1));
  expect(inspectMember(half)).toMatchObject({
    id: run.iterations[0].members[0].id,
    champion: false,
  });
  const none = readRun(await tinyRun(join(scratch, 'none'), 0));
  expect(inspectRun(none)).toMatchObject({ finished: false, inventions: [], members: [] });
  expect(() => inspectMember(none)).toThrow('no members yet');
});

test('an unknown invention is refused with the known ones', async () => {
  expect(await callError('inspect', run.folder, '--invention', 'fn_99')).toContain('one of fn_0');
});
