import { Command } from 'commander';
import {
  compilePart,
  counted,
  DEFAULT_GRID,
  exampleScene,
  familyMember,
  fitsLanguage,
  type Grid,
  gridLibrary,
  languageNoun,
  languageOf,
  languages,
  type Library,
  libraryLanguage,
  mass,
  objectLibrary,
  type Scene,
  type Outcome,
  parseNamed,
  phraseOf,
  primitiveCount,
  printBrief,
  printPlain,
  type Relation,
  runProgram,
  type ScenePart,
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
import { describeObjects, describePart } from '../terminal/parts.js';
import { describeRelation } from '../terminal/relations.js';

interface Flags extends LibraryFlags {
  readonly grid?: Grid;
  readonly picture?: string;
  readonly n?: number;
  readonly json?: boolean;
}

function programFrom(argument: string, flags: Flags, library?: Library): Term {
  if (flags.n === undefined) return readProgram(argument, library);
  const implied = flags.picture === undefined ? flags.grid && gridLibrary : objectLibrary;
  const family = readProgram(argument, withRecursion(library ?? implied), {
    key: 'family',
    parse: parseNamed,
  });
  return familyMember(family, flags.n);
}

async function sceneIn(path: string): Promise<Scene> {
  // These bring in TensorFlow.js and sharp, which other programs do without.
  const { findScene } = await import('../../networks/index.js');
  const { readColourImage, readSize } = await import('../../raven/index.js');
  const scene = findScene(readColourImage(path, readSize(path)));
  if (!scene.isDrawing)
    console.error('The picture is no drawing of flat colours, so its objects may mean little.');
  if (scene.found > scene.count)
    console.error(
      `The picture has ${scene.found} objects, and the largest ${scene.count} are kept.`,
    );
  return scene;
}

/** Each of these flags is for one language. */
function checkFlags(program: Term, { grid, picture }: Flags): void {
  if (grid && picture !== undefined)
    throw new Error('A program runs on --grid or on --picture; leave out one.');
  if (grid && !fitsLanguage(program, 'grid')) {
    const kind = fitsLanguage(program, 'ports') ? 'a port program' : 'a program over objects';
    throw new Error(`--grid is for grid programs, and this is ${kind}; leave it out.`);
  }
  if (picture !== undefined && !fitsLanguage(program, 'objects')) {
    throw new Error(
      `--picture is for programs over objects, and this is of ${languageNoun(languageOf(program)!)}; leave it out.`,
    );
  }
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

function describeScene(program: Term, parts: readonly ScenePart[], scene: Scene): string[] {
  return [
    table([
      ['program', printBrief(program)],
      [
        'picture',
        `${scene === exampleScene ? 'the example, with ' : ''}${counted(scene.count, 'object')}`,
      ],
      ['graph', parts.length > 0 ? 'valid' : 'not valid: it has no group'],
      ['primitives', primitiveCount(program)],
    ]),
    describeObjects(scene),
    ...parts.map((part, index) => describePart(part, index, scene)),
  ];
}

export function runCommand(): Command {
  return new Command('run')
    .description('run a program and print the graph or the relations that it builds')
    .argument('<program>', 'the text of a program, or a file that holds one')
    .addOption(libraryOption('what defines the names in the program'))
    .addOption(primitivesOption())
    .option('--grid <RxC>', 'the grid that a grid program runs on (default: 3x3)', parseGrid)
    .option(
      '--picture <file>',
      'the image that a program over objects runs on (default: an example)',
    )
    .option('--n <n>', 'run a recursive family of programs at this number', integer(0))
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        `run '(push (add (connect identity)))'`,
        `run '(fn_0 (next_port (fn_0 identity)))' --library library.json`,
        `run '(orbit down (group (orbit right pick)))' --grid 4x4`,
        `run '(each (group (pick (nearest form pick))))' --picture shapes.png`,
        'run program.txt --json',
      ),
    )
    .action(async (argument: string, options: Flags) => {
      const library = await givenLibrary(options);
      const program = programFrom(argument, options, library);
      checkFlags(program, options);
      const { grid, picture, json } = options;
      const scene = picture === undefined ? exampleScene : await sceneIn(picture);
      // The picture or the library settles a program whose words the grid has too.
      const spoken = library && !grid && languages[libraryLanguage(library)];
      const isOnScene = picture !== undefined || (spoken && spoken.identity({}).kind === 'parts');
      const { valid, graph } = runProgram(program, isOnScene ? { scene } : { grid });
      const parts = graph.parts?.map((text) => compilePart(text, library));
      const result = {
        valid,
        size: size(program),
        mass: mass(program),
        ...graph,
        ...(parts && {
          phrases: parts.map((part) => phraseOf(part).whole),
          groups: parts.map((part) => part.groupsOn(scene)),
        }),
        program: printPlain(program, { grid }),
      };
      function describe(): string[] {
        if (parts) return describeScene(program, parts, scene);
        if (graph.relations) return describeGrid(program, graph.relations, grid ?? DEFAULT_GRID);
        return describePorts(program, { valid, graph });
      }
      printResult(json, result, () => describe().join('\n\n'));
    });
}
