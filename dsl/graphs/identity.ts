import { regionPairs } from '../ports/binding.js';
import { canonicalForm } from './canonical.js';
import type { GraphData } from './graph.js';

/** When two graphs count as the same: by shape, or by the pairs of regions that they join. */
export type Identity =
  { readonly kind: 'shape' } | { readonly kind: 'binding'; readonly regions: number };

/** A text that two graphs share exactly when they are the same. It is empty for no region pairs. */
export function graphKey(graph: GraphData, identity: Identity): string {
  if (identity.kind === 'shape') return canonicalForm(graph);
  return regionPairs(graph, identity.regions)
    .map(([a, b]) => `${a}-${b}`)
    .join(' ');
}

/** Whether the simple graphs (ids, ports and multiplicity ignored) are isomorphic. Exact. */
export const isomorphic = (a: GraphData, b: GraphData): boolean =>
  a.nodes.length === b.nodes.length && canonicalForm(a) === canonicalForm(b);
