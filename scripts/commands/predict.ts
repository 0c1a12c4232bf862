import { resolve } from 'node:path';
import { Command } from 'commander';
import { printableLines, writeWhole } from '../../dsl/index.js';
import {
  engineChoices,
  finishedSummary,
  predict,
  type Prediction,
  predictionsCsv,
  readRun,
  type Settings,
  type Summary,
} from '../../population/index.js';
import { isImageName } from '../../raven/index.js';
import { choice, examples, jsonOption } from '../flags/options.js';
import { printNotice, printResult, table } from '../terminal/output.js';
import { Progress } from '../terminal/progress.js';

/** Fewer images than this are done before a progress bar could be read. */
const MANY = 200;

interface Flags {
  readonly engine?: Settings['engine'];
  readonly csv?: string;
  readonly encoder?: string;
  readonly json?: boolean;
}

/** A prediction in words, with the probability of what it says. */
function describe({ outputs }: Summary['problem'], { labels, probabilities }: Prediction): string {
  if (outputs.length === 1) {
    const chance = Math.max(probabilities[0], 1 - probabilities[0]);
    return `${labels[0] ?? `not ${outputs[0]}`} (${chance.toFixed(3)})`;
  }
  const named = labels.map(
    (label) => `${label} (${probabilities[outputs.indexOf(label)].toFixed(3)})`,
  );
  return named.join(', ') || 'no label';
}

/** `--csv *.png` must not write over the first image. */
function checkCsv({ csv, json }: Flags, inputs: readonly string[]): void {
  if (
    csv !== undefined &&
    (inputs.some((path) => resolve(path) === resolve(csv)) ||
      isImageName(csv) ||
      /\.np[yz]$/i.test(csv))
  ) {
    throw new Error(
      `--csv names the file to write, and ${csv} is an input. Give a .csv file, or - for standard output.`,
    );
  }
  if (csv === '-' && json)
    throw new Error('--csv - and --json both print. Give --csv a file, or leave one out.');
}

async function action(folder: string, paths: string[], flags: Flags): Promise<void> {
  const { engine, csv, json } = flags;
  checkCsv(flags, paths);
  const run = readRun(folder);
  const { problem } = finishedSummary(run);
  const progress = new Progress();
  const predictions = await predict(run, paths, {
    engine,
    encoder: flags.encoder,
    onNotice: printNotice,
    onProgress: (stage, done, total) => total >= MANY && progress.update(stage, done, total),
  }).finally(() => progress.stop());

  if (csv === '-') {
    const text = predictionsCsv(problem, predictions);
    process.stdout.write(process.stdout.isTTY ? printableLines(text) : text);
    return;
  }
  if (csv !== undefined) {
    const remedy = 'Mend that, or give --csv another file.';
    await writeWhole(csv, predictionsCsv(problem, predictions), { remedy });
  }
  printResult(json, { outputs: problem.outputs, predictions }, () =>
    csv === undefined
      ? table([['image', 'prediction'], ...predictions.map((p) => [p.image, describe(problem, p)])])
      : `Wrote ${predictions.length} prediction${predictions.length === 1 ? '' : 's'} to ${csv}.`,
  );
}

export function predictCommand(): Command {
  return new Command('predict')
    .description("label images with a run's champion")
    .argument('<run>', 'a finished run')
    .argument('<image...>', 'images, .npz puzzles, files of arrays, or folders of them')
    .option('--csv <file>', 'write the predictions as CSV; - is standard output')
    .addOption(choice('--engine <name>', 'what executes the model; auto by default', engineChoices))
    .option('--encoder <file>', "where the run's own encoder is now, if it has moved")
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'predict runs/quick-1 puzzles/*_answer.png',
        'predict runs/quick-1 photos --csv predictions.csv',
      ),
    )
    .action(action);
}
