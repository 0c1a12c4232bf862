import { Command } from 'commander';
import { exportFormats, exportRun, readRun, type ExportOptions } from '../../population/index.js';
import { choice, examples, integer, jsonOption } from '../flags/options.js';
import { printNotice, printResult } from '../terminal/output.js';

type Flags = ExportOptions & { format?: ExportOptions['formats']; json?: boolean };

export function exportCommand(): Command {
  return new Command('export')
    .description("write a run's champion as an ONNX model, and graphs for other tools")
    .argument('<run>', 'a finished run')
    .option('--out <dir>', 'where to write (default: RUN/export)')
    .addOption(choice('--format <name...>', 'what to write; all by default', exportFormats))
    .option('--members', "write every member's graph too")
    .option('--batch <n>', 'images that the model takes at once (default: 1)', integer(1, 1024))
    .option(
      '--segment <image...>',
      'write the objects in these images or folders, for a model that reads those',
    )
    .option('--encoder <file>', "where the run's own encoder is now, if it has moved")
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'export runs/quick-1',
        'export runs/quick-1 --members --format graphml --out graphs',
      ),
    )
    .action(async (folder: string, flags: Flags) => {
      const files = await exportRun(readRun(folder), {
        ...flags,
        formats: flags.format,
        onNotice: printNotice,
      });
      printResult(flags.json, { files }, () => files.join('\n'));
    });
}
