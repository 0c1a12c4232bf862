import { range } from 'd3';
import { regionPairs, type GraphData, type Identity } from '../../dsl/index.js';
import {
  groundedModel,
  paperModel,
  type Model,
  type Pairs,
  type Problem,
} from '../../networks/index.js';
import type { Settings } from '../settings/schema.js';

/** All that a network takes from a program. A score belongs to this, and not to the program. */
export type Structure =
  | { readonly network: 'grounded'; readonly pairs: Pairs }
  | { readonly network: 'paper'; readonly graph?: GraphData };

const regionCount = ({ grounded: { grid } }: Settings): number => grid.rows * grid.columns;

/** When two graphs count as the same member. */
export function identityOf(settings: Settings): Identity {
  return settings.network === 'paper'
    ? { kind: 'shape' }
    : { kind: 'binding', regions: regionCount(settings) };
}

/** With no graph, the baseline: the paper network's encoder, or a grounded network with no edges. */
export function structureOf(settings: Settings, graph?: GraphData): Structure {
  return settings.network === 'paper'
    ? { network: 'paper', graph }
    : { network: 'grounded', pairs: graph ? regionPairs(graph, regionCount(settings)) : [] };
}

/** A node for each region of the grid, with an edge between every two or with none. */
export function controlStructure(settings: Settings, edges: 'all' | 'none'): Structure {
  const nodes = range(regionCount(settings));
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
  return structure.network === 'paper'
    ? paperModel(settings.paper, problem, structure.graph)
    : groundedModel(settings.grounded, problem, structure.pairs);
}
