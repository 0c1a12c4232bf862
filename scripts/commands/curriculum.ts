import { join } from 'node:path';
import { Command } from 'commander';
import { mean } from 'd3';
import { inventions, libraryToJson, shellWord } from '../../dsl/index.js';
import {
  combineOverrides,
  curriculum,
  type Curriculum,
  type CurriculumOverrides,
  engineChoices,
  folderKinds,
  readCurriculum,
  type Round,
} from '../../population/index.js';
import {
  type CurriculumRecord,
  inspectCurriculum,
  plotCurriculum,
  reportCurriculum,
} from '../../results/index.js';
import { readCurriculumConfig } from '../flags/curriculum-config.js';
import { attempt, follow } from '../terminal/follow.js';
import { libraryAt, libraryOption, primitivesOption } from '../flags/library.js';
import {
  choice,
  examples,
  integer,
  jsonOption,
  queueOption,
  seedOption,
  workersOption,
} from '../flags/options.js';
import { printResult, table } from '../terminal/output.js';

interface Flags extends Pick<CurriculumOverrides, 'seed' | 'engine' | 'rounds' | 'primitives'> {
  readonly out: string;
  readonly config?: string;
  readonly library?: string;
  readonly resume?: boolean;
  readonly workers?: number;
  readonly queue?: string;
  readonly json?: boolean;
}

function describeRound({ index, champions, learned, library }: Round): string {
  const average = mean(champions, ({ validation }) => validation) ?? NaN;
  const active = inventions(library).filter(({ retired }) => !retired);
  return (
    `Round ${index}: validation accuracy ${average.toFixed(3)} on average; ` +
    `inventions learned ${learned.length}, in use ${active.length}`
  );
}

const describeResults = ({ champions }: CurriculumRecord): string =>
  table([
    ['task', 'test', 'champion'],
    ...champions.map(({ task, test, reading }) => [task, test.toFixed(3), reading]),
  ]);

const toJson = ({ rounds }: Curriculum): object => ({
  rounds: rounds.map((round) => ({ ...round, library: undefined })),
  library: libraryToJson(rounds.at(-1)!.library),
});

async function action(flags: Flags): Promise<void> {
  const { out, resume, workers, queue, seed, engine, rounds, primitives } = flags;
  const library =
    flags.library === undefined ? undefined : libraryToJson(await libraryAt(flags.library));
  const config = flags.config === undefined ? {} : await readCurriculumConfig(flags.config);
  const given: CurriculumOverrides = { seed, engine, rounds, primitives, library };
  const options = { out, resume, workers, queue, settings: combineOverrides(config, given) };
  const finished = await follow(
    {
      kind: folderKinds.curriculum,
      start: (watchers) => curriculum({ ...options, ...watchers }),
      describe: describeRound,
    },
    options,
  );
  if (!finished) return;
  const result = readCurriculum(out);
  const own = { primitives: result.settings.tasks[0].settings.primitives ?? undefined };
  const folder = join(out, 'figures');
  const figures = await attempt('plot', result, () => plotCurriculum(result).then(() => folder));
  const report = await attempt('report', result, () =>
    reportCurriculum(result, { ...own, title: 'Curriculum' }),
  );
  const source = `${shellWord(out)}${own.primitives ? ` --primitives ${shellWord(own.primitives)}` : ''}`;
  printResult(flags.json, toJson(result), () =>
    [
      `${describeResults(inspectCurriculum(result, own))}\n`,
      ...(figures ? [`Figures: ${figures}`] : []),
      ...(report ? [`Report: ${report}`] : []),
      `Learned primitives: gssnn inspect ${source}`,
      `To start from them: gssnn evolve --library ${source} --task quarter-turn`,
    ].join('\n'),
  );
}

export function curriculumCommand(): Command {
  return new Command('curriculum')
    .description('evolve on many tasks, and learn one library from all their champions')
    .requiredOption('--out <dir>', "the curriculum's folder")
    .option('--config <file>', 'JSON with "tasks", "rounds" and any setting of a run')
    .option('--rounds <n>', 'times to go through the tasks (default: 2)', integer(1))
    .addOption(seedOption())
    .addOption(libraryOption('what to start from'))
    .addOption(primitivesOption())
    .addOption(choice('--engine <name>', 'what executes training; auto by default', engineChoices))
    .addOption(workersOption())
    .addOption(queueOption('hand the trainings to "gssnn worker" processes through Redis'))
    .option('--resume', 'continue the curriculum in --out')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      `
By default the tasks are the pattern tasks and RAVEN. A config file may list others:
  {"tasks": ["patterns", "raven", {"folder": "my-tiles", "grid": "4x4"}]}
` +
        examples(
          'curriculum --out runs/curriculum',
          'curriculum --config tasks.json --seed 1 --out runs/mine',
          'inspect runs/curriculum',
          'evolve --library runs/curriculum --task quarter-turn',
        ),
    )
    .action(action);
}
