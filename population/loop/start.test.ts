import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inventions, parseProgram, printInlined, runProgram } from '../../dsl/index.js';
import { row } from '../../dsl/programs.fixture.js';
import { callJson } from '../../scripts/call.fixture.js';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { contentsOf, tinyRun } from '../run.fixture.js';
import { resolveSettings } from '../settings/settings.js';
import { includedPrograms } from './start.js';

const scratch = scratchFolder();
const [out, primitives] = ['run', 'primitives.ts'].map((name) => join(scratch, name));
const include = ['(twice (sprout identity) identity)'];

describe("a run with a user's primitives", () => {
  let run;
  beforeAll(async () => {
    copyFileSync('docs/examples/primitives.ts', primitives);
    run = await tinyRun(out, { primitives, include, population: 8 });
    rmSync(primitives);
  });

  test('includes, searches and compresses with them', () => {
    const [first, , last] = run.iterations;
    expect(first.members).toHaveLength(8);
    expect(first.members.filter(({ origin }) => origin === 'inclusion')).toMatchObject([
      { id: 1, named: include[0] },
    ]);
    expect(
      first.members.some(({ origin, named }) => origin === 'search' && /sprout/.test(named)),
    ).toBe(true);
    expect(inventions(last.library).some(({ term }) => /sprout/.test(printInlined(term)))).toBe(
      true,
    );
  });

  test('opens whole without the module, and shows more with it', async () => {
    for (const { program, graph } of run.iterations.flatMap(({ members }) => members)) {
      expect(runProgram(parseProgram(program)).graph).toEqual(graph);
    }
    expect((await callJson('inspect', out, '--member', '1')).trace.at(-1).graph.edges).toHaveLength(
      2,
    );
    const effects = async (...flags) =>
      (await callJson('inspect', out, ...flags)).inventions.filter(({ effect }) => effect).length;
    expect(await effects('--primitives', 'docs/examples/primitives.ts')).toBeGreaterThan(
      await effects(),
    );
  });

  test('resumes from a module that has moved, and not from one that has changed', async () => {
    const whole = contentsOf(out);
    for (const path of ['summary.json', 'iterations/003'])
      rmSync(join(out, path), { recursive: true });
    const resume = (module) =>
      tinyRun(out, { population: 8, primitives: module }, { resume: true });
    const changed = join(scratch, 'changed.ts');
    writeFileSync(
      changed,
      readFileSync('docs/examples/primitives.ts', 'utf8').replace(
        'machine.push();',
        'machine.nextPort(); machine.push();',
      ),
    );
    await expect(resume(changed)).rejects.toThrow(
      /has changed since the run began: member \d+ builds another graph/,
    );
    await resume('docs/examples/primitives.ts');
    expect(contentsOf(out)).toEqual(whole);
  });
});

test("a primitive that throws in a worker's search is named", async () => {
  const path = join(scratch, 'throws.ts');
  writeFileSync(
    path,
    `export default { bomb: { type: 'T -> T', run() { throw new Error('boom') } } }`,
  );
  await expect(tinyRun(join(scratch, 'thrown'), { primitives: path })).rejects.toThrow(
    /^The primitive bomb of .*boom/,
  );
});

test('an included program that repeats a network is left out, with a notice', () => {
  const notices = [];
  const settings = resolveSettings({
    include: [row('push add connect'), row('push push add connect')],
  });
  expect(includedPrograms(settings, (line) => notices.push(line))).toHaveLength(1);
  expect(notices).toEqual([expect.stringMatching(/program 2 .*left out/)]);
});

test.each([
  [[row('push add')], /program 1: Its graph is not valid/],
  [[row('push add connect'), '(pusj identity)'], /program 2: .*unknown name "pusj"/],
  [[row('prev_port prev_port push add connect')], /lie on one region/],
  [
    ['', 'next_port ', 'next_port next_port '].map((turns) => row(`${turns}push add connect`)),
    /3 programs .* population of 2/,
  ],
])('%j cannot be included', (programs, message) => {
  expect(() => includedPrograms(resolveSettings({ include: programs, population: 2 }))).toThrow(
    message,
  );
});
