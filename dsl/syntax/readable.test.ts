import {
  addInvention,
  baseLibrary,
  gridLibrary,
  parseNamed,
  parseProgram,
  readTerm,
  withRecursion,
} from '../index.js';

const grown = (library, ...bodies: string[]) =>
  bodies.reduce((known, body) => addInvention(known, parseNamed(body, known)), library);

const ports = grown(
  withRecursion(baseLibrary),
  '(lam (add (connect $0)))',
  '(lam (func $0 identity))',
);

test.each([
  ['(lam (lam ($1 ($1 (fn_0 $0)))))', ['STEP'], 'STEP > STEP > fn_0'],
  ['(lam (lam ($1 ($1 $0))))', ['STEP'], 'STEP > STEP'],
  ['(func (push identity))', [], 'func(push)'],
  ['(lam (lam (func $0 (add $1))))', ['BODY'], 'func(BODY) > add'],
  ['(lam (func $0 $0))', ['BODY'], 'func(BODY) > BODY'],
  ['(push (fn_1 (add identity)))', [], 'push > fn_1(add)'],
  [
    'if_positions_equal',
    ['BODY1', 'BODY2', 'BODY3', 'BODY4'],
    expect.stringMatching(/^if_positions_equal\(BODY1, /),
  ],
  ['(lam (add identity (push identity $0)))', [], 'push > add'],
  ['(lam (recurse (pred $0) (lam (add (fn_0 $0)))))', ['N'], 'recurse(pred(N), add > fn_0)'],
  [
    '(lam (recurse $0 (lam (func $0 $0)) identity))',
    ['N'],
    'recurse(N, (BODY) => func(BODY) > BODY)',
  ],
  ['identity', [], 'nothing'],
])('%s reads in order', (text, parameters, expected) => {
  expect(readTerm(parseNamed(text, ports))).toEqual({ parameters, text: expected });
});

test('inventions go by their labels, and one whose last argument is a body keeps it', () => {
  const library = grown(
    gridLibrary,
    '(lam (orbit (down identity) $0 identity))',
    '(lam (lam ($1 (pick $0))))',
  );
  const program = parseProgram(
    '(fn_0 (group (pick (fn_1 (lam (right (down $0))) identity))))',
    library,
  );
  const labels = new Map([['fn_0', 'each_in_column']]);
  expect(readTerm(program, { labels }).text).toBe(
    'each_in_column(group(pick > fn_1(right > down)))',
  );
});
