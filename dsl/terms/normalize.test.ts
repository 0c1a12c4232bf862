import {
  LimitError,
  mass,
  normalize,
  parseProgram,
  parseTerm,
  printInlined,
  size,
} from '../index.js';

test.each([
  ['({f}(lam (next_port ($0 identity))) connect)', '(next_port (connect identity))'],
  ['(lam ((lam (lam ($1 $0))) $0))', '(lam (lam ($1 $0)))'],
  ['((lam (lam (f $1 $0 $2))) $5)', '(lam (f $6 $0 $1))'],
  ['(lam_1 ((lam $0) $0_2))', '(lam_1 $0_2)'],
])('%s reduces to %s', (text, normal) => expect(printInlined(parseTerm(text))).toBe(normal));

test('size counts an invention once, and mass counts what is left of it', () => {
  const twice = parseProgram('({twice}(lam (lam ($1 ($1 $0)))) push identity)');
  expect([size(twice), mass(twice)]).toEqual([3, 3]);
  const unused = parseProgram('((lam identity) (push (add identity)))');
  expect([size(unused), mass(unused)]).toEqual([4, 1]);
});

const repeated = (fn: string, times: number, inside: string) =>
  `${`(${fn} `.repeat(times)}${inside}${')'.repeat(times)}`;

test.each([
  ['wide', repeated('(lam (func $0 $0))', 60, 'identity')],
  ['deep', `(${repeated('(lam (lam ($1 ($1 $0))))', 12, 'push')} identity)`],
  ['slow', `(${repeated('(lam (lam ($1 ($1 $0))))', 60, '(lam $0)')} identity)`],
  ['endless', '((lam ($0 $0)) (lam ($0 $0)))'],
])('an expansion that is too %s is refused', (_, text) => {
  expect(() => normalize(parseTerm(text))).toThrow(LimitError);
});
