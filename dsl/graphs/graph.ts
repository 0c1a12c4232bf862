import { MultiUndirectedGraph } from 'graphology';

/** An edge holds the same port at both of its ends. */
export interface Edge {
  readonly id: number;
  readonly source: number;
  readonly target: number;
  readonly port: number;
}

/** Regions are numbered in reading order. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
}

/** Groups of one length. Each lists its regions in the order in which they were picked. */
export type Relation = readonly (readonly number[])[];

/**
 * When two graphs count as the same: by shape, by the pairs of regions that they join, or, for grid
 * programs, by their relations, and for programs over objects by how their parts behave.
 */
export type Identity =
  | { readonly kind: 'shape' }
  | { readonly kind: 'binding'; readonly regions: number }
  | { readonly kind: 'relations'; readonly grid: Grid }
  | { readonly kind: 'parts' };

/** A graph as plain data, for files and workers. Nodes and edges are in order of creation. */
export interface GraphData {
  readonly nodes: readonly number[];
  readonly edges: readonly Edge[];
  /** Present exactly for grid programs. */
  readonly relations?: readonly Relation[];
  /**
   * Present exactly for programs over objects, whose nodes and edges are those of one picture: each
   * relation as a program of its own, and its key.
   */
  readonly parts?: readonly string[];
  readonly partKeys?: readonly string[];
}

/** A graph with no ports yet, whose nodes have any names. An edge may name a node that is not listed. */
export interface Sketch {
  readonly nodes: readonly (string | number)[];
  readonly edges: readonly { readonly source: string | number; readonly target: string | number }[];
}

/** The graph in graphology, where ids are the keys and each edge has its `port`. */
export function toGraphology(graph: GraphData): MultiUndirectedGraph<object, { port: number }> {
  const result = new MultiUndirectedGraph<object, { port: number }>({ allowSelfLoops: false });
  for (const node of graph.nodes) result.addNode(node);
  for (const { id, source, target, port } of graph.edges) {
    result.addEdgeWithKey(id, source, target, { port });
  }
  return result;
}
