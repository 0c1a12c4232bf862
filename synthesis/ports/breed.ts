import type { Term } from '../../dsl/index.js';
import { type Lineage, pickParents, type Strategy } from '../search/strategy.js';
import { crossWith, type Edit, pickMutation } from './edits.js';
import { prune } from './prune.js';
import { isNewGraph, keyed, type PortAttempt, type PortSpace, validGraph } from './space.js';

/** An edit is retried before another is drawn, or the ones that often fail would seldom be used. */
const TRIES = { mutation: 6, crossover: 30 };

function breed(parent: Term, edit: Edit, tries: number, attempt: PortAttempt): Term | undefined {
  while (tries-- > 0) {
    const child = edit(parent, attempt);
    const graph = child && validGraph(child, attempt.space);
    if (graph && isNewGraph(graph, attempt)) return prune(child, attempt.space);
  }
  return undefined;
}

export function variation(
  parents: readonly Term[],
  crossoverRate: number,
): Strategy<PortSpace, Lineage> {
  return (attempt) => {
    const lineage = pickParents(parents.length, crossoverRate, attempt.random);
    const [parent, donor] = lineage.parents.map((rank) => parents[rank]);
    const edit = donor ? crossWith(donor) : pickMutation(attempt);
    const child = keyed(breed(parent, edit, TRIES[lineage.origin], attempt), attempt.space);
    return child && { ...child, ...lineage };
  };
}
