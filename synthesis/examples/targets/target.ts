import type { AbstractGraph } from 'graphology-types';
import type { GraphData, Sketch } from '../../../dsl/index.js';

/** Beyond these, a program for the graph could pass the limit on mass. */
const MAX_NODES = 200;
const MAX_EDGES = 500;

export type Pair = readonly [number, number];

/** A connected graph without loops or repeated edges, whose nodes are numbered from 0. */
export interface Target {
  readonly names: readonly string[];
  readonly pairs: readonly Pair[];
  readonly neighbours: readonly (readonly number[])[];
}

export type GraphInput = Sketch | AbstractGraph;

export function listed(names: readonly string[]): string {
  const shown = names.slice(0, 12).map((name) => JSON.stringify(name.slice(0, 40)));
  return shown.join(', ') + (names.length > shown.length ? ' and others' : '');
}

function sketchOf(graph: GraphInput): Sketch {
  if (!('mapEdges' in graph)) return graph;
  const edges = graph.mapEdges((_edge, _attributes, source, target) => ({ source, target }));
  return { nodes: graph.nodes(), edges };
}

/** Throws, with the reason, if no program could build the graph however many ports it had. */
export function targetOf(graph: GraphInput): Target {
  const { nodes, edges } = sketchOf(graph);
  const ends = edges.map(({ source, target }) => [`${source}`, `${target}`]);
  const names = [...new Set([...nodes.map(String), ...ends.flat()])];
  if (names.length > MAX_NODES) {
    throw new Error(`The graph has ${names.length} nodes; give one of at most ${MAX_NODES}.`);
  }
  const neighbours = names.map((): number[] => []);
  const pairs: Pair[] = [];
  for (const [a, b] of ends.map((pair) => pair.map((name) => names.indexOf(name)))) {
    if (a === b) {
      throw new Error(
        `Node ${listed([names[a]])} has a loop, which no program can make; remove it.`,
      );
    }
    if (neighbours[a].includes(b)) continue;
    pairs.push([a, b]);
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  if (pairs.length === 0) throw new Error('The graph has no edges; give it at least one.');
  if (pairs.length > MAX_EDGES) {
    throw new Error(`The graph has ${pairs.length} edges; give one of at most ${MAX_EDGES}.`);
  }
  const reached = new Set([pairs[0][0]]);
  for (const node of reached) for (const other of neighbours[node]) reached.add(other);
  if (reached.size < names.length) {
    const isSmall = 2 * reached.size < names.length;
    const apart = names.filter((_, node) => reached.has(node) === isSmall);
    throw new Error(
      `The graph is not connected, and a program's always is: no edge joins ${listed(apart)} to the rest. Add one, or remove those nodes.`,
    );
  }
  return { names, pairs, neighbours };
}

/** The target as a graph to compare with others. Its edges' ids and ports mean nothing. */
export const graphFrom = ({ names, pairs }: Target): GraphData => ({
  nodes: [...names.keys()],
  edges: pairs.map(([source, target], i) => ({ id: names.length + i, source, target, port: 0 })),
});

/** The region of each node, for a target whose nodes are named by the numbers of regions. */
export function regionsOf({ names }: Target, regions: number): number[] {
  const strangers = names.filter((name) => !/^(0|[1-9]\d*)$/.test(name) || +name >= regions);
  if (strangers.length > 0) {
    throw new Error(
      `On a grid the nodes are regions, so name them 0 to ${regions - 1}, and not ${listed(strangers)}.`,
    );
  }
  if (!names.includes('0')) {
    throw new Error('Every program starts on region 0, so give the graph an edge that reaches it.');
  }
  return names.map(Number);
}
