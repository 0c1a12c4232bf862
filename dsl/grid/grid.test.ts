import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import {
  addInvention,
  baseLibrary,
  graphKey,
  gridLibrary,
  languageOf,
  libraryFromJson,
  libraryLanguage,
  libraryToJson,
  LimitError,
  parseNamed,
  parseProgram,
  parseTerm,
  primitiveCount,
  printBrief,
  printPlain,
  printTerm,
  runProgram,
  toGraphology,
  withPrimitives,
} from '../index.js';
import {
  anyGridProgram,
  asSets,
  BLOCKS,
  DIAGONALS,
  MIRROR,
  relationsOf,
  ROWS,
  square,
} from './programs.fixture.js';

const groups = (text: string) => text.split(', ').map((group) => group.split(' ').map(Number));

test.each([
  [ROWS, square(3), '0 1 2, 3 4 5, 6 7 8'],
  [ROWS, { rows: 2, columns: 4 }, '0 1 2 3, 4 5 6 7'],
  [MIRROR, square(3), '0 2, 3 5, 6 8'],
  [MIRROR, { rows: 2, columns: 4 }, '0 3, 1 2, 4 7, 5 6'],
  [DIAGONALS, square(3), '0 4 8, 1 5 6, 2 3 7'],
  [BLOCKS, square(4), '0 1 5 4, 2 3 7 6, 8 9 13 12, 10 11 15 14'],
  ['(left (group (orbit transpose pick)))', { rows: 2, columns: 3 }, '2 0'],
  ['(pick (group (pick (pick (up pick)))))', square(3), '0 6'],
  ['(group (orbit (pick (group (pick (right pick)) down)) (pick right)))', square(3), '0 3 6'],
  ['(lam ((group (pick (flip pick)) identity) (right identity $0)))', square(3), '1 7'],
])('%s on %j', (text, grid, expected) => {
  expect(relationsOf(text, grid)).toEqual([groups(expected)]);
});

test('each group and each length is a relation, and a repeat is listed once', () => {
  expect(relationsOf('(group (pick (group (right (pick (right pick))) (down pick))))')).toEqual([
    [[1, 2]],
    [[0, 3]],
  ]);
  expect(relationsOf('(orbit right (group (orbit mirror (orbit flip pick))))')).toEqual([
    [[0, 6, 2, 8]],
    [[1, 7]],
  ]);
  expect(relationsOf(`(orbit up (group (orbit left pick)) ${ROWS})`)).toHaveLength(1);
});

test('the graph joins each group to its regions by their places', () => {
  const { valid, graph } = runProgram(parseProgram('(group (down (pick (up pick))))'), {
    grid: square(2),
  });
  expect([valid, graph.nodes]).toEqual([true, [0, 1, 2, 3, 4]]);
  expect(graph.edges).toEqual([
    { id: 5, source: 4, target: 2, port: 0 },
    { id: 6, source: 4, target: 0, port: 1 },
  ]);
  expect(toGraphology(graph).size).toBe(2);
  expect(runProgram(parseProgram('(group pick)'))).toMatchObject({
    valid: false,
    graph: { relations: [] },
  });
});

test('keys agree exactly when the sets of sets of sets do', () => {
  const identity = { kind: 'relations', grid: square(3) } as const;
  const graphs = fc
    .sample(anyGridProgram, { numRuns: 400, seed: 1 })
    .map((program) => runProgram(program).graph);
  const [keys, sets] = [
    graphs.map((graph) => graphKey(graph, identity)),
    graphs.map(({ relations }) => asSets(relations).join('|')),
  ];
  expect(keys.map((key) => keys.indexOf(key))).toEqual(sets.map((set) => sets.indexOf(set)));
  expect(new Set(keys.map((key) => key.length))).toEqual(new Set([0, 12]));
});

test('too much work, a bad grid and a body that drops its state are refused', () => {
  const deep = parseProgram(`${'(orbit right '.repeat(8)}pick${')'.repeat(8)}`);
  expect(() => runProgram(deep, { grid: square(8) })).toThrow(LimitError);
  expect(() => relationsOf(ROWS, square(0))).toThrow(/The grid is 0x0/);
  expect(() => relationsOf('(lam (group (lam $1) identity $0))')).toThrow(/earlier state/);
});

describe('spelling', () => {
  test.each([ROWS, MIRROR, DIAGONALS, BLOCKS])('%s prints as it was written', (text) => {
    expect(printBrief(parseProgram(text))).toBe(text);
  });

  test('the brief and the full text read back', () => {
    const readsBack = (program) => {
      expect(parseProgram(printBrief(program))).toEqual(program);
      expect(parseProgram(printTerm(program))).toEqual(program);
    };
    fc.assert(fc.property(anyGridProgram, readsBack), { numRuns: 15, seed: 0 });
  });

  test('a step that is passed to an invention is not completed', () => {
    const body = '(lam (group (orbit ($0 identity) (pick identity) identity)))';
    const library = addInvention(gridLibrary, parseNamed(body, gridLibrary));
    const program = parseProgram('(orbit down (fn_0 right))', library);
    expect(printTerm(program)).toBe('(orbit (down identity) (fn_0 right identity) identity)');
    expect(printBrief(program)).toBe('(orbit down (fn_0 right))');
    expect([primitiveCount(program), languageOf(program)]).toEqual([6, 'grid']);
  });

  test('the languages do not mix', () => {
    expect(languageOf(parseProgram('identity'))).toBeUndefined();
    expect(() => parseProgram('(push (pick identity))')).toThrow(
      /mixes two languages: push .* pick/,
    );
    expect(() => parseProgram(ROWS, baseLibrary)).toThrow(/"orbit".*of the grid language/);
    expect(() => parseProgram('(push identity)', gridLibrary)).toThrow(/of the port language/);
  });
});

describe('libraries and primitives', () => {
  const EXAMPLE = 'docs/examples/grid-primitives.ts';
  const library = withPrimitives(EXAMPLE);
  const scratch = scratchFolder();
  let modules = 0;
  function moduleOf(definitions: string) {
    const path = join(scratch, `${modules++}.ts`);
    writeFileSync(path, `export default { ${definitions} };`);
    return path;
  }

  test('a grid library is stored as version 3', () => {
    const grown = addInvention(library, parseTerm('(lam (pick (right $0)))'));
    const json = JSON.parse(JSON.stringify(libraryToJson(grown)));
    expect(json).toMatchObject({ version: 3, language: 'grid' });
    expect(libraryLanguage(libraryFromJson(json))).toBe('grid');
    expect(withPrimitives(EXAMPLE, libraryFromJson(json))).toEqual(grown);
  });

  test("a port library may use the grid language's names", () => {
    const entries = [{ name: 'pick', body: '(lam (add (connect $0)))', logProbability: -1 }];
    const read = libraryFromJson({ format: 'gssnn-library', version: 1, entries });
    const ports = withPrimitives(moduleOf(`left: { type: 'T -> T', run: (m) => m.push() }`), read);
    expect(runProgram(parseProgram('(left (pick identity))', ports)).graph).toEqual({
      nodes: [0, 1],
      edges: [{ id: 2, source: 0, target: 1, port: 0 }],
    });
    expect(() => parseProgram('(left pick)', ports)).toThrow(/Type error/);
    expect(libraryToJson(ports)).not.toHaveProperty('language');
  });

  test("the docs' primitives run, and print plainly where they can", () => {
    expect(readFileSync('docs/extending.md', 'utf8')).toContain(readFileSync(EXAMPLE, 'utf8'));
    const text = '(border (group (orbit knight pick)))';
    expect(relationsOf(text, square(3), library)).toEqual([
      [[0, 1, 2, 3, 5, 6, 7, 8]],
      [[0, 5, 7]],
    ]);
    const plain = printPlain(parseProgram(text, library), { grid: square(3) });
    expect(asSets(relationsOf(plain))).toEqual(asSets(relationsOf(text, square(3), library)));
    expect(printPlain(parseProgram('border', library), { grid: square(9) })).toBe(
      '(border identity)',
    );
  });

  test('faults name their cause', () => {
    const running = (run: string) => () =>
      relationsOf(
        'odd',
        square(3),
        withPrimitives(moduleOf(`odd: { language: 'grid', type: 'T -> T', ${run} }`)),
      );
    expect(running('run(m) { m.goTo(0.5, 0) }')).toThrow(/odd .*whole numbers, not 0.5/);
    expect(running('run(m) { while (m.row === 0); }')).toThrow(/1000000 steps.*primitive odd/);
    expect(() => withPrimitives(EXAMPLE, baseLibrary)).toThrow(
      /for the grid language, but the library/,
    );
    const mixed = `a: { type: 'T -> T', run() {} }, b: { language: 'grid', type: 'T -> T', run() {} }`;
    expect(() => withPrimitives(moduleOf(mixed))).toThrow(/b .*language is not that of a/);
  });
});
