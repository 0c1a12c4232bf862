import {
  addInvention,
  baseLibrary,
  inferType,
  libraryFromJson,
  libraryToJson,
  parseProgram,
  parseTerm,
  printInlined,
  printTerm,
  printType,
  runProgram,
  traceProgram,
  withConditionalArity,
} from '../index.js';

const equal = 'if_positions_equal identity identity';
const different = 'if_positions_equal identity (add identity)';
const edge = '(add (connect identity))';
const open = `(lam (${equal} $0 identity))`;

test.each([
  `(push (${equal} (add identity) identity (connect identity)))`,
  `(push (${different} identity (add identity) (connect identity)))`,
  `(push (${equal} ${edge} identity))`,
  `(lam (${equal} ${edge} identity (push identity $0)))`,
  `(push (${equal} (add identity) identity (${different} (connect identity) identity)))`,
  `((lam (push ($0 (connect identity)))) (${equal} (add identity) identity))`,
  `({f}${open} ({f}${open} (push identity)) ${edge})`,
])('%s joins nodes 0 and 1, and prints as it was read', (text) => {
  const program = parseProgram(text);
  expect(runProgram(program).graph.edges).toEqual([{ id: 2, source: 0, target: 1, port: 0 }]);
  expect(printType(inferType(program))).toBe('T');
  expect(printTerm(program)).toBe(text.replaceAll(`{f}${open}`, 'f'));
  expect(runProgram(parseProgram(printInlined(program)))).toEqual(runProgram(program));
  expect(traceProgram(program).at(-1)!.state.edges?.top.id).toBe(2);
});

test.each([
  `(${equal} identity)`,
  `(${equal} identity identity push)`,
  `(${equal} identity identity push identity)`,
  `(${equal} identity identity identity identity)`,
  `({f}${open} identity push identity)`,
])('%s is refused', (text) => expect(() => parseProgram(text)).toThrow(/Type error/));

test('the trace nests the branch, and goes on with the rest', () => {
  const steps = traceProgram(parseProgram(`(${equal} (push identity) identity (pop identity))`));
  expect(
    steps.slice(2).map(({ depth, part, primitive }) => `${depth} ${part ?? primitive}`),
  ).toEqual(['0 equal', '1 push', '0 return', '0 pop']);
});

test.each([
  [5, 4, 'T -> T -> T'],
  [4, 1, 'T -> T'],
] as const)(
  'a library of %i arguments is stored at version %i, and keeps its types',
  (arity, version, type) => {
    const library = addInvention(withConditionalArity(baseLibrary, arity), parseTerm(open));
    const json = libraryToJson(library);
    expect(json.version).toBe(version);
    expect(json.entries.at(-1)!.type).toBe(type);
    expect(libraryFromJson(json)).toEqual(library);
  },
);

test('the published libraries take five', () => {
  const name = 'if_positions_equal';
  const { entries } = libraryFromJson({
    library: [{ dc_name: name, stitch_name: name, log_likelihood: 0 }],
  });
  expect(printType(entries[0].type)).toBe('T -> T -> T -> T -> T -> T');
});
