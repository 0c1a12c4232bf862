import { chooseQuestions } from './questions.js';

const level = [0, 0, 0, 0].map((cost) => ({ cost }));

test('a batch halves the rules twice, and repeats no question', () => {
  const votes = ['0000', '0001', '0011', '1100', '0101'].map((row) => [...row]);
  expect(chooseQuestions(level, votes, 5)).toEqual([
    { example: 2, information: 1, added: 1 },
    { example: 4, information: 1, added: 1 },
  ]);
});

test('a question counts by the weights of the rules that it parts', () => {
  const rules = [0, 0, 9, 9].map((cost) => ({ cost }));
  const votes = ['0011', '0111'].map((row) => [...row]);
  expect(chooseQuestions(rules, votes, 1)).toMatchObject([
    { example: 1, information: expect.closeTo(1) },
  ]);
});
