import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { GUIDE_PROGRAMS, type GuideOptions, trainGuide } from '../../population/index.js';
import {
  type LibraryFlags,
  libraryFrom,
  libraryOption,
  primitivesOption,
} from '../flags/library.js';
import { examples, integer, jsonOption, seedOption, workersOption } from '../flags/options.js';
import { printResult } from '../terminal/output.js';
import { Progress } from '../terminal/progress.js';
import { reportEngine } from '../flags/settings.js';

interface Flags extends LibraryFlags, Pick<GuideOptions, 'out' | 'count' | 'seed' | 'workers'> {
  readonly json?: boolean;
}

async function action(flags: Flags): Promise<void> {
  const { out, count, seed, workers } = flags;
  if (existsSync(out)) throw new Error(`${out} already exists. Choose a new file for --out.`);
  const library = await libraryFrom(flags);
  const progress = new Progress();
  const report = await trainGuide({
    ...{ out, library, count, seed, workers },
    onEngine: reportEngine,
    onProgress: progress.update.bind(progress),
  }).finally(() => progress.stop());
  printResult(flags.json, { file: out, ...report }, () =>
    [
      `Wrote ${out}, from the ${report.steps} steps of ${report.programs} programs.`,
      `On programs held out, its first choice is right at ${report.accuracy.toFixed(3)} of the steps, ` +
        `and the commonest step at ${report.commonest.toFixed(3)}.`,
    ].join('\n'),
  );
}

export function guideCommand(): Command {
  return new Command('guide')
    .description('train the network that guides "gssnn synthesize", on sampled programs')
    .requiredOption('--out <file>', 'the file to write')
    .option('--count <n>', `programs to sample (default: ${GUIDE_PROGRAMS})`, integer(10, 20_000))
    .addOption(libraryOption('what it learns to rank'))
    .addOption(primitivesOption())
    .addOption(seedOption())
    .addOption(workersOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'guide --out my.guide --library runs/quick-1',
        'synthesize ring.txt --library runs/quick-1 --guide my.guide',
      ),
    )
    .action(action);
}
