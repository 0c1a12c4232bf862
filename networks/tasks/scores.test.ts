import { score } from './index.js';
import { DIVERGED_LOSS } from './scores.js';

const logits = (rows) => ({
  shape: [rows.length, rows[0].length],
  data: Float32Array.from(rows.flat()),
});

test('one output: F1 is the mean over both classes', () => {
  const { accuracy, f1, loss } = score('binary', logits([[2], [0], [-1], [-3]]), [1, 1, 0, 0]);
  expect(accuracy).toBe(0.75);
  expect(f1).toBeCloseTo((2 / 3 + 4 / 5) / 2);
  expect(loss).toBeCloseTo((0.126928 + 0.693147 + 0.313262 + 0.048587) / 4, 5);
});

test('many labels: one that is never present or predicted does not count toward F1', () => {
  const scores = score(
    'binary',
    logits([
      [1, 1, -1],
      [1, -1, -1],
    ]),
    [1, 1, 0, 0, 0, 0],
  );
  expect(scores).toMatchObject({ accuracy: 5 / 6, f1: expect.closeTo((2 / 3 + 1) / 2) });
});

test('classes: the greatest logit wins', () => {
  const scores = score(
    'classes',
    logits([
      [0, Math.log(3)],
      [0, 0],
      [1000, 0],
    ]),
    [0, 1, 0, 1, 1, 0],
  );
  expect(scores).toEqual({
    accuracy: 2 / 3,
    f1: expect.closeTo(2 / 3),
    loss: expect.closeTo((Math.log(4 / 3) + Math.log(2)) / 3, 5),
  });
});

test.each(['binary', 'classes'])('%s: a diverged model is wrong everywhere', (kind) => {
  expect(score(kind, logits([[NaN, NaN]]), [1, 0])).toEqual({
    accuracy: 0,
    f1: 0,
    loss: DIVERGED_LOSS,
  });
});
