import { Command } from 'commander';
import { max, median, min } from 'd3';
import {
  chooseSetup,
  combineOverrides,
  type Data,
  familyOf,
  gridOf,
  leavesRegionsOpen,
  readData,
  scenesOf,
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

/** How many objects there are in a picture, or in a panel if it has several. */
function objectCounts({
  train,
  validation,
  test,
}: Data): Record<'least' | 'median' | 'most' | 'overfull' | 'notDrawings', number> {
  const scenes = [train, validation, test].flatMap((split) => scenesOf(split).flat());
  const counts = scenes.map(({ found }) => found);
  return {
    ...{ least: min(counts)!, median: median(counts)!, most: max(counts)! },
    overfull: scenes.filter(({ found, count }) => found > count).length,
    notDrawings: scenes.filter(({ isDrawing }) => !isDrawing).length,
  };
}

async function action(folder: string, { sheet, workers, json, ...flags }: Flags): Promise<void> {
  if (sheet !== undefined) sheetFormat(sheet);
  const given = await overridesFrom({ ...flags, data: folder });
  // Nothing is trained, so a folder that is too small for folds is described all the same.
  const setup = await chooseSetup(
    combineOverrides(given, { fitness: 'train-loss', earlyStop: null, efficiency: [] }),
  );
  const { settings } = setup;
  const notices: string[] = [];
  const progress = new Progress();
  const { dataset, survey } = await readData(setup, {
    workers,
    onNotice: (line) => notices.push(line),
    onProgress: (stage, done, total) => progress.update(stage, done, total),
  }).finally(() => progress.stop());
  if (sheet !== undefined) await writeContactSheet(sheet, setup, dataset.train.labels);

  const { network, data } = settings;
  const { width, height } = dataset.problem;
  const grid = gridOf(settings);
  const { hasRegions, hasRule } = familyOf(settings);
  const { picksPanel } = taskFacts(data.task);
  const pixels = picksPanel
    ? `${height / width} panels of ${width}x${width}`
    : `images of ${width}x${height}`;
  const { dimensions, objects: marks } = setup.source;
  const input = dimensions
    ? `embeddings of ${dimensions} values`
    : marks === 'alone'
      ? 'embeddings with places'
      : `${pixels} pixels`;
  const objects = hasRule ? objectCounts(dataset) : undefined;
  const regions = hasRule ? 'objects' : 'cells';
  const reason =
    setup.reason ??
    (leavesRegionsOpen(given)
      ? 'the data are of a kind that has no others'
      : 'the flags or settings say so');
  const read = { ...survey!, notices: [...survey!.notices, ...notices] };
  const within = objects
    ? `. A ${picksPanel ? 'panel' : 'picture'} has at least ${objects.least} objects, at most ${objects.most}, and a median of ${objects.median}`
    : `, in ${grid.rows}x${grid.columns} regions`;
  printResult(
    json,
    {
      ...read,
      task: data.task,
      network,
      regions,
      reason,
      objects,
      grid,
      width,
      height,
      dimensions,
      sheet,
    },
    () =>
      [
        describeSurvey(read, Infinity),
        ...(hasRegions ? [`Regions: ${regions}, since ${reason}.`] : []),
        `For the task ${data.task}, the ${network} network gets ${input}${hasRegions ? within : ''}.`,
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
      'draw some images of each class with their objects or the grid, as .png, .svg or .pdf',
    )
    .addOption(workersOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'data pictures',
        'data pictures --grid 4x4 --sheet sheet.png',
        'data pictures --labels answers.csv --label-column species',
        'data photos --objects instances.json --sheet sheet.png',
        'data digits.npz',
        'data puzzles.npz --task odd-one-out --grid 1x4',
      ),
    )
    .action(action);
}
