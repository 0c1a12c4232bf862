import { Command } from 'commander';
import {
  baseLibrary,
  compilePart,
  type Grid,
  gridLibrary,
  type Identity,
  languageNoun,
  languages,
  type Library,
  libraryLanguage,
  mass,
  phraseOf,
  primitiveCount,
  printBrief,
  printTerm,
  size,
} from '../../dsl/index.js';
import { type Found, search } from '../../synthesis/index.js';
import {
  givenLibrary,
  type LibraryFlags,
  libraryOption,
  primitivesOption,
} from '../flags/library.js';
import {
  examples,
  integer,
  jsonOption,
  parseGrid,
  seedOption,
  workersOption,
} from '../flags/options.js';
import { programRecord } from '../flags/programs.js';
import { printResult, table } from '../terminal/output.js';
import { Progress } from '../terminal/progress.js';
import { shapeOf } from '../terminal/relations.js';

const MOST_PROGRAMS = 50_000;

interface Options extends LibraryFlags {
  count: number;
  grid?: Grid;
  seed?: number;
  workers?: number;
  json?: boolean;
}

const portTable = (found: readonly Found[]): string =>
  table([
    ['nodes', 'edges', 'size', 'mass', 'program'],
    ...found.map(({ program, graph }) => [
      graph.nodes.length,
      graph.edges.length,
      size(program),
      mass(program),
      printTerm(program),
    ]),
  ]);

const gridTable = (found: readonly Found[]): string =>
  table([
    ['groups', 'primitives', 'program'],
    ...found.map(({ program, graph }) => [
      graph.relations!.map(shapeOf).join(', '),
      primitiveCount(program),
      printBrief(program),
    ]),
  ]);

const partsTable = (found: readonly Found[], library: Library): string =>
  table([
    ['primitives', 'program', 'groups'],
    ...found.map(({ program, graph }) => [
      primitiveCount(program),
      printBrief(program),
      graph.parts!.map((text) => phraseOf(compilePart(text, library)).whole).join('; '),
    ]),
  ]);

const ports = { needs: 'push, add and connect', tableOf: portTable };

/** By identity: what a library cannot do without, and how its programs are shown. */
const listings: Record<Identity['kind'], { needs: string; tableOf: typeof partsTable }> = {
  shape: ports,
  binding: ports,
  relations: {
    needs: 'group, pick, a move, and a grid of two regions or more',
    tableOf: gridTable,
  },
  parts: { needs: 'each, group and pick', tableOf: partsTable },
};

export function searchCommand(): Command {
  return new Command('search')
    .description(
      'find likely programs whose graphs are valid, and all differ in shape or relations',
    )
    .requiredOption('--count <n>', 'how many programs to find', integer(1, MOST_PROGRAMS))
    .addOption(libraryOption('what to build from, if not the base primitives'))
    .option('--grid <RxC>', 'search the grid language, on a grid of up to 64 regions', parseGrid)
    .addOption(primitivesOption())
    .addOption(seedOption())
    .addOption(workersOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'search --count 20',
        'search --count 20 --grid 4x4',
        'search --count 20 --library objects',
        'search --count 200 --library library.json --seed 1 --json',
      ),
    )
    .action(async ({ count, seed = 0, workers, json, grid, ...flags }: Options) => {
      const library = (await givenLibrary(flags)) ?? (grid ? gridLibrary : baseLibrary);
      const language = languages[libraryLanguage(library)];
      const identity = language.identity({ grid });
      if (grid && !('grid' in identity)) {
        throw new Error(
          `--grid searches the grid language, but the library or the primitives are of ${languageNoun(language.name)}; leave out one or the other.`,
        );
      }
      const { needs, tableOf } = listings[identity.kind];
      const progress = new Progress();
      const onProgress = (done: number): void => progress.update('search', done, count);
      const found = await search({ library, identity, count, seed, workers, onProgress }).finally(
        () => progress.stop(),
      );
      if (found.length === 0)
        throw new Error(`This library builds no valid graph; it needs ${needs}.`);
      if (found.length < count) {
        console.error(`Search found only ${found.length} of ${count} graphs with this library.`);
      }
      const programs = found.map(({ program, graph }) => programRecord(program, graph, { grid }));
      printResult(json, { programs }, () => tableOf(found, library));
    });
}
