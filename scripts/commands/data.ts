import { Command } from 'commander';
import {
  combineOverrides,
  familyOf,
  gridOf,
  readData,
  resolveSetup,
} from '../../population/index.js';
import { taskFacts } from '../../raven/index.js';
import { sheetFormat, writeContactSheet } from '../../results/index.js';
import { examples, jsonOption, workersOption } from '../flags/options.js';
import { addDataFlags, overridesFrom, type SettingsFlags } from '../flags/settings.js';
import { printResult } from '../terminal/output.js';
import { Progress } from '../terminal/progress.js';
import { describeSurvey } from '../terminal/survey.js';

interface Flags extends SettingsFlags {
  readonly sheet?: string;
  readonly workers?: number;
  readonly json?: boolean;
}

async function action(folder: string, { sheet, workers, json, ...flags }: Flags): Promise<void> {
  if (sheet !== undefined) sheetFormat(sheet);
  const given = await overridesFrom({ ...flags, data: folder });
  // Nothing is trained, so a folder that is too small for folds is described all the same.
  const setup = resolveSetup(
    combineOverrides(given, { fitness: 'train-loss', earlyStop: null, efficiency: [] }),
  );
  const { settings } = setup;
  const progress = new Progress();
  const { dataset, survey } = await readData(setup, {
    workers,
    onProgress: (stage, done, total) => progress.update(stage, done, total),
  }).finally(() => progress.stop());
  if (sheet !== undefined) await writeContactSheet(sheet, setup, dataset.train.labels);

  const { network, data } = settings;
  const { width, height } = dataset.problem;
  const grid = gridOf(settings);
  const pixels = taskFacts(data.task).picksPanel
    ? `${height / width} panels of ${width}x${width}`
    : `images of ${width}x${height}`;
  const { dimensions } = setup.source;
  const input = dimensions ? `embeddings of ${dimensions} values` : `${pixels} pixels`;
  printResult(
    json,
    { ...survey, task: data.task, network, grid, width, height, dimensions, sheet },
    () =>
      [
        describeSurvey(survey!, Infinity),
        `For the task ${data.task}, the ${network} network gets ${input}` +
          `${!familyOf(settings).hasRegions ? '' : `, in ${grid.rows}x${grid.columns} regions`}.`,
        ...(sheet === undefined ? [] : [`Contact sheet: ${sheet}`]),
      ].join('\n'),
  );
}

export function dataCommand(): Command {
  return addDataFlags(new Command('data'))
    .description('say what evolve and train would read from your data, and train nothing')
    .argument(
      '<path>',
      'a folder of puzzles or labelled images, or arrays as .npz, .npy, IDX or CSV',
    )
    .option(
      '--sheet <file>',
      'draw some images of each class under the grid, as .png, .svg or .pdf',
    )
    .addOption(workersOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'data pictures',
        'data pictures --grid 4x4 --sheet sheet.png',
        'data pictures --labels answers.csv --label-column species',
        'data digits.npz',
        'data puzzles.npz --task odd-one-out --grid 1x4',
      ),
    )
    .action(action);
}
