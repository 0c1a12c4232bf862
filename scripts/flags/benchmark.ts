// The flags for RAVEN's benchmark models, which `train`, `evolve` and `curve` share.
import { type Command, Option } from 'commander';
import type { BenchmarkName, Overrides } from '../../population/index.js';
import { integer } from './options.js';

export interface BenchmarkFlags {
  readonly size?: number;
  readonly epochs?: number;
  readonly patience?: number;
}

export function addBenchmarkFlags(
  command: Command,
  defaults = { size: 'the published one', patience: 10 },
): Command {
  const count = (flags: string, help: string, least = 1): Option =>
    new Option(flags, help).argParser(integer(least));
  return command
    .addOption(
      count('--size <n>', `a panel's side for RAVEN's models (default: ${defaults.size})`, 8),
    )
    .addOption(count('--epochs <n>', 'the most that they train for (default: 200)'))
    .addOption(
      count(
        '--patience <n>',
        `their checks on validation without a gain (default: ${defaults.patience})`,
      ),
    );
}

export function benchmarkFrom(
  { size, epochs, patience }: BenchmarkFlags,
  models?: readonly BenchmarkName[],
): Overrides {
  return { benchmark: { models, size, patience, training: { epochs } } };
}

/** Without a model these flags would do nothing, and a user would think that they had. */
export function refuseIdleFlags(flags: BenchmarkFlags, remedy: string): void {
  const idle = (['size', 'epochs', 'patience'] as const).find((key) => flags[key] !== undefined);
  if (idle) throw new Error(`--${idle} is for RAVEN's benchmark models. ${remedy}`);
}
