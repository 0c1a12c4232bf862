import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3';
import { tiny } from '../../population/run.fixture.js';
import { call, callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';
import { programsIn } from '../flags/programs.js';

const scratch = scratchFolder();
function file(name: string, content: string | Buffer) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}
const path = (n: number) =>
  file(
    `path${n}.txt`,
    range(1, n)
      .map((i) => `${i - 1} ${i}\n`)
      .join(''),
  );

test('its program runs with no library', async () => {
  const { program, nodes, edges, read } = await callJson(
    'synthesize',
    file('triangle.csv', 'a,b\nb,c\nc,a\n'),
    '--budget',
    '1000',
  );
  expect([nodes.length, edges.length]).toEqual([3, 3]);
  expect(read).toMatchObject({ nodes: ['a', 'b', 'c'], edges: { length: 3 }, notices: [] });
  expect(await callJson('run', program)).toMatchObject({ valid: true, nodes, edges });
});

test('regions on a grid go from an edge list into evolution', async () => {
  const counted = file('counted.txt', '4 3\n0 1\n1 2\n2 3\n');
  const { stdout, stderr } = await call(
    'synthesize',
    counted,
    '--header',
    '--grid',
    '3x3',
    '--budget',
    '3000',
  );
  expect(stderr).toContain('4 nodes and 3 edges');
  const config = file(
    'config.json',
    JSON.stringify({ ...tiny, iterations: 1, include: 'rows.program' }),
  );
  file('rows.program', `${stdout}\n(push (add\n  (connect identity)))\n`);
  const { iterations } = await callJson(
    'evolve',
    '--config',
    config,
    '--out',
    join(scratch, 'run'),
    '--workers',
    '1',
  );
  const included = iterations[0].members.filter(({ origin }) => origin === 'inclusion');
  expect(included.map(({ pairs }) => pairs.join(' ')).sort()).toEqual(['0,1', '0,1 1,2 2,3']);
});

test('a family is found, counted, and run at another size', async () => {
  const args = [
    'synthesize',
    `2=${path(2)}`,
    path(5),
    '--max-size',
    '9',
    '--epsilon',
    '0.1',
    '--delta',
    '0.05',
  ];
  const result = await callJson(...args, '--at', '7');
  expect(result).toMatchObject({
    n: 7,
    nodes: { length: 7 },
    guarantee: { examples: 2, exactUpTo: 9, guaranteed: false },
  });
  expect(
    (await callJson('run', file('family.json', JSON.stringify(result)), '--n', '20')).nodes,
  ).toHaveLength(20);
});

test('mistakes get one message', async () => {
  expect(await callError('synthesize', path(3), '--epsilon', '0.1')).toMatch(
    /--epsilon is for a family/,
  );
  expect(await callError('synthesize', path(3), path(4), '--delta', '0.1')).toMatch(/together/);
  expect(() => programsIn(path(3))).toThrow(/not a file of programs.*synthesize/);
});

test.each([
  '{"program": "(push identity)"}',
  '{"programs": [{"program": "(push identity)"}]}',
  '["(push identity)"]',
  Buffer.from('# Zoë\n(push identity)', 'latin1'),
  '\uFEFF# mine\r\n(push identity)\r\n\r\n',
])('%j is a file of programs', (content) => {
  expect(programsIn(file('programs', content))).toEqual(['(push identity)']);
});
