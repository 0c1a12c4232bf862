// What a graph still lacks of the target, by one way of laying it there.
import type { Pair, Target } from './target.js';

/** Nodes are counted in order of creation. */
export interface Outlook {
  /** The edges between every two nodes. */
  readonly distances: readonly (readonly number[])[];
  /** The nodes that lack an edge between them, both ways round. */
  readonly open: readonly Pair[];
  /** The nodes that lack a neighbour. */
  readonly growing: readonly number[];
}

export function outlookOf(
  earlier: readonly (readonly number[])[],
  places: readonly number[],
  { neighbours }: Target,
): Outlook {
  const adjacent = earlier.map((others) => [...others]);
  earlier.forEach((others, node) => others.forEach((other) => adjacent[other].push(node)));
  const distances = adjacent.map((_, from) => {
    const row = adjacent.map((__, node): number => (node === from ? 0 : -1));
    for (let queue = [from], i = 0; i < queue.length; i++) {
      for (const other of adjacent[queue[i]]) {
        if (row[other] < 0) row[queue[queue.push(other) - 1]] = row[queue[i]] + 1;
      }
    }
    return row;
  });
  const [open, growing]: [Pair[], number[]] = [[], []];
  places.forEach((place, node) => {
    const others = neighbours[place].map((other) => places.indexOf(other));
    if (others.includes(-1)) growing.push(node);
    for (const other of others)
      if (other >= 0 && distances[node][other] > 1) open.push([node, other]);
  });
  return { distances, open, growing };
}
