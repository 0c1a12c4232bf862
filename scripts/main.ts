import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { examples } from './flags/options.js';

type Listing = readonly [usage: string, summary: string, load: () => Promise<Command>];

/** Only the command that is asked for is loaded, since some bring in TensorFlow.js. */
const commands: readonly Listing[] = [
  [
    'evolve',
    'evolve programs, and write figures and a report',
    async () => (await import('./commands/evolve.js')).evolveCommand(),
  ],
  [
    'curriculum',
    'learn one library from many tasks',
    async () => (await import('./commands/curriculum.js')).curriculumCommand(),
  ],
  [
    'train [program]',
    'train one model on one core',
    async () => (await import('./commands/train.js')).trainCommand(),
  ],
  [
    'curve',
    "compare evolution with RAVEN's benchmark models",
    async () => (await import('./commands/curve.js')).curveCommand(),
  ],
  [
    'data <path>',
    'say what would be read from a folder',
    async () => (await import('./commands/data.js')).dataCommand(),
  ],
  [
    'inspect <path>',
    'explain learned primitives and champions',
    async () => (await import('./commands/inspect.js')).inspectCommand(),
  ],
  [
    'plot <run...>',
    'draw the figures of runs or a curriculum',
    async () => (await import('./commands/plot.js')).plotCommand(),
  ],
  [
    'report <run>',
    'write a run or a curriculum as one HTML file',
    async () => (await import('./commands/report.js')).reportCommand(),
  ],
  [
    'serve [folder]',
    'show runs in a browser, live',
    async () => (await import('./commands/serve.js')).serveCommand(),
  ],
  [
    'compare <a> <b>',
    'test whether runs differ in accuracy',
    async () => (await import('./commands/compare.js')).compareCommand(),
  ],
  [
    'guarantee <run>',
    "bound the champion's true error",
    async () => (await import('./commands/guarantee.js')).guaranteeCommand(),
  ],
  [
    'predict <run> <image...>',
    "label images with a run's champion",
    async () => (await import('./commands/predict.js')).predictCommand(),
  ],
  [
    'ask <run> <image...>',
    'name the pictures that are most worth labelling',
    async () => (await import('./commands/ask.js')).askCommand(),
  ],
  [
    'export <run>',
    "write a run's champion as an ONNX model",
    async () => (await import('./commands/export.js')).exportCommand(),
  ],
  [
    'worker',
    'train for runs that were started with --queue',
    async () => (await import('./commands/worker.js')).workerCommand(),
  ],
  [
    'run <program>',
    'run a program and print what it builds',
    async () => (await import('./commands/run.js')).runCommand(),
  ],
  [
    'search',
    'find likely programs that all differ',
    async () => (await import('./commands/search.js')).searchCommand(),
  ],
  [
    'synthesize <graph...>',
    'find a program for a graph or a family of graphs',
    async () => (await import('./commands/synthesize.js')).synthesizeCommand(),
  ],
  [
    'guide',
    'train the network that guides synthesize',
    async () => (await import('./commands/guide.js')).guideCommand(),
  ],
  [
    'compress <file>',
    'learn abstractions that shorten programs',
    async () => (await import('./commands/compress.js')).compressCommand(),
  ],
  [
    'raven',
    'make, solve and draw RAVEN puzzles',
    async () => (await import('./commands/raven.js')).ravenCommand(),
  ],
];

const { version } = createRequire(import.meta.url)('gssnn/package.json') as { version: string };

/** Commander would end the process itself, after help or a mistake. */
function throwing(command: Command): Command {
  command.commands.forEach(throwing);
  return command.exitOverride();
}

async function programFor(args: readonly string[]): Promise<Command> {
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
  const asked = args.find((argument) => argument !== 'help' && !argument.startsWith('-'));
  for (const [usage, summary, load] of commands) {
    if (usage.split(' ')[0] === asked) program.addCommand((await load()).summary(summary));
    else program.command(usage).summary(summary);
  }
  return throwing(program);
}

/** Does what a command line asks. It prints any failure, and gives the exit status. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    await (await programFor(args)).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    const { printableLines } = await import('../dsl/index.js');
    console.error(
      process.env.GSSNN_DEBUG ? error : printableLines(`gssnn: ${(error as Error).message}`),
    );
    return 1;
  }
}
