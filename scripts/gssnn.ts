#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { examples } from './options.js';

/** Each is loaded only when it is needed, since some bring in TensorFlow.js. */
const commands: Readonly<Record<string, () => Promise<Command>>> = {
  evolve: async () => (await import('./commands/evolve.js')).evolveCommand(),
  curriculum: async () => (await import('./commands/curriculum.js')).curriculumCommand(),
  train: async () => (await import('./commands/train.js')).trainCommand(),
  data: async () => (await import('./commands/data.js')).dataCommand(),
  inspect: async () => (await import('./commands/inspect.js')).inspectCommand(),
  plot: async () => (await import('./commands/plot.js')).plotCommand(),
  report: async () => (await import('./commands/report.js')).reportCommand(),
  serve: async () => (await import('./commands/serve.js')).serveCommand(),
  compare: async () => (await import('./commands/compare.js')).compareCommand(),
  guarantee: async () => (await import('./commands/guarantee.js')).guaranteeCommand(),
  predict: async () => (await import('./commands/predict.js')).predictCommand(),
  export: async () => (await import('./commands/export.js')).exportCommand(),
  worker: async () => (await import('./commands/worker.js')).workerCommand(),
  run: async () => (await import('./commands/run.js')).runCommand(),
  search: async () => (await import('./commands/search.js')).searchCommand(),
  synthesize: async () => (await import('./commands/synthesize.js')).synthesizeCommand(),
  guide: async () => (await import('./commands/guide.js')).guideCommand(),
  compress: async () => (await import('./commands/compress.js')).compressCommand(),
  raven: async () => (await import('./commands/raven.js')).ravenCommand(),
};

const { version } = createRequire(import.meta.url)('gssnn/package.json') as { version: string };

const program = new Command('gssnn')
  .description('Evolve programs whose graphs shape neural networks.')
  .version(version)
  .addHelpText(
    'after',
    examples(
      'evolve --out runs/first',
      'inspect runs/first',
      'report runs/first',
      `run '(push (add (connect identity)))'`,
      'evolve --help',
    ),
  );

// A reader such as `head` may close the pipe before we are done.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  const asked = process.argv[2] ?? '';
  const needed = Object.hasOwn(commands, asked) ? [commands[asked]] : Object.values(commands);
  for (const load of needed) program.addCommand(await load());
  await program.parseAsync();
} catch (error) {
  const { printableLines } = await import('../dsl/index.js');
  console.error(
    process.env.GSSNN_DEBUG ? error : printableLines(`gssnn: ${(error as Error).message}`),
  );
  process.exitCode = 1;
}
