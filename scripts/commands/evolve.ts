import { join } from 'node:path';
import { Command, Option } from 'commander';
import { mean, sort } from 'd3';
import { libraryToJson, printable, shellWord } from '../../dsl/index.js';
import {
  type BenchmarkName,
  benchmarkNames,
  combineOverrides,
  evolve,
  type EvolveOptions,
  evolveSeeds,
  finishedSummary,
  fitnessNames,
  folderKinds,
  hasSeeds,
  isRun,
  type Iteration,
  type Overrides,
  presetNames,
  readRun,
  rivalsOf,
  ruleOf,
  type Run,
  strategyNames,
  type Summary,
} from '../../population/index.js';
import {
  guarantee,
  plotRun,
  repeatability,
  reportRun,
  screening,
  verdict,
} from '../../results/index.js';
import {
  addBenchmarkFlags,
  type BenchmarkFlags,
  benchmarkFrom,
  refuseIdleFlags,
} from '../flags/benchmark.js';
import { claimFolder, releaseFolder } from '../flags/claim.js';
import { withDefaultPreset } from '../flags/default-preset.js';
import { libraryAt, libraryOption } from '../flags/library.js';
import {
  choice,
  examples,
  integer,
  integers,
  jsonOption,
  queueOption,
  workersOption,
} from '../flags/options.js';
import { programsOf } from '../flags/programs.js';
import { addSettingsFlags, overridesFrom, type SettingsFlags } from '../flags/settings.js';
import { describeResults, describeSeeds } from '../terminal/closing.js';
import { attempt, follow } from '../terminal/follow.js';
import { printResult } from '../terminal/output.js';

interface Flags
  extends
    SettingsFlags,
    BenchmarkFlags,
    Pick<Overrides, 'population' | 'iterations' | 'strategy' | 'fitness'> {
  readonly defaultPreset?: Overrides['preset'];
  readonly compress: boolean;
  readonly library?: string;
  readonly include?: string[];
  readonly control?: BenchmarkName[];
  readonly seeds?: number[];
  readonly workers?: number;
  readonly queue?: string;
  readonly out?: string;
  readonly resume?: boolean;
  readonly json?: boolean;
}

function describeIteration({ index, members, learned }: Iteration): string {
  const split = Number.isNaN(members[0].validation) ? 'train' : 'validation';
  const average = mean(members, (member) => member[split]) ?? NaN;
  const inventions = learned.map(({ name }) => name).join(', ');
  return (
    `Iteration ${index}: ${split === 'train' ? 'training' : split} accuracy ${average.toFixed(3)} on average, ` +
    `${members[0][split].toFixed(3)} for the fittest${inventions && `; learned ${inventions}`}`
  );
}

async function drawRun(run: Run): Promise<{ figures?: string; report?: string }> {
  const out = join(run.folder, 'figures');
  // The folder's name is no title here, since runs of the same settings must leave the same files.
  const title = `Evolution on ${run.settings.data.task}`;
  return {
    figures: await attempt('plot', run, () => plotRun(run, { out }).then(() => out)),
    report: await attempt('report', run, () => reportRun(run, { title })),
  };
}

function toJson(run: Run, summary: Summary): object {
  const { engine, iterations } = run;
  const records = iterations.map(({ index, trainings, members, learned }) => ({
    index,
    trainings,
    members: members.map((member) => ({ ...member, evaluations: undefined })),
    learned,
  }));
  return {
    engine,
    iterations: records,
    ...summary,
    champion: {
      ...summary.champion,
      rule: ruleOf(run.settings, summary.champion, summary.problem),
      rivals: rivalsOf(run),
    },
    posterior: summary.posterior && { ...summary.posterior, rules: undefined },
    perception: run.perception,
    data: run.survey,
    verdict: verdict(run, summary),
    guarantee: guarantee(run),
    repeatability: repeatability(run) ?? null,
    screening: screening(run),
  };
}

async function severalSeeds(flags: Flags, options: EvolveOptions): Promise<void> {
  const finished: Run[] = [];
  const isDone = await follow(
    {
      kind: folderKinds.seeds,
      async *start(watchers) {
        for await (const run of evolveSeeds({ ...options, ...watchers, seeds: flags.seeds })) {
          await drawRun(run);
          finished.push(run);
          yield run;
        }
      },
      describe: ({ settings, folder }: Run) => `Seed ${settings.seed} is finished: ${folder}`,
    },
    options,
  );
  if (!isDone) return;
  const runs = sort(finished, ({ settings }) => settings.seed);
  const json = {
    runs: runs.map((run) => ({ seed: run.settings.seed, ...toJson(run, finishedSummary(run)) })),
    ...(flags.out === undefined && { out: options.out }),
  };
  printResult(flags.json, json, () => `${describeSeeds(runs)}\n\nRuns and reports: ${options.out}`);
}

async function action(flags: Flags): Promise<void> {
  const { population, iterations, strategy, fitness, workers, resume } = flags;
  if (resume && flags.out === undefined) {
    throw new Error('--resume needs --out, to name the run to continue.');
  }
  const compress = flags.compress ? undefined : false;
  const library =
    flags.library === undefined ? undefined : libraryToJson(await libraryAt(flags.library));
  const include = flags.include?.flatMap((argument) => programsOf(argument));
  const evolution = { population, iterations, strategy, fitness, compress, library, include };
  const given = combineOverrides(
    await overridesFrom(flags),
    evolution,
    benchmarkFrom(flags, flags.control),
  );
  if (!given.benchmark?.models?.length && !resume) {
    refuseIdleFlags(
      flags,
      'Name one with --control, or set data.size and training in a --config file.',
    );
  }
  const resumesSeeds = resume && !isRun(flags.out!) && hasSeeds(flags.out!);
  if (resumesSeeds && flags.seed !== undefined) {
    throw new Error(
      `${flags.out} holds several seeds. Give --seeds in place of --seed, or neither.`,
    );
  }
  const settings =
    resumesSeeds || (resume && isRun(flags.out!))
      ? given
      : withDefaultPreset(given, flags.defaultPreset);
  const out =
    flags.out ?? claimFolder(presetNames.find((name) => name === settings.preset) ?? 'quick');

  const options = { out, settings, resume, workers, queue: flags.queue };
  const release = (): void => {
    if (flags.out === undefined) releaseFolder(out);
  };
  if (flags.seeds || resumesSeeds) return severalSeeds(flags, options).finally(release);
  const finished = await follow(
    {
      kind: folderKinds.run,
      start: (watchers) => evolve({ ...options, ...watchers }),
      describe: describeIteration,
    },
    options,
  ).finally(release);
  if (!finished) return;

  const run = readRun(out);
  const summary = finishedSummary(run);
  const { figures, report } = await drawRun(run);
  // Runs of the same settings print the same JSON, unless the caller needs to be told the folder.
  const json = { ...toJson(run, summary), ...(flags.out === undefined && { out }) };
  printResult(flags.json, json, () =>
    [
      `${describeResults(run, summary)}\n`,
      ...(figures ? [`Figures: ${figures}`] : []),
      `Learned primitives: gssnn inspect ${shellWord(out)}`,
    ].join('\n'),
  );
  if (report) (flags.json ? console.error : console.log)(`Report: ${printable(report)}`);
}

export function evolveCommand(): Command {
  return addBenchmarkFlags(addSettingsFlags(new Command('evolve')))
    .description("evolve a population of programs, and write the run's figures and report")
    .option('--population <n>', 'members in each iteration', integer(2))
    .option('--iterations <n>', 'rounds of training and selection', integer(1))
    .addOption(
      choice('--strategy <name>', 'how members are chosen; all spend alike', strategyNames),
    )
    .addOption(choice('--fitness <name>', 'what members are ranked by', fitnessNames))
    .option('--no-compress', 'learn no inventions')
    .addOption(libraryOption('what to start from'))
    .option('--include <file...>', 'programs for the first population, or files of them')
    .addOption(
      choice('--control <model...>', "RAVEN's models to train as controls", benchmarkNames),
    )
    .addOption(
      new Option('--seeds <list>', 'a run for each, such as 100-109, in seed-N under --out')
        .argParser(integers(0))
        .conflicts('seed'),
    )
    .addOption(workersOption())
    .addOption(queueOption('hand the work to "gssnn worker" processes through Redis'))
    .option('--out <run>', 'the run folder (default: a new one in runs/)')
    .option('--resume', 'continue the run in --out')
    .addOption(choice('--default-preset <name>', 'what npm start prefers', presetNames).hideHelp())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'evolve --preset raven',
        'evolve --preset raven --control cnn scl --size 80',
        'evolve --preset standard --task mirror',
        'evolve --preset standard --data pictures --grid 4x4',
        'evolve --preset standard --scramble 7 --seed 100 --out runs/scrambled',
        'evolve --preset standard --seeds 100-109 --out runs/standard',
        'evolve --include rows.program --primitives primitives.ts',
        'evolve --resume --out runs/scrambled',
      ),
    )
    .action(action);
}
