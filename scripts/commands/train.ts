import { existsSync, statSync } from 'node:fs';
import { Command } from 'commander';
import { libraryToJson, printable } from '../../dsl/index.js';
import {
  benchmarkNames,
  championAgain,
  combineOverrides,
  folderKinds,
  readRun,
  train,
  trainModel,
  type BenchmarkName,
  type Overrides,
  type TrainOptions,
  type TrainResult,
} from '../../population/index.js';
import { describeVerdict, verdictOn } from '../../results/index.js';
import { fixed } from '../inspect/layout.js';
import {
  addBenchmarkFlags,
  benchmarkFrom,
  refuseIdleFlags,
  type BenchmarkFlags,
} from '../flags/benchmark.js';
import { claimFolder, releaseFolder } from '../flags/claim.js';
import { follow } from '../terminal/follow.js';
import { givenLibrary, libraryOption } from '../flags/library.js';
import { choice, examples, jsonOption, workersOption } from '../flags/options.js';
import { printResult, table } from '../terminal/output.js';
import { readProgram } from '../flags/programs.js';
import { Progress } from '../terminal/progress.js';
import {
  addSettingsFlags,
  overridesFrom,
  reportEngine,
  type SettingsFlags,
} from '../flags/settings.js';
import { describeSurvey } from '../terminal/survey.js';

interface Flags extends SettingsFlags, BenchmarkFlags {
  readonly library?: string;
  readonly model?: BenchmarkName;
  readonly out?: string;
  readonly resume?: boolean;
  readonly workers?: number;
  readonly json?: boolean;
}

const isFolder = (path?: string): path is string =>
  path !== undefined && existsSync(path) && statSync(path).isDirectory();

async function subjectOf(argument: string | undefined, flags: Flags): Promise<TrainOptions> {
  const settings = await overridesFrom(flags);
  if (isFolder(argument)) {
    return championAgain(readRun(argument), settings);
  }
  const library = await givenLibrary({ ...flags, primitives: settings.primitives ?? undefined });
  return {
    program: argument === undefined ? undefined : readProgram(argument, library),
    settings: { ...settings, ...(library && { library: libraryToJson(library) }) },
  };
}

async function trainProgram(argument: string | undefined, flags: Flags): Promise<TrainResult> {
  refuseIdleFlags(
    flags,
    'Name one with --model, or set data.size and training in a --config file.',
  );
  if (flags.out !== undefined) {
    throw new Error("--out is for RAVEN's benchmark models. Name one with --model.");
  }
  const subject = await subjectOf(argument, flags);
  const progress = new Progress();
  return train({
    ...subject,
    workers: flags.workers,
    onEngine: reportEngine,
    onNotice: progress.note.bind(progress),
    onSurvey: (survey) => progress.note(describeSurvey(survey)),
    onProgress: progress.update.bind(progress),
  }).finally(() => progress.stop());
}

/** Given a run, the model gets that run's puzzles. */
async function modelOverrides(argument: string | undefined, flags: Flags): Promise<Overrides> {
  const unsuited = (['network', 'encoder', 'grid', 'library', 'primitives'] as const).find(
    (key) => flags[key] !== undefined,
  );
  if (unsuited || (argument !== undefined && !isFolder(argument))) {
    const what = unsuited ? `--${unsuited}` : 'program';
    throw new Error(`RAVEN's benchmark models take no ${what}. Leave out that or --model.`);
  }
  const run = argument === undefined ? undefined : readRun(argument).settings;
  return combineOverrides(
    run ? { seed: run.seed, data: { ...run.data, size: null } } : {},
    await overridesFrom(flags),
    benchmarkFrom(flags),
    // The flags win over whatever a config file says.
    { data: { size: flags.size }, training: { epochs: flags.epochs } },
  );
}

/** Undefined if Ctrl-C stopped it. */
async function trainBenchmark(
  argument: string | undefined,
  flags: Flags,
): Promise<(TrainResult & { out: string }) | undefined> {
  const { model, resume, workers } = flags;
  if (resume && flags.out === undefined) {
    throw new Error('--resume needs --out, to name the training to continue.');
  }
  const settings = await modelOverrides(argument, flags);
  const out = flags.out ?? claimFolder(model!);
  let result: TrainResult | undefined;
  await follow(
    {
      kind: folderKinds.training,
      async *start(watchers) {
        yield `Saving in ${printable(out)}.`;
        result = await trainModel({ ...watchers, model, settings, out, resume, workers });
      },
      describe: String,
    },
    { out },
  ).finally(() => flags.out === undefined && releaseFolder(out));
  return result && { ...result, out };
}

function describeStopping({ stopping, curve }: TrainResult): string[] {
  if (!stopping) return [];
  return [`It ran ${curve.length} epochs, and keeps its weights from epoch ${stopping.epoch}.`];
}

async function action(argument: string | undefined, flags: Flags): Promise<void> {
  const result: (TrainResult & { out?: string }) | undefined = await (flags.model || flags.resume
    ? trainBenchmark(argument, flags)
    : trainProgram(argument, flags));
  if (!result) return;

  const { engine, model, encoder, weights, seconds, curve, stopping, out } = result;
  const { problem, survey, guesses, testGuesses, test } = result;
  // A model that was stopped on validation is flattered there.
  const judged = test ? { ...testGuesses!, ...test } : { ...guesses, ...result.validation };
  const verdict = verdictOn({ problem, survey, ...judged });
  const scores = { train: result.train, validation: result.validation, ...(test && { test }) };
  const splits = Object.entries(scores);
  const rows = splits.map(([split, { accuracy, f1, loss }]) => [
    split,
    ...[accuracy, f1, loss].map(fixed),
  ]);
  const json = {
    engine,
    ...Object.fromEntries(splits.map(([split, { accuracy }]) => [split, accuracy])),
    ...{ model, encoder, seconds, weights, scores, curve, stopping, rule: result.rule },
    ...{ data: survey, verdict, out },
  };
  printResult(flags.json, json, () =>
    [
      ...(encoder ? [`Encoder: ${encoder}`] : []),
      `${weights === 0 ? 'Fitted a rule' : `Trained ${weights.toLocaleString('en')} weights`} in ${seconds.toFixed(1)} s.`,
      ...describeStopping(result),
      table([['', verdict.metric, 'macro F1', 'loss'], ...rows]),
      ...describeVerdict(verdict, 'model', test ? 'test' : 'validation'),
    ].join('\n'),
  );
}

export function trainCommand(): Command {
  const command = addSettingsFlags(new Command('train')).addOption(
    choice(
      '--model <name>',
      "one of RAVEN's benchmark models, in place of a program",
      benchmarkNames,
    ),
  );
  return addBenchmarkFlags(command)
    .option('--out <dir>', 'where such a model saves as it goes (default: a new folder in runs/)')
    .option('--resume', 'continue the training in --out')
    .description('train one model on one core')
    .argument(
      '[program]',
      'a program, a file that holds one, or a run for its champion (default: the baseline)',
    )
    .addOption(libraryOption('what defines the names in the program'))
    .addOption(workersOption('threads that load the images'))
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        `train '(push (add (connect identity)))'`,
        `train '(orbit down (group (orbit right pick)))' --preset raven`,
        'train runs/rows --grid 8x8',
        'train --preset paper --json',
        'train --model resnet --size 80 --train 4200 --out runs/resnet',
      ),
    )
    .action(action);
}
