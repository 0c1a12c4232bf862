import { languageFor } from '../languages.js';
import { canonicalForm } from './canonical.js';
import type { GraphData, Identity } from './graph.js';

/** A text that two graphs share when they are the same. It is empty for no pairs, or no relations. */
export const graphKey = (graph: GraphData, identity: Identity): string =>
  languageFor(identity).key(graph, identity);

/** Whether the simple graphs (ids, ports and multiplicity ignored) are isomorphic. Exact. */
export const isomorphic = (a: GraphData, b: GraphData): boolean =>
  a.nodes.length === b.nodes.length && canonicalForm(a) === canonicalForm(b);
