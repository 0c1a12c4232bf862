import { inferType, parseProgram, parseTerm, printType } from '../index.js';

test.each([
  ['identity', 'T'],
  ['func', 'T -> T -> T'],
  ['(if_positions_equal identity)', 'T -> T -> T -> T'],
  ['(lam (next_port ($0 identity)))', '(T -> T) -> T'],
  ['(lam (lam $1))', 't0 -> t1 -> t0'],
  ['(lam (lam (push ($0 $1))))', 't0 -> (t0 -> T) -> T'],
  ['({id}(lam $0) push ({id}(lam $0) identity))', 'T'],
])('%s has type %s', (text, type) => {
  expect(printType(inferType(parseTerm(text)))).toBe(type);
});

test.each([
  ['push', /a program has type T, but push has type T -> T/],
  ['(push push)', /cannot take push of type T -> T/],
  ['(push identity identity)', /cannot take identity/],
  ['(lam ($0 $0))', /Type error/],
  ['(push $0)', /\$0 is unbound/],
  ['((lam {open}(push $0)) identity)', /\$0 is unbound/],
  ['(push #0)', /#0 is a parameter/],
])('%s is not a program', (text, message) => {
  expect(() => parseProgram(text)).toThrow(message);
});

test('a type that grows exponentially is refused', () => {
  const text = `${'((lam (lam ($0 $1 $1))) '.repeat(40)}identity${')'.repeat(40)}`;
  expect(() => parseProgram(text)).toThrow(/more than 1000000 steps/);
});
