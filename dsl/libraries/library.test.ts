import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  addInvention,
  baseLibrary,
  countUses,
  inventions,
  libraryFromJson,
  libraryToJson,
  parseProgram,
  parseTerm,
  printInlined,
  readJson,
  readLibrary,
} from '../index.js';
import { reference, referenceTest } from '../programs.fixture.js';

const edge = '(lam (push (add (connect $0))))';
const library = [edge, `({fn_0}${edge} ({other}(lam (next_port $0)) identity))`]
  .map(parseTerm)
  .reduce(addInvention, baseLibrary);
const json = libraryToJson(library);

const folder = mkdtempSync(join(tmpdir(), 'gssnn-'));
afterAll(() => rmSync(folder, { recursive: true }));
function saved(content: string | Buffer) {
  writeFileSync(join(folder, 'library.json'), content);
  return join(folder, 'library.json');
}

test('inventions get the next name, and probabilities still sum to 1', () => {
  expect(inventions(library).map(({ name }) => name)).toEqual(['fn_0', 'fn_1']);
  expect(library.entries.reduce((sum, e) => sum + Math.exp(e.logProbability), 0)).toBeCloseTo(1);
  expect(() => addInvention(library, parseTerm('(push $0)'))).toThrow(/unbound/);
});

test('names resolve, and uses inside inventions are not counted', () => {
  const program = parseProgram('(fn_0 (fn_0 fn_1))', library);
  expect(Object.fromEntries(countUses([program]))).toEqual({ fn_0: 2, fn_1: 1 });
  expect(printInlined(parseProgram('fn_1', library))).toBe(
    '(push (add (connect (next_port identity))))',
  );
});

test('a stored library names its own inventions, inlines others, and reads back equal', () => {
  expect(json.entries.at(-1)).toMatchObject({
    type: 'T',
    body: '(fn_0 ({other}(lam (next_port $0)) identity))',
  });
  expect(libraryFromJson(json)).toEqual(library);
});

test('the published layout reads, oldest invention first', () => {
  const entry = (stitch_name, dc_name) => ({ stitch_name, dc_name, log_likelihood: -1 });
  const { entries } = libraryFromJson({
    library: [entry('fn_1', `({fn_0}${edge} identity)`), entry('fn_0', edge), entry('add', 'add')],
  });
  expect(entries.map(({ name }) => name)).toEqual(['add', 'fn_0', 'fn_1']);
});

const text = JSON.stringify(json, null, 2).replaceAll('\n', '\r\n');
test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
])('%s reads', (_, bytes) => expect(readLibrary(saved(bytes))).toEqual(library));

const having = (entry) =>
  JSON.stringify({ ...json, entries: [...json.entries, { logProbability: -1, ...entry }] });
test.each([
  ['', /library.json is empty/],
  ['{\n "a" 1}', /library.json is not valid JSON.*line 2/],
  [Buffer.from([0x7b, 0xe9, 0x7d]), /library.json is not UTF-8/],
  ['null', /library.json: This is not a library/],
  [JSON.stringify({ ...json, version: 5 }), /version 5.*upgrade/],
  [having({ name: 'x', logProbability: 'high' }), /entries\[12\].logProbability/],
  [having({ name: 'a b', body: 'add' }), /entries\[12\].name/],
  [having({ name: 'fn_0', body: 'add' }), /fn_0: It is listed twice/],
  [having({ name: 'x' }), /x: It is not a primitive/],
  [having({ name: 'x', body: '(x identity)' }), /x: Line 1, column 2: unknown name/],
  [having({ name: 'x', body: '(add add)' }), /x: Type error/],
])('faulty file %# is refused with its cause', (content, message) => {
  expect(() => readLibrary(saved(content))).toThrow(message);
});

test('a missing file and a folder are named', () => {
  expect(() => readJson(join(folder, 'absent.json'))).toThrow(/absent.json: there is no such file/);
  expect(() => readJson(folder)).toThrow(/it is a folder/);
});

referenceTest('every published library reads, and survives our format', () => {
  for (const name of readdirSync(`${reference}gssnn/dsls`)) {
    const published = readLibrary(`${reference}gssnn/dsls/${name}`);
    expect(libraryFromJson(libraryToJson(published))).toEqual(published);
  }
});
