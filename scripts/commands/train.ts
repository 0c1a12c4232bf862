import { existsSync, statSync } from 'node:fs';
import { Command } from 'commander';
import { libraryToJson } from '../../dsl/index.js';
import { championAgain, readRun, train, type TrainOptions } from '../../population/index.js';
import { describeVerdict, verdictOn } from '../../results/index.js';
import { givenLibrary, libraryOption } from '../library-flags.js';
import { examples, jsonOption } from '../options.js';
import { printResult, table } from '../output.js';
import { readProgram } from '../programs.js';
import { Progress } from '../progress.js';
import {
  addSettingsFlags,
  overridesFrom,
  reportEngine,
  type SettingsFlags,
} from '../settings-flags.js';
import { describeSurvey } from '../survey.js';

interface Flags extends SettingsFlags {
  readonly library?: string;
  readonly json?: boolean;
}

async function subjectOf(argument: string | undefined, flags: Flags): Promise<TrainOptions> {
  const settings = await overridesFrom(flags);
  if (argument !== undefined && existsSync(argument) && statSync(argument).isDirectory()) {
    return championAgain(readRun(argument), settings);
  }
  const library = await givenLibrary({ ...flags, primitives: settings.primitives ?? undefined });
  return {
    program: argument === undefined ? undefined : readProgram(argument, library),
    settings: { ...settings, ...(library && { library: libraryToJson(library) }) },
  };
}

async function action(argument: string | undefined, flags: Flags): Promise<void> {
  const subject = await subjectOf(argument, flags);
  const progress = new Progress();
  const result = await train({
    ...subject,
    onEngine: reportEngine,
    onNotice: progress.note.bind(progress),
    onSurvey: (survey) => progress.note(describeSurvey(survey)),
    onProgress: progress.update.bind(progress),
  }).finally(() => progress.stop());

  const { engine, encoder, weights, seconds, curve, problem, guesses, survey } = result;
  const verdict = verdictOn({ problem, survey, ...guesses, ...result.validation });
  const scores = { train: result.train, validation: result.validation };
  const accuracies = { train: scores.train.accuracy, validation: scores.validation.accuracy };
  const rows = Object.entries(scores).map(([split, { accuracy, f1, loss }]) => [
    split,
    ...[accuracy, f1, loss].map((value) => value.toFixed(3)),
  ]);
  const json = {
    engine,
    ...accuracies,
    encoder,
    seconds,
    weights,
    scores,
    curve,
    data: survey,
    verdict,
  };
  printResult(flags.json, json, () =>
    [
      ...(encoder ? [`Encoder: ${encoder}`] : []),
      `Trained ${weights.toLocaleString('en')} weights in ${seconds.toFixed(1)} s.`,
      table([['', verdict.metric, 'macro F1', 'loss'], ...rows]),
      ...describeVerdict(verdict, 'model', 'validation'),
    ].join('\n'),
  );
}

export function trainCommand(): Command {
  return addSettingsFlags(new Command('train'))
    .description('train one model on one core')
    .argument(
      '[program]',
      'a program, a file that holds one, or a run for its champion (default: the baseline)',
    )
    .addOption(libraryOption('what defines the names in the program'))
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        `train '(push (add (connect identity)))'`,
        `train '(orbit down (group (orbit right pick)))' --preset raven`,
        'train runs/rows --grid 8x8',
        'train --preset paper --json',
      ),
    )
    .action(action);
}
