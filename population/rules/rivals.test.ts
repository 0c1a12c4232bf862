import { objectLibrary, parseProgram, runProgram } from '../../dsl/index.js';
import { programOf } from './rivals.js';

test("a rule's program makes its parts, also where one begins with a move", () => {
  const parts = ['(least y (group (if green pick)))', '(group (alike across))'];
  const terms = parts.map((part) => ({ kind: 'highest', part }));
  const keysOf = (text) => runProgram(parseProgram(text, objectLibrary)).graph.partKeys;
  expect(keysOf(programOf({ kind: 'odd-one-out', terms })).toSorted()).toEqual(
    parts.flatMap(keysOf).toSorted(),
  );
});
