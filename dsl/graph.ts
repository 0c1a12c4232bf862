/** An edge holds the same port at both of its ends. */
export interface Edge {
  readonly id: number;
  readonly source: number;
  readonly target: number;
  readonly port: number;
}

/** A graph as plain data, for files and workers. Nodes and edges are in order of creation. */
export interface GraphData {
  readonly nodes: readonly number[];
  readonly edges: readonly Edge[];
}
