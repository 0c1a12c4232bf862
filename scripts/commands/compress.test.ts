import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { call, callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';

const folder = scratchFolder();
const programs = ['(f (g a) (g a) 1)', '(f b b 1)'];

function file(content) {
  const path = join(folder, 'programs');
  writeFileSync(path, content);
  return path;
}

test.each([
  ['a JSON array', JSON.stringify(programs)],
  ['the JSON of search', JSON.stringify({ programs: programs.map((program) => ({ program })) })],
  ['lines saved on Windows', Buffer.from(`\uFEFF${programs.join('\r\n\r\n')}\r\n`, 'utf16le')],
])("reads %s and prints Stitch's keys", async (_, content) => {
  expect(await callJson('compress', file(content))).toEqual({
    original_cost: 1008,
    final_cost: 503,
    abstractions: [{ name: 'fn_0', arity: 1, utility: 302, body: '(f #0 #0 1)' }],
    rewritten: ['(fn_0 (g a))', '(fn_0 b)'],
    exhaustive: true,
  });
});

const invention = '#(lambda (f $0 $0))';
const dreamt = [`(lambda (g (${invention} a) h))`, `(lambda (g (${invention} b) h))`];
test.each([
  JSON.stringify({ frontiers: dreamt.map((program) => ({ programs: [{ program }] })) }),
  `# a comment\n${dreamt.join('\n')}\n${invention}`,
])("DreamCoder's inventions are leaves, in %j", async (content) => {
  const { abstractions, rewritten } = await callJson('compress', file(content));
  expect(abstractions[0].body).toBe(`(lam (g (${invention} #0) h))`);
  expect(rewritten).toEqual(['(fn_0 a)', '(fn_0 b)', ...(content[0] === '#' ? [invention] : [])]);
});

test('describes the result', async () => {
  const { stdout } = await call('compress', file(programs.join('\n')));
  expect(stdout).toContain('Cost 1,008 -> 503');
  expect(stdout).toMatch(/fn_0 +1 +302 +\(f #0 #0 1\)/);
  expect(stdout).toContain('(fn_0 (g a))\n(fn_0 b)');
});

test('warns when the steps run out', async () => {
  const { status, stderr } = await call('compress', file(programs.join('\n')), '--max-steps', '1');
  expect(status).toBe(0);
  expect(stderr).toContain('raise --max-steps');
});

test.each([
  ['["a", "(f\\n (g b)))"]', 'program 2: line 2, column 8'],
  ['a\n\n(f (g b)', 'program 2: line 3, column 1'],
  ['["a", 3]', 'program 2: not a string'],
  ['["a",', 'not valid JSON'],
  ['{"count": 1}', 'no list of programs'],
  ['\n', 'holds no programs'],
])('explains what is wrong with %j', async (content, message) => {
  expect(await callError('compress', file(content))).toContain(message);
});
