import { range } from 'd3';
import {
  regionPairs,
  runProgram,
  type GraphData,
  type Identity,
  type LanguageName,
  type Term,
} from '../../dsl/index.js';
import {
  benchmarkModel,
  groundedModel,
  paperModel,
  relationalModel,
  type BenchmarkName,
  type Comparisons,
  type EncoderName,
  type Model,
  type Pairs,
  type Problem,
} from '../../networks/index.js';
import { gridOf, type Settings } from '../settings/schema.js';

/** All that a network takes from a program. A score belongs to this, and not to the program. */
export type Structure =
  | { readonly network: 'grounded'; readonly pairs: Pairs }
  | ({ readonly network: 'relational' } & Comparisons)
  | { readonly network: 'paper'; readonly graph?: GraphData }
  | { readonly network: 'benchmark'; readonly model: BenchmarkName };

/** What decides a member's network, besides the settings. Without a graph, it is the baseline. */
export interface Design {
  readonly graph?: GraphData;
  readonly encoder?: EncoderName;
  /** One of RAVEN's benchmark models, in place of a G-SSNN. */
  readonly benchmark?: BenchmarkName;
}

const regionCount = (settings: Settings): number =>
  gridOf(settings).rows * gridOf(settings).columns;

/** When two graphs count as the same member. It also says which language builds them. */
export function identityOf(settings: Settings): Identity {
  switch (settings.network) {
    case 'paper':
      return { kind: 'shape' };
    case 'grounded':
      return { kind: 'binding', regions: regionCount(settings) };
    case 'relational':
      return { kind: 'relations', grid: gridOf(settings) };
  }
}

/** Refuses a program or a library that the network cannot take. `subject` starts the message. */
export function checkLanguage(
  { network }: Settings,
  language: LanguageName | undefined,
  subject: string,
): void {
  if (language === undefined || (language === 'grid') === (network === 'relational')) return;
  const [name, suited] = language === 'grid' ? ['grid', 'relational'] : ['port', 'grounded'];
  throw new Error(
    `${subject} is in the ${name} language, which the ${network} network does not take. Use --network ${suited}.`,
  );
}

/** Runs a program on the settings' grid. */
export const build = (settings: Settings, program: Term): ReturnType<typeof runProgram> =>
  runProgram(program, { grid: gridOf(settings) });

/** The baseline is the paper network's encoder, or a network that compares no regions. */
export function structureOf(
  settings: Settings,
  { graph, encoder = 'objects', benchmark }: Design = {},
): Structure {
  if (benchmark) return { network: 'benchmark', model: benchmark };
  switch (settings.network) {
    case 'paper':
      return { network: 'paper', graph };
    case 'grounded':
      return { network: 'grounded', pairs: graph ? regionPairs(graph, regionCount(settings)) : [] };
    case 'relational':
      return { network: 'relational', encoder, relations: graph?.relations ?? [] };
  }
}

/**
 * A node for each region of the grid, with an edge between every two or with none. The relational
 * network may also have them all in one group.
 */
export function controlStructure(
  settings: Settings,
  edges: 'all' | 'none' | 'group',
  encoder: EncoderName = 'objects',
): Structure {
  const nodes = range(regionCount(settings));
  if (settings.network === 'relational') {
    const relations = edges === 'none' ? [] : [[nodes]];
    return {
      network: 'relational',
      encoder,
      relations,
      ...(edges === 'all' && { pairwise: true }),
    };
  }
  const joined = edges === 'all' ? nodes : [];
  const pairs = joined.flatMap((a) => joined.slice(a + 1).map((b) => [a, b] as const));
  if (settings.network === 'grounded') return { network: 'grounded', pairs };
  const numbered = pairs.map(([source, target], i) => ({
    id: nodes.length + i,
    source,
    target,
    port: (source + target) % nodes.length,
  }));
  return { network: 'paper', graph: { nodes, edges: numbered } };
}

export function modelOf(settings: Settings, problem: Problem, structure: Structure): Model {
  switch (structure.network) {
    case 'paper':
      return paperModel(settings.paper, problem, structure.graph);
    case 'grounded':
      return groundedModel(settings.grounded, problem, structure.pairs);
    case 'relational':
      return relationalModel(settings.relational, problem, structure);
    case 'benchmark':
      return benchmarkModel(structure.model, problem);
  }
}
