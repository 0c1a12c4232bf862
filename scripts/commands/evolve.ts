import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { mean } from 'd3';
import {
  combineOverrides,
  evolve,
  fitnessNames,
  readRun,
  strategyNames,
  type Iteration,
  type Overrides,
  type Run,
  type Summary,
} from '../../population/index.js';
import { plotRun } from '../../results/index.js';
import { examples, integer, jsonOption, workersOption } from '../options.js';
import { printResult, table } from '../output.js';
import { Progress } from '../progress.js';
import {
  addSettingsFlags,
  choice,
  overridesFrom,
  reportEngine,
  type SettingsFlags,
} from '../settings-flags.js';

interface Flags
  extends SettingsFlags, Pick<Overrides, 'population' | 'iterations' | 'strategy' | 'fitness'> {
  readonly compress: boolean;
  readonly workers?: number;
  readonly out?: string;
  readonly resume?: boolean;
  readonly json?: boolean;
}

function freshFolder(preset: string): string {
  for (let number = 1; ; number++) {
    const folder = join('runs', `${preset}-${number}`);
    if (!existsSync(folder)) return folder;
  }
}

function describeIteration({ index, members, learned }: Iteration): string {
  const average = mean(members, ({ validation }) => validation) ?? NaN;
  const inventions = learned.map(({ name }) => name).join(', ');
  return (
    `Iteration ${index}: validation accuracy ${average.toFixed(3)} on average, ` +
    `${members[0].validation.toFixed(3)} for the fittest${inventions && `; learned ${inventions}`}`
  );
}

function describeRun({ settings, folder }: Run, { champion, controls }: Summary): string {
  const isPaper = settings.network === 'paper';
  const rows = Object.entries({
    champion,
    [isPaper ? 'baseline' : 'baseline (no edges)']: controls.baseline,
    ...(isPaper && { 'no edges': controls.noEdges }),
    'all pairs': controls.allPairs,
    'layout-only guess': controls.layout,
    'majority class': controls.majority,
  }).map(([name, { train, validation, test }]) => [
    name,
    ...[train, validation, test].map((accuracy) => accuracy.toFixed(3)),
  ]);
  const pairs = champion.pairs?.map((pair) => pair.join('-')).join(' ');
  return [
    `Champion: ${champion.named}`,
    `  ${champion.graph.nodes.length} nodes, ${champion.graph.edges.length} edges` +
      (pairs ? `; compares regions ${pairs}` : ''),
    '',
    table([['accuracy', 'train', 'validation', 'test'], ...rows]),
    '',
    `Figures: ${join(folder, 'figures')}`,
    `Learned primitives: gssnn inspect ${folder}`,
  ].join('\n');
}

function toJson({ engine, iterations }: Run, summary: Summary): object {
  const records = iterations.map(({ index, trainings, members, learned }) => ({
    index,
    trainings,
    members: members.map((member) => ({ ...member, evaluations: undefined })),
    learned,
  }));
  return { engine, iterations: records, ...summary };
}

async function action(flags: Flags): Promise<void> {
  const { population, iterations, strategy, fitness, workers, resume } = flags;
  if (resume && flags.out === undefined) {
    throw new Error('--resume needs --out, to name the run to continue.');
  }
  const compress = flags.compress ? undefined : false;
  const evolution = { population, iterations, strategy, fitness, compress };
  const settings = combineOverrides(overridesFrom(flags), evolution);
  const out = flags.out ?? freshFolder(settings.preset ?? 'quick');

  const progress = new Progress();
  const interrupt = (): void => {
    progress.note(`Stopped. To continue: gssnn evolve --resume --out ${JSON.stringify(out)}`);
    process.exit(130);
  };
  process.once('SIGINT', interrupt);
  try {
    const onProgress = progress.update.bind(progress);
    const options = { out, settings, resume, workers, onEngine: reportEngine, onProgress };
    for await (const iteration of evolve(options)) progress.note(describeIteration(iteration));
  } finally {
    progress.stop();
  }

  const run = readRun(out);
  const { summary } = run;
  if (summary === undefined) throw new Error(`${out} lost its summary. Use --resume to remake it.`);
  await plotRun(run);
  if (flags.json) progress.note(`Run: ${out}`);
  printResult(flags.json, toJson(run, summary), () => describeRun(run, summary));
}

export function evolveCommand(): Command {
  return addSettingsFlags(new Command('evolve'))
    .description('evolve a population of programs, and plot the run')
    .option('--population <n>', 'members in each iteration', integer(2))
    .option('--iterations <n>', 'rounds of training and selection', integer(1))
    .addOption(
      choice('--strategy <name>', 'random spends as much without selecting', strategyNames),
    )
    .addOption(choice('--fitness <name>', 'what members are ranked by', fitnessNames))
    .option('--no-compress', 'learn no inventions')
    .addOption(workersOption())
    .option('--out <run>', 'the run folder (default: a new one in runs/)')
    .option('--resume', 'continue the run in --out')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'evolve',
        'evolve --preset standard --scramble 7 --seed 100 --out runs/scrambled',
        'evolve --resume --out runs/scrambled',
      ),
    )
    .action(action);
}
