import { Command } from 'commander';
import { type Library, regionPairs, tableFormats } from '../../dsl/index.js';
import {
  DEFAULT_FAMILY_SIZE,
  type SynthesisMethod,
  synthesisMethods,
} from '../../synthesis/index.js';
import { givenGraph } from '../flags/graphs.js';
import {
  type LibraryFlags,
  libraryFrom,
  libraryOption,
  primitivesOption,
} from '../flags/library.js';
import {
  choice,
  decimal,
  examples,
  integer,
  jsonOption,
  parseGrid,
  seedOption,
  workersOption,
} from '../flags/options.js';
import { printResult } from '../terminal/output.js';
import { listing, programRecord } from '../flags/programs.js';
import { type FamilyFlags, fromExamples, isNumbered } from './synthesize-family.js';

interface Flags extends LibraryFlags, FamilyFlags {
  readonly grid?: { rows: number; columns: number };
  readonly method?: SynthesisMethod;
  readonly guide?: string;
  readonly workers?: number;
  readonly seed?: number;
}

function refuse(flags: Flags, keys: readonly (keyof Flags)[], because: string): void {
  const key = keys.find((name) => flags[name] !== undefined);
  if (key)
    throw new Error(`--${key.replace('maxSize', 'max-size')} is for ${because}; leave it out.`);
}

async function fromGraph(path: string, library: Library, flags: Flags): Promise<void> {
  refuse(
    flags,
    ['at', 'maxSize', 'epsilon', 'delta'],
    'a family, whose examples are given as N=GRAPH',
  );
  const { grid, method, budget, seed, workers } = flags;
  const regions = grid && grid.rows * grid.columns;
  const identity = regions ? ({ kind: 'binding', regions } as const) : undefined;
  const { graph, read } = givenGraph(path, flags);
  // These bring in TensorFlow.js, which a family does without.
  const { readGuide, synthesize } = await import('../../population/index.js');
  const guide = flags.guide === undefined ? undefined : await readGuide(flags.guide);
  const found = await synthesize(graph, {
    library,
    identity,
    method,
    guide,
    budget,
    seed,
    workers,
  });
  const pairs = regions ? regionPairs(found.graph, regions) : undefined;
  const result = {
    ...programRecord(found.program),
    pairs,
    sizes: found.sizes,
    degree: found.degree,
    read,
  };
  const builds = pairs
    ? `Joins the regions ${pairs.map((pair) => pair.join('-')).join(' ')}`
    : `${result.nodes.length} nodes and ${result.edges.length} edges`;
  printResult(flags.json, result, () =>
    listing([`${builds}; size ${result.size}, mass ${result.mass}.`], result.program, result.named),
  );
}

export function synthesizeCommand(): Command {
  return new Command('synthesize')
    .description('find a short program for a graph, or a recursive one for a family of graphs')
    .argument(
      '<graph...>',
      'a list of edges, a matrix, JSON, GraphML, DOT or the like; for a family, examples as N=GRAPH',
    )
    .addOption(libraryOption('inventions to use'))
    .addOption(primitivesOption())
    .option('--budget <n>', 'how many machine states search may expand', integer(0))
    .addOption(jsonOption())
    .optionsGroup('Where a file of rows could mean two things:')
    .addOption(choice('--format <kind>', 'what its rows are', tableFormats))
    .option('--header', 'its first line holds titles or counts')
    .option('--no-header', 'its first line is part of the graph')
    .optionsGroup('For one graph:')
    .option(
      '--grid <RxC>',
      'the nodes are the numbers of regions, to join in a grounded network',
      parseGrid,
    )
    .addOption(
      choice(
        '--method <name>',
        'how to search; guided by default, and plain on a grid',
        synthesisMethods,
      ),
    )
    .option('--guide <file>', 'a network that "gssnn guide" trained, in place of the built-in one')
    .addOption(seedOption())
    .addOption(workersOption())
    .optionsGroup('For a family:')
    .option('--at <n>', 'print the plain program for this n', integer(0))
    .option(
      '--max-size <n>',
      `the largest program to consider (default: ${DEFAULT_FAMILY_SIZE})`,
      integer(4, 100),
    )
    .option('--epsilon <e>', 'say whether the examples bound the error by this', decimal)
    .option('--delta <d>', 'the chance that the bound may fail', decimal)
    .addHelpText(
      'after',
      examples(
        'synthesize ring.graphml',
        'synthesize rows.txt --grid 3x3 > rows.program',
        'synthesize 3=ring3.txt 4=ring4.txt 6=ring6.txt --at 20',
        'synthesize 2=path2.txt 5=path5.txt --max-size 9 --epsilon 0.1 --delta 0.05',
      ),
    )
    .action(async (args: string[], flags: Flags) => {
      const library = await libraryFrom(flags);
      if (args.length === 1 && !isNumbered(args[0])) return fromGraph(args[0], library, flags);
      refuse(flags, ['grid', 'method', 'guide'], 'a single graph');
      fromExamples(args, library, flags);
    });
}
