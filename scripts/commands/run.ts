import { Command } from 'commander';
import {
  DEFAULT_GRID,
  familyMember,
  fitsLanguage,
  type Grid,
  gridLibrary,
  mass,
  type Outcome,
  parseNamed,
  primitiveCount,
  printBrief,
  printPlain,
  type Relation,
  runProgram,
  size,
  type Term,
  withRecursion,
} from '../../dsl/index.js';
import {
  givenLibrary,
  type LibraryFlags,
  libraryOption,
  primitivesOption,
} from '../flags/library.js';
import { examples, integer, jsonOption, parseGrid } from '../flags/options.js';
import { readProgram } from '../flags/programs.js';
import { printResult, table } from '../terminal/output.js';
import { describeRelation } from '../terminal/relations.js';

interface Flags extends LibraryFlags {
  readonly grid?: Grid;
  readonly n?: number;
  readonly json?: boolean;
}

async function programFrom(argument: string, flags: Flags): Promise<Term> {
  const library = await givenLibrary(flags);
  if (flags.n === undefined) return readProgram(argument, library);
  const family = readProgram(argument, withRecursion(library ?? (flags.grid && gridLibrary)), {
    key: 'family',
    parse: parseNamed,
  });
  return familyMember(family, flags.n);
}

function describePorts(program: Term, { valid, graph }: Outcome): string[] {
  const fault = graph.nodes.length < 2 ? 'it has only one node' : 'its last node has no edge';
  const edges = graph.edges.map(({ id, source, target, port }) => [id, source, target, port]);
  return [
    table([
      ['graph', valid ? 'valid' : `not valid: ${fault}`],
      ['size', size(program)],
      ['mass', mass(program)],
      ['nodes', graph.nodes.join(' ')],
    ]),
    ...(edges.length > 0 ? [table([['edge', 'source', 'target', 'port'], ...edges])] : []),
  ];
}

function describeGrid(program: Term, relations: readonly Relation[], grid: Grid): string[] {
  return [
    table([
      ['program', printBrief(program)],
      ['grid', `${grid.rows}x${grid.columns}`],
      ['graph', relations.length > 0 ? 'valid' : 'not valid: no group has two regions'],
      ['primitives', primitiveCount(program)],
    ]),
    ...relations.map((relation, index) => describeRelation(relation, index, grid)),
  ];
}

export function runCommand(): Command {
  return new Command('run')
    .description('run a program and print the graph or the relations that it builds')
    .argument('<program>', 'the text of a program, or a file that holds one')
    .addOption(libraryOption('what defines the names in the program'))
    .addOption(primitivesOption())
    .option('--grid <RxC>', 'the grid that a grid program runs on (default: 3x3)', parseGrid)
    .option('--n <n>', 'run a recursive family of programs at this number', integer(0))
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        `run '(push (add (connect identity)))'`,
        `run '(fn_0 (next_port (fn_0 identity)))' --library library.json`,
        `run '(orbit down (group (orbit right pick)))' --grid 4x4`,
        'run program.txt --json',
      ),
    )
    .action(async (argument: string, options: Flags) => {
      const program = await programFrom(argument, options);
      const { grid } = options;
      if (grid && !fitsLanguage(program, 'grid')) {
        throw new Error('--grid is for grid programs, and this is a port program; leave it out.');
      }
      const { valid, graph } = runProgram(program, { grid });
      const result = { valid, size: size(program), mass: mass(program), ...graph };
      printResult(options.json, { ...result, program: printPlain(program, { grid }) }, () =>
        (graph.relations
          ? describeGrid(program, graph.relations, grid ?? DEFAULT_GRID)
          : describePorts(program, { valid, graph })
        ).join('\n\n'),
      );
    });
}
