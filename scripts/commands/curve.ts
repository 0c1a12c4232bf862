import { join } from 'node:path';
import { Command, Option } from 'commander';
import {
  combineOverrides,
  curve,
  curveModels,
  DEFAULT_SCOPE,
  engineChoices,
  folderKinds,
  readCurve,
  type CurveModel,
  type CurveOptions,
  type CurvePoint,
} from '../../population/index.js';
import { parseHoldOut, type HoldOut } from '../../raven/index.js';
import {
  accuracyOf,
  curveTable,
  describeBudget,
  figureFormats,
  inspectCurve,
  plotCurve,
  timeOf,
} from '../../results/index.js';
import { addBenchmarkFlags, benchmarkFrom, type BenchmarkFlags } from '../flags/benchmark.js';
import { attempt, follow } from '../terminal/follow.js';
import {
  choice,
  examples,
  integer,
  integers,
  jsonOption,
  workersOption,
} from '../flags/options.js';
import { printResult, table } from '../terminal/output.js';
import { overridesFrom, type SettingsFlags } from '../flags/settings.js';

interface Flags
  extends
    BenchmarkFlags,
    Pick<SettingsFlags, 'config' | 'data' | 'engine' | 'layout'>,
    Pick<CurveOptions, 'out' | 'seeds' | 'sizes' | 'holdOutSize' | 'workers' | 'resume'> {
  readonly model?: CurveModel[];
  readonly holdOut?: HoldOut[] | false;
  readonly json?: boolean;
}

const describePoint = ({ seed, condition, model, test }: CurvePoint): string =>
  `Seed ${seed}, ${condition.name}: ${model} scores ${test.toFixed(3)}`;

async function action({ holdOut, ...flags }: Flags): Promise<void> {
  const { out, resume, workers, seeds, sizes, model: models, holdOutSize } = flags;
  const settings = combineOverrides(await overridesFrom(flags), benchmarkFrom(flags));
  const scope = { seeds, sizes, models, holdOutSize, holdOuts: holdOut === false ? [] : holdOut };
  const finished = await follow(
    {
      kind: folderKinds.curve,
      start: (watchers) => curve({ out, resume, workers, settings, ...scope, ...watchers }),
      describe: describePoint,
    },
    { out },
  );
  if (!finished) return;
  const result = readCurve(out);
  const cells = inspectCurve(result);
  const figures = await attempt('plot', result, () =>
    plotCurve(result, { formats: figureFormats }).then(() => join(out, 'figures')),
  );
  printResult(flags.json, { cells, figures }, () =>
    [
      `Test accuracy, by the number of training puzzles:\n${table(curveTable(cells, accuracyOf))}`,
      `Time on one core:\n${table(curveTable(cells, timeOf))}`,
      describeBudget(result) + (figures ? `\nFigures: ${figures}` : ''),
    ].join('\n\n'),
  );
}

export function curveCommand(): Command {
  const { sizes, holdOutSize } = DEFAULT_SCOPE;
  const command = new Command('curve')
    .description("plot test accuracy against training puzzles, for evolution and RAVEN's models")
    .requiredOption('--out <dir>', "the curve's folder")
    .option('--sizes <list>', `numbers of training puzzles (default: ${sizes})`, integers(2, 32))
    .option('--seeds <list>', 'such as 100-104 (default: 0)', integers(0))
    .addOption(choice('--model <name...>', 'what to compare; all by default', curveModels))
    .addOption(
      new Option(
        '--hold-out <what...>',
        'layouts or RULE:ATTRIBUTEs to hold out (default: distribute_four progression:color)',
      ).argParser((text, earlier: HoldOut[] | false | undefined) => [
        ...(earlier || []),
        parseHoldOut(text),
      ]),
    )
    .option('--no-hold-out', 'hold nothing out')
    .option(
      '--hold-out-size <n>',
      `training puzzles for those (default: ${holdOutSize})`,
      integer(2),
    )
    .option('--data <dir>', 'a folder of .npz puzzles (default: generated I-RAVEN puzzles)')
    .option('--layout <name...>', 'use only puzzles of these layouts')
    .option('--config <file>', 'JSON settings for every point');
  return addBenchmarkFlags(command, { size: '80', patience: 3 })
    .addOption(choice('--engine <name>', 'what executes training; auto by default', engineChoices))
    .addOption(workersOption())
    .option('--resume', 'continue the curve in --out, also with more seeds, sizes or models')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'curve --out runs/curve',
        'curve --out runs/quick-curve --model champion cnn --sizes 175,700 --no-hold-out',
        'curve --out runs/curve --resume --seeds 0-2',
      ),
    )
    .action(action);
}
