import {
  baseLibrary,
  compile,
  familyMember,
  libraryFromJson,
  libraryToJson,
  LimitError,
  normalize,
  parseNamed,
  parseProgram,
  parseTerm,
  printTerm,
  runProgram,
  startState,
  withRecursion,
} from '../index.js';
import { row } from '../programs.fixture.js';

const library = withRecursion();
const family = (depth: string) =>
  parseNamed(`(lam (push (recurse ${depth} (lam (add $0)) (pop identity))))`, library);

test.each([
  ['$0', 2, 'push add add pop'],
  ['(pred $0)', 0, 'push pop'],
  ['(pred (half $0))', 7, 'push add add pop'],
  ['(succ zero)', 9, 'push add pop'],
])('recursion on %s at %i unfolds', (depth, n, steps) => {
  expect(printTerm(familyMember(family(depth), n))).toBe(row(steps));
});

test('the machine runs recursion as it runs its unfolding', () => {
  const program = parseProgram(
    '(recurse (pred (succ (succ (succ zero)))) (lam (push (add (func (connect $0) identity)))) (next_port identity))',
    library,
  );
  expect(compile(program, 10)(startState)).toEqual(compile(normalize(program), 10)(startState));
  expect(
    compile(
      parseProgram('(recurse (succ (succ zero)) next_port identity)', library),
      10,
    )(startState).port,
  ).toBe(2);
});

test('it is opt-in, and the same names in a corpus are mere symbols', () => {
  expect(() => parseProgram('(recurse zero push identity)')).toThrow(/library "recursion"/);
  expect(printTerm(normalize(parseTerm('(recurse (pred zero) f x)')))).toBe(
    '(recurse (pred zero) f x)',
  );
  expect([baseLibrary, library].map((one) => libraryToJson(one).version)).toEqual([1, 2]);
  expect(libraryFromJson(libraryToJson(library))).toEqual(library);
});

test('it is bounded by the limits on programs', () => {
  const doubling = parseNamed('(lam (recurse $0 (lam (func $0 $0)) identity))', library);
  expect(runProgram(familyMember(doubling, 5)).valid).toBe(false);
  expect(() => familyMember(doubling, 100)).toThrow(LimitError);
  expect(() => familyMember(doubling, 1e9)).toThrow(/whole number from 0 to 1000/);
  expect(() => familyMember(parseProgram('identity'), 3)).toThrow(/nat -> T/);
});
