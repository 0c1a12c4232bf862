import { Linter } from 'eslint';
import noNames from './no-names.js';

const rules = {
  'gssnn/no-names': ['error', { family: { names: 'paper', homes: ['population/families/'] } }],
};
const faults = (code, file) =>
  new Linter().verify(code, { plugins: { gssnn: { rules: { 'no-names': noNames } } }, rules }, file)
    .length;

test.each([
  ["network === 'paper'", 1],
  ["'paper' !== run.network", 1],
  ["switch (network) { case 'paper': }", 1],
  ["['paper'].includes(network)", 1],
  ["settings.preset === 'paper'", 0],
])('%s has %i faults abroad, and none at home', (code, count) => {
  expect([faults(code, 'results/plot.js'), faults(code, 'population/families/paper.js')]).toEqual([
    count,
    0,
  ]);
});
