import type { Edge, GraphData } from '../graphs/graph.js';

/** A list that shares its tail, so that search can branch from a state without copying it. */
export interface Link<T> {
  readonly top: T;
  readonly below: Link<T> | undefined;
}

/** The state of the graph machine. Every id below `nextId` that no edge has is a node's. */
export interface MachineState {
  readonly edges: Link<Edge> | undefined;
  readonly nextId: number;
  /** Whether the cursor's node awaits its first edge. The cursor cannot leave a loose node. */
  readonly loose: boolean;
  readonly cursor: number;
  readonly port: number;
  readonly stack: Link<number> | undefined;
}

export const startState: MachineState = {
  edges: undefined,
  nextId: 1,
  loose: false,
  cursor: 0,
  port: 0,
  stack: undefined,
};

/** Two or more nodes, and none of them loose. */
export const isValid = (state: MachineState): boolean => state.edges !== undefined && !state.loose;

export function graphOf(state: MachineState): GraphData {
  const nodes: number[] = [];
  const edges: Edge[] = [];
  let link = state.edges;
  for (let id = state.nextId - 1; id >= 0; id--) {
    if (link?.top.id === id) {
      edges.push(link.top);
      link = link.below;
    } else nodes.push(id);
  }
  return { nodes: nodes.reverse(), edges: edges.reverse() };
}
