import { Command } from 'commander';
import { counted } from '../../dsl/index.js';
import { ask, type Questions, readRun } from '../../population/index.js';
import { examples, integer, jsonOption } from '../flags/options.js';
import { hanging } from '../inspect/layout.js';
import { printNotice, printResult, table } from '../terminal/output.js';
import { withProgress } from './predict.js';

interface Flags {
  readonly count: number;
  readonly objects?: string;
  readonly json?: boolean;
}

function describe({ rules, images, questions }: Questions, count: number): string {
  const read = counted(images, 'picture');
  if (questions.length === 0)
    return `The rules that fit the training set agree on the ${read}, so no label would decide between them.`;
  const names = rules.map((_, at) => (at === 0 ? 'champion' : `rival ${at}`));
  const rows = questions.map(({ image, added, doubt, answers }) => [
    image,
    added.toFixed(2),
    doubt.toFixed(2),
    ...answers.map((labels) => labels.join(', ') || 'no label'),
  ]);
  const rest = questions.length < count ? ' The others would tell nothing more.' : '';
  return [
    rules.map((rule, at) => hanging(`${names[at]}: `, rule, '  ')).join('\n'),
    table([['image', 'bits', 'doubt', ...names], ...rows]),
    hanging(
      '',
      `Of the ${read}, label what is listed, put it in the training set, and evolve again.${rest}`,
    ),
  ].join('\n\n');
}

async function action(folder: string, paths: string[], flags: Flags): Promise<void> {
  const run = readRun(folder);
  const result = await withProgress((onProgress) =>
    ask(run, paths, { ...flags, onNotice: printNotice, onProgress }),
  );
  printResult(flags.json, result, () => describe(result, flags.count));
}

export function askCommand(): Command {
  return new Command('ask')
    .description("name the pictures whose labels would best decide between a run's rivals")
    .argument('<run>', 'a finished run on objects')
    .argument('<image...>', 'unlabelled images, files of arrays, or folders of them')
    .option('--count <n>', 'the most pictures to name', integer(1), 5)
    .option('--objects <path>', "the images' objects, as COCO JSON or a folder of masks")
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples('ask runs/quick-1 unlabelled', 'ask runs/quick-1 more.npz --count 2 --json'),
    )
    .action(action);
}
