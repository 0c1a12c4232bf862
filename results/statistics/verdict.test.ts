import { describeVerdict, verdictOn } from './verdict.js';

const problem = (kind, count) => ({ kind, outputs: Array(count).fill('name') });
const plain = { problem: problem('binary', 1), images: 100, accuracy: 0.9, f1: 0.7, majority: 0.5 };

test.each([
  [{}, /^$/],
  [{ accuracy: 0.5 }, /does not beat a guess.* 0\.500/],
  [{ accuracy: 0.55 }, /does not clearly beat/],
  [{ accuracy: 0.55, images: 1000 }, /^$/],
  [{ layout: 0.92 }, /does not beat a guess.* 0\.920/],
  [{ problem: problem('classes', 10), accuracy: 0.1, majority: 0 }, /does not beat .* 0\.100/],
  [{ majority: 0.8 }, /^The classes are unbalanced.* 0\.700 on the test set\.$/],
  [{ problem: problem('binary', 3) }, /^The metric is per-label accuracy/],
])('%j is described by %s', (changes, words) => {
  expect(describeVerdict(verdictOn({ ...plain, ...changes })).join(' ')).toMatch(words);
});
