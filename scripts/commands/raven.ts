import { writeFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { readJson, shellWord } from '../../dsl/index.js';
import {
  isPatternTask,
  patternGrid,
  type PatternRequest,
  allPatternTasks,
  drawings,
  type PuzzleOverrides,
  puzzlePresets,
  puzzleSettings,
  showPuzzle,
  solveFolder,
  solverMethods,
  type SolverScore,
  writePatterns,
  writePuzzles,
  type WriteRequest,
} from '../../raven/index.js';
import {
  examples,
  integer,
  jsonOption,
  parseGrid,
  seedOption,
  workersOption,
} from '../flags/options.js';
import { printResult, table } from '../terminal/output.js';
import { Progress } from '../terminal/progress.js';

interface GenerateFlags extends Pick<WriteRequest, 'count' | 'split' | 'workers'> {
  preset?: keyof typeof puzzlePresets;
  drawing?: PuzzleOverrides['drawing'];
  config?: string;
  task?: string;
  grid?: PatternRequest['grid'];
  out: string;
  seed?: number;
  json?: boolean;
}

function parseSplit(text: string): WriteRequest['split'] {
  const match = /^(\d+)[/:,](\d+)[/:,](\d+)$/.exec(text.replace(/\s/g, ''));
  if (!match) throw new InvalidArgumentError('Give parts for train, val and test, such as 8/1/1.');
  return [Number(match[1]), Number(match[2]), Number(match[3])];
}

/** The puzzle settings that a file holds, bare or within a run's settings. */
function readOverrides(path: string): PuzzleOverrides {
  const json = readJson(path) as { data?: { puzzles?: unknown } | null } | null;
  const found = json?.data === undefined ? json : json.data?.puzzles;
  if (typeof found === 'object' && found !== null && !Array.isArray(found)) return found;
  throw new Error(`${path} must hold an object of puzzle settings, bare or under data.puzzles.`);
}

async function generatePatterns(task: string, flags: GenerateFlags): Promise<void> {
  if (!isPatternTask(task)) {
    throw new Error(
      `${task} is not a pattern task. Choose one of ${allPatternTasks.join(', ')}, or leave ` +
        '--task out to write puzzles, which serve every task on puzzles.',
    );
  }
  const stray = (['preset', 'drawing', 'config', 'split'] as const).find(
    (flag) => flags[flag] !== undefined,
  );
  if (stray !== undefined) {
    throw new Error(`--${stray} is for RAVEN puzzles, and --task writes patterns. Give only one.`);
  }
  const { out, grid = patternGrid(task), seed = 0, json } = flags;
  const progress = new Progress();
  const count = await writePatterns({
    ...flags,
    task,
    seed,
    folder: out,
    onProgress: (done, total) => progress.update('Images', done, total),
  }).finally(() => progress.stop());
  printResult(json, { count }, () =>
    [
      `Wrote ${count} image${count === 1 ? '' : 's'} of ${task} to ${out}. To learn from the folder:`,
      `  gssnn evolve --data ${shellWord(out)} --grid ${grid.rows}x${grid.columns}`,
    ].join('\n'),
  );
}

async function generate(flags: GenerateFlags): Promise<void> {
  const { preset, drawing, config, task, grid, out, seed = 0, json } = flags;
  if (task !== undefined) return generatePatterns(task, flags);
  if (grid !== undefined) {
    throw new Error(
      '--grid is for pattern tasks, as a puzzle is always 3x3. Add --task, or leave it out.',
    );
  }
  const overrides = config === undefined ? {} : readOverrides(config);
  const progress = new Progress();
  const count = await writePuzzles({
    ...flags,
    settings: puzzleSettings({
      ...overrides,
      ...(preset && { preset }),
      ...(drawing && { drawing }),
    }),
    seed,
    folder: out,
    onProgress: (done, total) => progress.update('Puzzles', done, total),
  }).finally(() => progress.stop());
  printResult(json, { count }, () => `Wrote ${count} puzzle${count === 1 ? '' : 's'} to ${out}`);
}

function describeScore(score: SolverScore): string {
  const rows = Object.entries({ ...score.layouts, all: score }).map(
    ([name, { correct, total }]) => [name, correct, total, (correct / total).toFixed(3)],
  );
  return table([['layout', 'correct', 'total', 'accuracy'], ...rows]);
}

function solve(
  folder: string,
  flags: { method: (typeof solverMethods)[number]; json?: boolean },
): void {
  const progress = new Progress();
  let score: SolverScore;
  try {
    score = solveFolder({
      folder,
      method: flags.method,
      onProgress: (done, total) => progress.update('Puzzles', done, total),
    });
  } finally {
    progress.stop();
  }
  printResult(flags.json, score, () => describeScore(score));
}

function show(path: string, flags: { index?: number; out?: string; json?: boolean }): void {
  const { svg, ...puzzle } = showPuzzle(path, flags.index);
  const { out = `${puzzle.name.replaceAll('/', '_')}.svg` } = flags;
  if (!/\.svg$/i.test(out)) throw new Error(`The picture is SVG. End the name ${out} in .svg.`);
  try {
    writeFileSync(out, svg);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot write ${out} (${code}). Give --out a writable place.`, { cause });
  }
  printResult(flags.json, { ...puzzle, picture: out }, () =>
    [
      `${puzzle.name} (${puzzle.layout}): the answer is choice ${puzzle.target}, counting from 0.`,
      ...puzzle.components.flatMap(({ name, rules }) => [
        `${name}, along each row:`,
        ...rules.map((sentence) => `  ${sentence}`),
      ]),
      `Drew ${out}`,
    ].join('\n'),
  );
}

const usage = {
  generate: [
    'raven generate --preset paper --count 2000 --out puzzles',
    'raven generate --preset i-raven --count 1000 --split 8/1/1 --out i-raven',
    'raven generate --config puzzles.json --count 100 --seed 7 --out custom',
    'raven generate --task mirror --grid 4x6 --count 2000 --out mirror',
  ],
  solve: ['raven solve i-raven', 'raven solve i-raven --method commonest --json'],
  show: [
    'raven show i-raven/center_single/RAVEN_0_train.npz',
    'raven show puzzles --index 12 --out twelve.svg',
  ],
};

export function ravenCommand(): Command {
  const raven = new Command('raven')
    .description('make, solve and draw RAVEN puzzles')
    .addHelpText('after', examples(...Object.values(usage).map(([first]) => first)));
  raven
    .command('generate')
    .description('write puzzles (paper as PNG and JSON, others as .npz and XML) or a pattern task')
    .addOption(
      new Option('--preset <name>', 'the kind of puzzles; paper by default').choices(
        Object.keys(puzzlePresets),
      ),
    )
    .addOption(
      new Option(
        '--drawing <name>',
        'for raven and i-raven; simple has equal shapes and hard edges',
      ).choices(drawings),
    )
    .option('--config <file>', 'JSON changes to the preset: layouts, rules, bounds, image...')
    .option('--task <name>', `a pattern task, in place of puzzles: ${allPatternTasks.join(', ')}`)
    .option('--grid <RxC>', "a pattern's rows and columns (default: the task's own)", parseGrid)
    .requiredOption('--count <n>', 'how many; for raven and i-raven, a layout', integer(1))
    .option('--split <a/b/c>', 'parts for train, val and test (default: 6/2/2)', parseSplit)
    .requiredOption('--out <dir>', 'a new or empty folder')
    .addOption(seedOption())
    .addOption(workersOption())
    .addOption(jsonOption())
    .addHelpText('after', examples(...usage.generate))
    .action(generate);
  raven
    .command('solve')
    .description("answer a folder's puzzles from their annotations, and count the right answers")
    .argument('<dir>', 'a folder of puzzles with their XML or JSON')
    .addOption(
      new Option('--method <name>', "apply the rules, or pick the choices' commonest attributes")
        .choices(solverMethods)
        .default('rules'),
    )
    .addOption(jsonOption())
    .addHelpText('after', examples(...usage.solve))
    .action(solve);
  raven
    .command('show')
    .description('draw a puzzle with its rules in words')
    .argument('<path>', "a puzzle's file, or a folder of puzzles")
    .option('--index <n>', 'which puzzle of a folder (default: 0)', integer(0))
    .option('--out <file>', "an SVG file (default: the puzzle's name, here)")
    .addOption(jsonOption())
    .addHelpText('after', examples(...usage.show))
    .action(show);
  return raven;
}
