import type { GraphData } from '../graphs/graph.js';

/**
 * Each node's region. Node 0 is on region 0, and a node first joined at port p lies p + 1 regions
 * after its neighbour, wrapping. A loose node has no region.
 */
export function bindNodes(graph: GraphData, regions: number): Map<number, number> {
  if (!Number.isInteger(regions) || regions < 1) {
    throw new Error(`A graph cannot be bound to ${regions} regions; give 1 or more.`);
  }
  const bound = new Map<number, number>().set(0, 0);
  for (const { source, target, port } of graph.edges) {
    const from = bound.get(source);
    const to = bound.get(target);
    if (to === undefined && from !== undefined) bound.set(target, (from + port + 1) % regions);
    if (from === undefined && to !== undefined) bound.set(source, (to + port + 1) % regions);
  }
  return bound;
}

/** The distinct pairs of different regions that edges join, each and all in ascending order. */
export function regionPairs(graph: GraphData, regions: number): [number, number][] {
  const bound = bindNodes(graph, regions);
  const codes = new Set<number>();
  for (const { source, target } of graph.edges) {
    const a = bound.get(source)!;
    const b = bound.get(target)!;
    if (a !== b) codes.add(Math.min(a, b) * regions + Math.max(a, b));
  }
  return [...codes]
    .sort((a, b) => a - b)
    .map((code) => [Math.floor(code / regions), code % regions]);
}
