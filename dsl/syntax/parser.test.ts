import fc from 'fast-check';
import {
  apply,
  lambda,
  limits,
  parseProgram,
  parseTerm,
  primitive,
  printInlined,
  printTerm,
  readJson,
  size,
  variable,
} from '../index.js';
import { anyProgram, reference, referenceTest, row } from '../programs.fixture.js';

const pushes = (depth: number, ending?: string) => row(Array(depth).fill('push').join(' '), ending);

test('application is curried, and lam and lambda are one', () => {
  const expected = lambda(apply(primitive('f'), variable(0), primitive('lambda2')));
  expect(parseTerm('(lam (f $0 lambda2))')).toEqual(expected);
  expect(parseTerm('\uFEFF (lambda\r\n\t((f $0) lambda2) )\n')).toEqual(expected);
});

test('an inline invention keeps its name and body', () => {
  expect(parseTerm('{fn_3}(lam $0)')).toEqual({
    kind: 'invention',
    name: 'fn_3',
    body: lambda(variable(0)),
  });
  expect(printTerm(parseTerm('({a}{b}f {c}x)'))).toBe('(a c)');
});

test("DreamCoder's inventions go by their text, and run like any other", () => {
  const text = '(#(lambda (push (#(lambda (add $0)) $0))) (connect #(identity)))';
  expect(printTerm(parseTerm(text.replaceAll('lambda ', 'lam  ')))).toBe(text);
  expect(size(parseProgram(text))).toBe(3);
  expect(printInlined(parseProgram(text))).toBe(row('push add connect'));
  expect(printTerm(parseTerm('(#(lambda (add $0)) x)'))).toBe('(#(lambda (add $0)) x)');
});

test.each(['(M 1 (/ pi 2) -0.5 r_s)', '(a (lam_1 (a $0_1 $12_2)))', '(lamp #0 #11 λ)'])(
  "Stitch's %s prints as it was read",
  (text) => expect(printTerm(parseTerm(text))).toBe(text),
);

test('groups that were read before read the same, and later mistakes keep their place', () => {
  const text = '(f (g (h 1) x) (h 1))';
  expect(parseTerm(text)).toEqual(parseTerm(text));
  expect(printTerm(parseTerm('(lam(k(h 1)(h 1)y))'))).toBe('(lam (k (h 1) (h 1) y))');
  expect(() => parseTerm(`(${text} $)`)).toThrow(/column 25/);
});

test('printing and parsing are inverse', () => {
  fc.assert(
    fc.property(anyProgram, (term) => expect(parseProgram(printTerm(term))).toEqual(term)),
    { seed: 1, numRuns: 30 },
  );
});

test.each([
  ['', /^Line 1, column 1: expected a name/],
  ['(push\n  (add identity)', /^Line 1, column 1: .*never closed/],
  ['(push identity))', /^Line 1, column 16: .*closes nothing/],
  ['(push\r\n  (ad identity))', /^Line 2, column 4: unknown name "ad".*add, connect/],
  ['(lam $0 $0)', /^Line 1, column 9: expected "\)"/],
  ['(lam $x)', /^Line 1, column 7: expected a number/],
  ['(fn_1 identity)', /give the library/],
  ['(push \0)', /^Line 1, column 7/],
  [pushes(200, '\n oops'), /^Line 2, column 2: unknown name/],
  [pushes(200, '\n (lam)'), /^Line 2, column 6: expected/],
])('mistake %# is located', (text, message) => {
  expect(() => parseProgram(text)).toThrow(message);
});

test('programs read up to the limit on nesting, and are refused past it', () => {
  expect(size(parseProgram(pushes(limits.depth)))).toBe(limits.depth + 1);
  const twins = pushes(63, `(func ${pushes(70)}${pushes(70)})`);
  expect(printTerm(parseProgram(twins))).toBe(twins.replace(')(', ') ('));
  for (const text of [
    pushes(limits.depth + 1),
    '('.repeat(100_000),
    `(f ${'a '.repeat(2000)})`,
    `${'{a}'.repeat(2000)}f`,
  ]) {
    expect(() => parseTerm(text)).toThrow(/nested more than 1000/);
  }
  expect(() => parseTerm('a'.repeat(limits.characters + 1))).toThrow(/characters long/);
});

referenceTest("one of Stitch's corpora reads back exactly", () => {
  const texts = readJson(`${reference}stitch/nuts-bolts.json`) as string[];
  expect(texts.map((text) => printTerm(parseTerm(text)))).toEqual(texts);
});
