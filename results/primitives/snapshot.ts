import { counted, graphOf, type GraphData, type MachineState } from '../../dsl/index.js';

/** The machine's state as plain data. */
export interface Snapshot {
  readonly graph: GraphData;
  readonly cursor: number;
  readonly port: number;
  /** From the bottom up. */
  readonly stack: readonly number[];
}

export function snapshotOf(state: MachineState): Snapshot {
  const stack: number[] = [];
  for (let link = state.stack; link; link = link.below) stack.push(link.top);
  const { cursor, port } = state;
  return { graph: graphOf(state), cursor, port, stack: stack.reverse() };
}

/** In words; empty if nothing changed. The machine only appends to a graph or rolls it back. */
export function describeChange(before: Snapshot, after: Snapshot): string {
  const nodes = (list: readonly number[]): string =>
    `node${list.length > 1 ? 's' : ''} ${list.join(', ')}`;
  const added = after.graph.nodes.slice(before.graph.nodes.length);
  const undone = before.graph.nodes.slice(after.graph.nodes.length);
  const joined = after.graph.edges
    .slice(before.graph.edges.length)
    .map(({ source, target, port }) => `${source}-${target} at port ${port}`);
  const lost = before.graph.edges.length - after.graph.edges.length;
  return [
    undone.length > 0 && `drops ${nodes(undone)}`,
    lost > 0 && `drops ${counted(lost, 'edge')}`,
    added.length > 0 && `adds ${nodes(added)}`,
    joined.length > 0 && `joins ${joined.join(', ')}`,
    after.cursor !== before.cursor && `cursor to ${after.cursor}`,
    after.port !== before.port && `port to ${after.port}`,
    String(after.stack) !== String(before.stack) && `stack to [${after.stack.join(' ')}]`,
  ]
    .filter(Boolean)
    .join('; ');
}
