// The published network, in which a graph's shape alone matters.
import { range } from 'd3';
import { languages } from '../../dsl/index.js';
import { type Grid, type Pairs, paperModel } from '../../networks/index.js';
import type { NetworkFamily, Structure } from './family.js';

export const regionsOf = ({ rows, columns }: Grid): number[] => range(rows * columns);

export const everyPair = (nodes: readonly number[]): Pairs =>
  nodes.flatMap((a) => nodes.slice(a + 1).map((b) => [a, b] as const));

export const paper: NetworkFamily<Structure & { network: 'paper' }> = {
  language: languages.ports,
  section: 'grounded',
  hasRegions: false,
  identity: () => ({ kind: 'shape' }),
  structure: ({ graph }) => ({ network: 'paper', graph }),
  controls(grid) {
    const nodes = regionsOf(grid);
    const edges = everyPair(nodes).map(([source, target], i) => ({
      id: nodes.length + i,
      source,
      target,
      port: (source + target) % nodes.length,
    }));
    return {
      allPairs: { network: 'paper', graph: { nodes, edges } },
      noEdges: { network: 'paper', graph: { nodes, edges: [] } },
    };
  },
  model: (settings, problem, { graph }) => paperModel(settings.paper, problem, graph),
  leastBytes(
    { paper: { patch, transformerBlocks, heads, channels }, training, data },
    { width, height },
  ) {
    const tokens = (width * height) / patch ** 2;
    const batch = Math.min(training.batchSize, data.train) / 2;
    return 4 * batch * (2 * transformerBlocks * heads * tokens ** 2 + 10 * tokens * channels);
  },
};
