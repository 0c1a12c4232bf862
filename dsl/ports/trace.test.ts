import { parseProgram } from '../libraries/library.js';
import { runProgram } from '../run.js';
import { graphOf } from './state.js';
import { traceProgram } from './trace.js';

const actions = (text: string): string[] =>
  traceProgram(parseProgram(text)).map(({ primitive, part, depth }) =>
    [depth, primitive, part].filter((word) => word !== undefined).join(' '),
  );

test('bodies and probes are nested, and only the branch taken is traced', () => {
  expect(
    actions(
      '(func (push identity) (if_positions_equal (move identity) identity (pop identity) (add identity)))',
    ),
  ).toEqual([
    '0 func body',
    '1 push',
    '0 func return',
    '0 if_positions_equal first probe',
    '1 move',
    '0 if_positions_equal second probe',
    '0 if_positions_equal equal',
    '0 pop',
  ]);
});

test.each([
  '(push (add (connect (next_port (connect identity)))))',
  '(push (func (add identity) (add (connect identity))))',
  '(push (if_positions_equal (add (connect identity)) identity identity (next_port (add (connect identity)))))',
  '((lam (push ($0 ($0 identity)))) (lam (next_port (add (connect $0)))))',
  '(lam (add (connect identity) (push identity $0)))',
])('the trace of %s ends in its graph', (text) => {
  const program = parseProgram(text);
  expect(graphOf(traceProgram(program).at(-1)!.state)).toEqual(runProgram(program).graph);
});
