import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  addInvention,
  baseLibrary,
  graphKey,
  libraryToJson,
  parseProgram,
  parseTerm,
  runProgram,
} from '../../dsl/index.js';
import { call, callError, callJson } from '../call.fixture.js';
import { scratchFolder } from '../gssnn.fixture.js';

const folder = scratchFolder();
function saved(library) {
  writeFileSync(join(folder, 'library.json'), JSON.stringify(libraryToJson(library)));
  return join(folder, 'library.json');
}

test('programs from a library are self-contained, valid and of different shapes', async () => {
  const library = saved(addInvention(baseLibrary, parseTerm('(lam (push (add (connect $0))))')));
  const { programs } = await callJson(
    'search',
    '--count',
    '12',
    '--seed',
    '3',
    '--library',
    library,
  );
  const results = programs.map(({ program }) => runProgram(parseProgram(program)));
  expect(results.every(({ valid }) => valid)).toBe(true);
  expect(new Set(results.map(({ graph }) => graphKey(graph, { kind: 'shape' }))).size).toBe(12);
  expect(programs.some(({ named }) => named.includes('fn_0'))).toBe(true);
});

test('prints a row a program', async () => {
  const { stdout } = await call('search', '--count', '3', '--workers', '1');
  expect(stdout.trimEnd().split('\n')).toHaveLength(4);
});

test('refuses a count of 0, and a library that cannot build', async () => {
  expect(await callError('search', '--count', '0')).toMatch(/whole number from 1/);
  const library = saved({ entries: baseLibrary.entries.slice(0, 3) });
  expect(await callError('search', '--count', '1', '--library', library)).toMatch(/no valid graph/);
});

test('searches the grid language, and prints programs that make their relations', async () => {
  const { programs } = await callJson(
    'search',
    '--count',
    '9',
    '--grid',
    '2x3',
    '--library',
    'grid',
    '--workers',
    '1',
  );
  const grid = { rows: 2, columns: 3 };
  expect(programs).toHaveLength(9);
  for (const { program, relations } of programs) {
    expect(runProgram(parseProgram(program), { grid }).graph.relations).toEqual(relations);
  }
  expect(
    await callError('search', '--count', '1', '--grid', '3x3', '--library', 'recursion'),
  ).toMatch(/of the port language/);
});
