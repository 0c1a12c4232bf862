import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addInvention, baseLibrary, libraryToJson, parseTerm } from '../../dsl/index.js';
import { encodePng } from '../../raven/index.js';
import { call, callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';

const folder = scratchFolder();
function saved(name: string, content: string | Buffer) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const program = '(push (add (connect identity)))';
const step = '(lam (push (add (connect $0))))';
const edges = [{ id: 2, source: 0, target: 1, port: 0 }];
const result = { valid: true, size: 4, mass: 4, nodes: [0, 1], edges, program };

test('runs text, a text file and a JSON record', async () => {
  const text = saved('program.txt', Buffer.from(`\uFEFF{fn_0}${program}\r\n`, 'utf16le'));
  expect(await callJson('run', program)).toEqual(result);
  expect(await callJson('run', text)).toEqual({ ...result, size: 1 });
  expect(await callJson('run', saved('record.json', JSON.stringify({ program })))).toEqual(result);
});

test('reads names from a library', async () => {
  const json = libraryToJson(addInvention(baseLibrary, parseTerm(step)));
  const library = saved('library.json', JSON.stringify(json));
  expect(await callJson('run', '(fn_0 identity)', '--library', library)).toEqual({
    ...result,
    size: 2,
  });
});

test('says why a graph is not valid', async () => {
  expect((await call('run', '(push (add identity))')).stdout).toMatch(/its last node has no edge/);
});

test('names the cause of a mistake', async () => {
  expect(await callError('run', saved('bad.txt', '(push\n ad)'))).toMatch(
    /bad.txt: Line 2, column 2/,
  );
  expect(await callError('run', 'absent.txt')).toMatch(/absent.txt: there is no such file/);
});

test('draws the relations of a grid program as the docs do, and lists groups that overlap', async () => {
  const { stdout } = await call('run', '(orbit down (group (orbit right pick)))', '--grid', '3x4');
  expect(stdout).toMatch(/^B B B B$/m);
  expect(readFileSync('docs/grid.md', 'utf8')).toContain(stdout);
  expect((await call('run', '(orbit right (group (pick (right pick))))')).stdout).toMatch(
    /^0 1\n1 2\n2 0$/m,
  );
  expect(await callError('run', program, '--grid', '3x3')).toMatch(/this is a port program/);
});

test('runs a program over objects on the example, as the docs do, and on a picture', async () => {
  const text = '(each (if red (group (pick (nearest place pick)))))';
  expect(readFileSync('docs/objects.md', 'utf8')).toContain((await call('run', text)).stdout);
  const isBlack = (at: number) =>
    Math.abs((at % 64) - 32) > 12 && Math.abs((at % 64) - 32) < 24 && Math.abs((at >> 6) - 32) < 6;
  const pixels = Uint8Array.from({ length: 64 * 64 }, (_, at) => (isBlack(at) ? 0 : 255));
  const picture = saved('two.png', Buffer.from(encodePng(pixels, 64, 64)));
  expect(await callJson('run', '(each (group (alike form)))', '--picture', picture)).toMatchObject({
    phrases: ['each set of objects alike in form'],
    groups: [[[0, 1]]],
  });
  expect(await callError('run', text, '--grid', '3x3')).toMatch(/this is a program over objects/);
  expect(await callError('run', program, '--picture', picture)).toMatch(/of the port language/);
});
