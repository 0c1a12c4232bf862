import { Command, Option } from 'commander';
import { puzzlePresets, writePuzzles } from '../../raven/index.js';
import { examples, integer, jsonOption, seedOption, workersOption } from '../options.js';
import { printResult } from '../output.js';
import { Progress } from '../progress.js';

interface GenerateFlags {
  preset: keyof typeof puzzlePresets;
  count: number;
  out: string;
  seed?: number;
  workers?: number;
  json?: boolean;
}

async function generate(flags: GenerateFlags): Promise<void> {
  const { preset, count, out, seed = 0, workers, json } = flags;
  const progress = new Progress();
  await writePuzzles({
    settings: puzzlePresets[preset],
    seed,
    count,
    folder: out,
    workers,
    onProgress: (done, total) => progress.update('Puzzles', done, total),
  }).finally(() => progress.stop());
  printResult(json, { count }, () => `Wrote ${count} puzzle${count === 1 ? '' : 's'} to ${out}`);
}

export function ravenCommand(): Command {
  const help = examples(
    'raven generate --preset paper --count 2000 --out puzzles',
    'raven generate --count 100 --seed 7 --workers 1 --out sample --json',
  );
  const raven = new Command('raven').description('make RAVEN puzzles').addHelpText('after', help);
  raven
    .command('generate')
    .description('write puzzles as PNG images with JSON annotations')
    .addOption(
      new Option('--preset <name>', 'the kind of puzzles')
        .choices(['paper'])
        .default('paper'),
    )
    .requiredOption('--count <n>', 'how many puzzles', integer(1))
    .requiredOption('--out <dir>', 'a new or empty folder')
    .addOption(seedOption())
    .addOption(workersOption())
    .addOption(jsonOption())
    .addHelpText('after', help)
    .action(generate);
  return raven;
}
