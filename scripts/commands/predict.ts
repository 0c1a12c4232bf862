import { resolve } from 'node:path';
import { Command } from 'commander';
import { printableLines, writeWhole } from '../../dsl/index.js';
import {
  engineChoices,
  finishedSummary,
  predict,
  type Prediction,
  predictionsCsv,
  type PredictOptions,
  readRun,
  ruleOf,
  type Run,
  type Settings,
  type Summary,
} from '../../population/index.js';
import { isImageName } from '../../raven/index.js';
import { explain, type ExplainedImage } from '../../results/index.js';
import { choice, examples, jsonOption } from '../flags/options.js';
import { printNotice, printResult, table } from '../terminal/output.js';
import { Progress } from '../terminal/progress.js';
import { describeFindings } from '../terminal/rule.js';

/** Fewer images than this are done before a progress bar could be read. */
const MANY = 200;

interface Flags {
  readonly engine?: Settings['engine'];
  readonly csv?: string;
  readonly encoder?: string;
  readonly objects?: string;
  readonly explain?: boolean;
  readonly out?: string;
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
function checkCsv({ csv, json, explain }: Flags, inputs: readonly string[]): void {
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
  if (csv === '-' && (json || explain))
    throw new Error(
      `--csv - and --${json ? 'json' : 'explain'} both print. Give --csv a file, or leave one out.`,
    );
}

export function withProgress<T>(
  work: (onProgress: PredictOptions['onProgress']) => Promise<T>,
): Promise<T> {
  const progress = new Progress();
  return work((stage, done, total) => total >= MANY && progress.update(stage, done, total)).finally(
    () => progress.stop(),
  );
}

function printExplained(
  run: Run,
  predictions: readonly Prediction[],
  explained: readonly ExplainedImage[],
  json?: boolean,
): void {
  const { champion, problem } = finishedSummary(run);
  const rule = ruleOf(run.settings, champion, problem);
  const all = predictions.map((one, at) => ({
    ...one,
    explanation: { ...explained[at], image: undefined },
  }));
  const blocks = all.map(({ explanation: { labels, tests, picture }, ...one }) => [
    `${one.image}: ${describe(problem, one)}`,
    ...(labels.join() === one.labels.join()
      ? []
      : [
          `  The rule alone says ${labels.join(', ') || 'no label'}, and the trained network overrules it.`,
        ]),
    ...describeFindings(tests),
    `  marked in ${picture}`,
  ]);
  printResult(json, { outputs: problem.outputs, rule, predictions: all }, () =>
    [`Rule: ${rule}`, ...blocks.map((lines) => lines.join('\n'))].join('\n\n'),
  );
}

async function action(folder: string, paths: string[], flags: Flags): Promise<void> {
  const { engine, csv, json } = flags;
  checkCsv(flags, paths);
  if (flags.out !== undefined && !flags.explain)
    throw new Error('--out is the folder for the pictures of --explain. Add that, or use --csv.');
  const run = readRun(folder);
  const { problem } = finishedSummary(run);
  const explained = flags.explain
    ? await withProgress((onProgress) => explain(run, paths, { ...flags, onProgress }))
    : undefined;
  const predictions = await withProgress((onProgress) =>
    predict(run, paths, {
      engine,
      encoder: flags.encoder,
      objects: flags.objects,
      onNotice: printNotice,
      onProgress,
    }),
  );

  if (csv === '-') {
    const text = predictionsCsv(problem, predictions);
    process.stdout.write(process.stdout.isTTY ? printableLines(text) : text);
    return;
  }
  if (csv !== undefined) {
    const remedy = 'Mend that, or give --csv another file.';
    await writeWhole(csv, predictionsCsv(problem, predictions), { remedy });
  }
  if (explained) return printExplained(run, predictions, explained, json);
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
    .option('--objects <path>', "the images' objects, as COCO JSON or a folder of masks")
    .option('--explain', "give the rule's tests, and draw the objects that decide them")
    .option('--out <folder>', 'where --explain draws (default: explanations in the run)')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'predict runs/quick-1 puzzles/*_answer.png',
        'predict runs/quick-1 photos --csv predictions.csv',
        'predict runs/quick-1 new.png --explain',
      ),
    )
    .action(action);
}
