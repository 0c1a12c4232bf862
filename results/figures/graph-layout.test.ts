import { cross } from 'd3';
import fc from 'fast-check';
import type { Edge, GraphData } from '../../dsl/index.js';
import { distance, samples } from './geometry.js';
import { LABEL, layOutGraph, NODE_RADIUS } from './graph-layout.js';

/** A random tree with further edges, some of them parallel, and at most ten at a node. */
function graphFrom(parents: number[], extra: [number, number][]): GraphData {
  const nodes = [0, ...parents.map((_, i) => i + 1)];
  const edges: Edge[] = [];
  const degree = (node: number): number =>
    edges.filter(({ source, target }) => source === node || target === node).length;
  const join = (source: number, target: number): boolean =>
    source !== target &&
    Math.max(degree(source), degree(target)) < 10 &&
    edges.push({ id: nodes.length + edges.length, source, target, port: 0 }) > 0;
  parents.forEach((parent, i) => join(parent % (i + 1), i + 1) || join(i, i + 1));
  for (const [a, b] of extra) join(a % nodes.length, b % nodes.length);
  return { nodes, edges };
}

const graphs = fc
  .tuple(
    fc.array(fc.nat(30), { minLength: 1, maxLength: 29, size: 'max' }),
    fc.array(fc.tuple(fc.nat(30), fc.nat(30)), { maxLength: 10 }),
  )
  .map(([parents, extra]) => graphFrom(parents, extra));

const pairsOf = <T>(items: readonly T[]): [T, T][] =>
  cross(items, items).filter(([a, b]) => a !== b);

test('up to 30 nodes, nothing covers a node or a label', () => {
  const holds = (graph: GraphData): void => {
    const { nodes, arcs, labels } = layOutGraph(graph);
    const gap = (a: readonly number[], b: readonly number[], axis: number): number =>
      Math.abs(a[axis] - b[axis]);
    expect(pairsOf(nodes).filter(([a, b]) => !(distance(a, b) > 2 * NODE_RADIUS))).toEqual([]);
    expect(
      pairsOf(labels).filter(([a, b]) => gap(a, b, 0) < LABEL.width && gap(a, b, 1) < LABEL.height),
    ).toEqual([]);
    expect(
      cross(labels, nodes).filter(([a, b]) => distance(a, b) < NODE_RADIUS + LABEL.height / 2),
    ).toEqual([]);
    const crossings = cross(arcs, nodes).filter(
      ([arc, node]) =>
        !arc.includes(node) && samples(arc, 4).some((p) => distance(p, node) < NODE_RADIUS),
    );
    expect(crossings).toEqual([]);
  };
  fc.assert(fc.property(graphs, holds), { seed: 1, numRuns: 15 });
});

test('ten parallel edges are all apart', () => {
  const { arcs } = layOutGraph(graphFrom([0], Array(9).fill([0, 1])));
  expect(arcs).toHaveLength(10);
  expect(pairsOf(arcs).filter(([a, b]) => distance(a[1], b[1]) < 20)).toEqual([]);
});
