import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import noCircles from './scripts/checks/no-circles.js';
import noNames from './scripts/checks/no-names.js';

/** Which folders each folder may import, always through their `index.ts`. */
const layers = {
  dsl: [],
  raven: [],
  synthesis: ['dsl'],
  networks: ['dsl'],
  population: ['dsl', 'raven', 'synthesis', 'networks'],
  results: ['population', 'dsl', 'raven', 'synthesis'],
  scripts: ['dsl', 'raven', 'synthesis', 'networks', 'population', 'results'],
};

/** `exempt` is a lookahead that lets some files of any folder through. */
function importRule(files, folder, exempt = '') {
  const patterns = Object.keys(layers)
    .filter((other) => other !== folder)
    .map((other) =>
      layers[folder].includes(other)
        ? {
            regex: `^(\\.\\./)+${other}/(?!index\\.js$)${exempt}`,
            message: `Import ${other} through its index.`,
          }
        : { regex: `^(\\.\\./)+${other}/${exempt}`, message: `${folder} may not import ${other}.` },
    );
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** The names behind the five seams, and the folders that define them. Nothing else may ask for one. */
const seams = {
  family: { names: 'paper|grounded|relational|scenes', homes: ['population/families/'] },
  language: { names: 'ports|grid|objects', homes: ['dsl/'] },
  encoder: { names: 'objects|pixels|learned|embeddings|user', homes: ['networks/encoders/'] },
  task: {
    names: 'binary|classes|choice|odd-one-out|labels|correctness|constant-color|all-patterns',
    // The kinds of a rule among objects are spelt as those of tasks.
    homes: ['networks/tasks/', 'networks/scenes/', 'raven/'],
  },
  source: { names: 'class-folders|label-files|file-names|raven-gen|arrays', homes: ['raven/'] },
};

export default [
  { ignores: ['dist/', 'runs/', 'coverage/'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.jest } } },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts', '**/*.fixture.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Use a seeded generator.' },
      ],
    },
  },
  {
    files: ['**/*.ts'],
    plugins: { gssnn: { rules: { 'no-circles': noCircles, 'no-names': noNames } } },
    rules: { 'gssnn/no-circles': 'error' },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts', '**/*.fixture.ts'],
    rules: { 'gssnn/no-names': ['error', seams] },
  },
  ...Object.keys(layers).flatMap((folder) => [
    importRule(`${folder}/**`, folder),
    // Tests share their fixtures across folders.
    importRule(`${folder}/**/*.test.ts`, folder, '(?!.*\\.fixture\\.js$)'),
  ]),
];
