import { availableParallelism } from 'node:os';
import { least } from 'd3';
import seedrandom from 'seedrandom';
import { baseLibrary, graphKey, type Identity, type Library } from '../../../dsl/index.js';
import { LimitError, regionPairs, runProgram, size, type Term } from '../../../dsl/index.js';
import { reuseInventions } from '../../compression/index.js';
import { type PortSpace, portSpaceOf } from '../../ports/space.js';
import { checkWhole } from '../../search/space.js';
import type { Found } from '../../search/strategy.js';
import { beamSearch, type Guide } from './beam.js';
import { concretizedSearch } from './concretize.js';
import { constructBinding, constructShape } from './construct.js';
import { graphFrom, type GraphInput, regionsOf, type Target, targetOf } from './target.js';

export const synthesisMethods = ['plain', 'concretized', 'guided'] as const;
export type SynthesisMethod = (typeof synthesisMethods)[number];

export interface SynthesizeOptions {
  readonly library?: Library;
  /** By default, shape. Under a binding the nodes' names are the numbers of regions. */
  readonly identity?: Identity;
  readonly maxPorts?: number;
  /** By default `guided` for a shape, and `plain` for a binding. */
  readonly method?: SynthesisMethod;
  /** For `guided`, which otherwise takes the guide that comes with gssnn. */
  readonly guide?: Guide;
  /** How many machine states search may expand. */
  readonly budget?: number;
  readonly seed?: string | number;
  /** For `concretized`. It never changes the result. */
  readonly workers?: number;
}

export interface Synthesis extends Found {
  /** The sizes that search and construction came to, where they did. The program is the smaller. */
  readonly sizes: { readonly searched?: number; readonly constructed?: number };
  /** For `concretized`, how many pairs it settled on fixing. */
  readonly degree?: number;
}

const BUDGETS = { plain: 100_000, concretized: 100_000, guided: 15_000 };

/** Memory grows with the budget. */
const MAX_BUDGET = 2_000_000;

/** With more, the budget is spread too thin for search to beat construction. */
const MOST_SEARCHED_PAIRS = 100;

async function searchFor(
  target: Target,
  space: PortSpace,
  options: SynthesizeOptions,
): Promise<{ program?: Term; degree?: number }> {
  const { method = 'plain', workers = availableParallelism() } = options;
  if (!synthesisMethods.includes(method)) {
    throw new Error(`There is no method ${method}; choose from ${synthesisMethods.join(', ')}.`);
  }
  if (options.guide && method !== 'guided') {
    throw new Error(`The method ${method} takes no guide; leave out one or the other.`);
  }
  if (options.guide && space.identity.kind === 'binding') {
    throw new Error('A guide knows shapes, not regions; on a grid use plain or concretized.');
  }
  const { budget = BUDGETS[method], guide } = options;
  checkWhole('budget', budget, 0);
  if (budget > MAX_BUDGET) throw new Error(`budget is ${budget}; give at most ${MAX_BUDGET}.`);
  if (budget === 0 || target.pairs.length > MOST_SEARCHED_PAIRS) return {};
  const seed = `${options.seed ?? 0}/synthesize`;
  if (method === 'concretized') return concretizedSearch(target, space, { budget, seed, workers });
  return (await beamSearch(target, space, { budget, guide, random: seedrandom(seed) })) ?? {};
}

/** Whether a program builds the target. A user's primitive may mislead search, so all are run. */
function builds(program: Term, target: Target, space: PortSpace): boolean {
  const { identity } = space;
  let result;
  try {
    result = runProgram(program, space);
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
  if (!result.valid) return false;
  if (identity.kind === 'shape') {
    return graphKey(result.graph, identity) === graphKey(graphFrom(target), identity);
  }
  const regionOf = regionsOf(target, identity.regions);
  const pairs = regionPairs(result.graph, identity.regions).map((pair) =>
    pair.map((region) => regionOf.indexOf(region)),
  );
  return (
    pairs.length === target.pairs.length &&
    pairs.every(([a, b]) => target.neighbours[a]?.includes(b))
  );
}

/** `synthesize`, once its method and its guide are settled. This folder knows no network. */
export async function synthesizeWith(
  graph: GraphInput,
  options: SynthesizeOptions = {},
): Promise<Synthesis> {
  const { library = baseLibrary, seed = 0 } = options;
  const space = portSpaceOf({ library, identity: options.identity, maxPorts: options.maxPorts });
  const { identity, maxPorts } = space;
  const target = targetOf(graph);
  const construction =
    identity.kind === 'shape'
      ? constructShape(target, maxPorts, seedrandom(`${seed}/construct`))
      : constructBinding(target, identity.regions, maxPorts);
  const { program: found, degree } = await searchFor(target, space, options);

  const [searched, constructed] = [found, construction].map((program) =>
    program && builds(program, target, space) ? reuseInventions(library, [program])[0] : undefined,
  );
  const program = least([searched ?? [], constructed ?? []].flat(), size);
  if (!program) {
    throw new Error(
      construction
        ? 'A program for this graph would pass the limit on mass; give a smaller graph.'
        : `No program was found. A new node lies as many regions past its neighbour as its port says, and a node uses a port once, so with over ${maxPorts} regions even 0-1 and 1-2 cannot both be joined. Use a grid of at most ${maxPorts}, or other pairs.`,
    );
  }
  const built = runProgram(program, space).graph;
  const sizes = {
    searched: searched && size(searched),
    constructed: constructed && size(constructed),
  };
  return { program, graph: built, key: graphKey(built, identity), sizes, degree };
}
