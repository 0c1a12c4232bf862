import { Command } from 'commander';
import { readRun } from '../../population/index.js';
import {
  describeGuarantee,
  describeRepeatability,
  guarantee,
  repeatability,
  type Guarantee,
  type GuaranteeOptions,
} from '../../results/index.js';
import { fixed } from '../inspect/layout.js';
import { decimal, examples, jsonOption } from '../flags/options.js';
import { printResult, table } from '../terminal/output.js';

function describeSets(result: Guarantee): string {
  const rows = (['test', 'validation'] as const).map((split) => {
    const { images, models, error, bound } = result[split];
    return [split, images, models, fixed(error), (Math.ceil(bound * 1000) / 1000).toFixed(3)];
  });
  const { identical, images } = result.validation;
  const doubt = identical
    ? `\nThe validation bound may not hold: ${identical} of its ${images} images are also in the training set.`
    : '';
  return (
    table([['set', 'images', 'models scored', 'measured error', 'true error at most'], ...rows]) +
    doubt
  );
}

function describeNeeded({ needed }: Guarantee): string[] {
  if (needed === undefined) return [];
  const count = (images: number): string => images.toLocaleString('en-US');
  return [
    table([
      [`For a bound within ${needed.epsilon} of the measured error`, 'test images'],
      ['at the error measured now', count(needed.atMeasuredError)],
      ['at no error', count(needed.atNoError)],
      ['at any error', count(needed.atAnyError)],
    ]),
  ];
}

export function guaranteeCommand(): Command {
  return new Command('guarantee')
    .description("bound the champion's true error, and say how repeatable fitness is")
    .argument('<run>', 'a finished run')
    .option('--delta <d>', 'the chance that a bound is wrong (default: 0.05)', decimal)
    .option('--epsilon <e>', 'count the test images needed for a margin this small', decimal)
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples('guarantee runs/quick-1', 'guarantee runs/quick-1 --delta 0.01 --epsilon 0.02'),
    )
    .action((folder: string, options: GuaranteeOptions & { json?: boolean }) => {
      const run = readRun(folder);
      const [result, estimate] = [guarantee(run, options), repeatability(run)];
      printResult(options.json, { ...result, repeatability: estimate ?? null }, () =>
        [
          describeGuarantee(result),
          describeSets(result),
          ...describeNeeded(result),
          describeRepeatability(estimate),
        ].join('\n\n'),
      );
    });
}
