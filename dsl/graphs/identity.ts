import { languageFor } from '../languages.js';
import { relationKey } from '../grid/keys.js';
import { canonicalForm } from './canonical.js';
import type { GraphData, Identity, Relation } from './graph.js';

/** A text that two graphs share when they are the same. It is empty for no pairs, or no relations. */
export const graphKey = (graph: GraphData, identity: Identity): string =>
  languageFor(identity).key(graph, identity);

/** What a score keeps or drops one by one: a grid program's relations, or the parts of one over objects. */
export const graphParts = ({ parts, relations }: GraphData): readonly (Relation | string)[] =>
  parts ?? relations ?? [];

/** One for each of `graphParts`. For any of them, `keyOfRelations` gives the key of the program that has those. */
export const partKeys = (graph: GraphData): readonly string[] =>
  graph.partKeys ?? graph.relations?.map(relationKey) ?? [];

/** Whether the simple graphs (ids, ports and multiplicity ignored) are isomorphic. Exact. */
export const isomorphic = (a: GraphData, b: GraphData): boolean =>
  a.nodes.length === b.nodes.length && canonicalForm(a) === canonicalForm(b);
