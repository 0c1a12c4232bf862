import { Command } from 'commander';
import { isCurriculum, readCurriculum, readRun } from '../../population/index.js';
import { reportCurriculum, reportRun } from '../../results/index.js';
import { primitivesOption } from '../flags/library.js';
import { examples, jsonOption } from '../flags/options.js';
import { printResult } from '../terminal/output.js';

async function action(
  folder: string,
  flags: { out?: string; primitives?: string; json?: boolean },
): Promise<void> {
  const file = isCurriculum(folder)
    ? await reportCurriculum(readCurriculum(folder), flags)
    : await reportRun(readRun(folder, flags), { out: flags.out });
  printResult(flags.json, { file }, () => file);
}

export function reportCommand(): Command {
  return new Command('report')
    .description('write a run or a curriculum as one HTML file that works offline')
    .argument('<run>', 'the folder of a run or a curriculum, finished or not')
    .option('--out <file>', 'the file to write (default: RUN/report.html)')
    .addOption(primitivesOption())
    .addOption(jsonOption())
    .addHelpText('after', examples('report runs/quick-1', 'report runs/quick-1 --out quick.html'))
    .action(action);
}
