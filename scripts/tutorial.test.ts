// Runs the tutorial's commands in order. At full size they take minutes, so each that trains also gets a
// small config. Its results then differ from the page's, and only the form of the output is compared.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { call } from './call.fixture.js';
import { scratchFolder } from './gssnn.fixture.js';

const [root, scratch] = [process.cwd(), scratchFolder()];
const read = (path: string): string => readFileSync(join(root, path), 'utf8');
const page = read('docs/tutorial.md');

const steps = [...page.matchAll(/^```console\n([^]*?)^```$/gm)]
  .flatMap(([, block]) => block.split(/^\$ /m).slice(1))
  .map((text) => text.split('\n'))
  .map(([command, ...output]) => ({ command, output }));

/** Programs with so much in common that any two survivors give an invention. */
const ALIKE = ['right', 'mirror', '(left flip)'].map(
  (step) => `(orbit down (group (orbit ${step} pick)))`,
);

const SMALL = {
  population: 2,
  iterations: 1,
  engine: 'wasm',
  screen: { programs: ALIKE.length, rounds: 1, first: ALIKE },
  fitness: 'hold-out',
  trialEpochs: 1,
  training: { epochs: 1 },
  efficiency: [],
  repeats: 0,
  data: { train: 8, validation: 2, test: 2 },
};

/** The small config for each command, by its start. The first that applies is taken. */
const configs = {
  'npm start': { ...SMALL, population: ALIKE.length },
  'npx gssnn evolve --library': { ...SMALL, grid: { rows: 4, columns: 4 }, efficiency: [4] },
  'npx gssnn evolve': SMALL,
  'npx gssnn curriculum': { ...SMALL, tasks: ['rows'] },
};

function argumentsOf(command: string): string[] {
  const [, small] = Object.entries(configs).find(([start]) => command.startsWith(start)) ?? [];
  const whole = command.replace('npm start', JSON.parse(read('package.json')).scripts.start);
  const args = whole.split(' ').slice(2);
  if (!small) return args;
  const given = args.includes('--config') && JSON.parse(read(args[args.indexOf('--config') + 1]));
  writeFileSync('small.json', JSON.stringify({ ...given, ...small }));
  return [...args, '--config', 'small.json', '--workers', '1'];
}

async function run(command: string): Promise<string> {
  if (command.startsWith('node ')) {
    const [script, folder, count = '20', ...rest] = command.split(' ').slice(1);
    return execFileSync(process.execPath, [script, folder, count, ...rest], { encoding: 'utf8' });
  }
  const { status, stdout, stderr } = await call(...argumentsOf(command));
  if (status !== 0) throw new Error(stderr);
  return stderr + stdout;
}

/** What is left of a line without its numbers, and without what depends on the programs that were found. */
const formOf = (line: string): string =>
  line
    .replace(/^(Champion:|The champion compares|Encoder:|relation|fn_).*/, '$1')
    .replace(/^(It compares).*(Without it)/, '$1 $2')
    .replace(/^ {2}(body|expansion|type) .*/, 'a definition')
    .replace(/^ {2}(?!.* {2}).*/, 'an indented sentence')
    .replace(/^[ A-Z.]*$/, '')
    .replace(/^\S+ +[\d.]+ +[a-z].*/, 'a task and its champion')
    .replace(/(learned|\.png|^\d+ +\d+ +-[\d.]+ +[\d.]+) .*/, '$1')
    .replace(/-?\d+(\.\d+)?/g, '0')
    .replace(/ +/g, ' ');

/** The forms that the page shows and that were not printed in that order. A repeated form counts once. */
function missing(shown: string[], printed: string[]): string[] {
  const forms = printed.map(formOf);
  let from = 0;
  return [...new Set(shown.map(formOf))].filter(Boolean).filter((form) => {
    const at = forms.indexOf(form, from);
    if (at >= 0) from = at + 1;
    return at < 0;
  });
}

beforeAll(() => {
  process.chdir(scratch);
  symlinkSync(join(root, 'docs'), 'docs', 'junction');
});
afterAll(() => process.chdir(root));

test.each(steps.map(({ command, output }) => [command, output]))('%s', async (command, output) => {
  const shown = output.filter((line) => line !== '[...]');
  const printed = await run(command);
  expect(shown.join('')).not.toBe('');
  expect({ printed, missing: missing(shown, printed.split('\n')) }).toEqual({
    printed,
    missing: [],
  });
});

test('the files that the text names were written', () => {
  const named = page.match(/(?<=`)[\w/-]+\.(html|png|pdf|csv)(?=`)/g);
  expect(named).toContain('figures/efficiency.pdf');
  expect(named.filter((path) => !existsSync(path))).toEqual([]);
});
