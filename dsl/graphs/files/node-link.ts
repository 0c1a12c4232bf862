// Lists of nodes and of edges, as graphology, NetworkX, D3, Cytoscape and vis.js write them.
import { isRecord } from '../../io/files.js';
import { endColumns } from './header.js';
import { tupleName } from './literal.js';
import { isWhole, link, type Link, type Name, namesIn, noting, type Reading } from './reading.js';

export type Fields = Readonly<Record<string, unknown>>;

const isWord = (value: unknown): value is Name =>
  typeof value === 'string' || typeof value === 'number';

/** graphology calls a node's name `key`, and Cytoscape keeps it under `data`. */
export function nameOf(value: unknown): Name | undefined {
  if (Array.isArray(value))
    return value.length > 0 && value.every(isWord) ? tupleName(value) : undefined;
  if (!isRecord(value)) return isWord(value) ? value : undefined;
  const name = value.id ?? value.key ?? value.data ?? value.name ?? value.label;
  return name === undefined ? name : nameOf(name);
}

export function edgeOf(value: unknown): Link | undefined {
  if (isRecord(value) && isRecord(value.data) && !('source' in value)) return edgeOf(value.data);
  const ends = isRecord(value)
    ? 'source' in value && 'target' in value
      ? [value.source, value.target]
      : endColumns(Object.keys(value))?.map((column) => Object.values(value)[column])
    : value;
  const [source, target] = Array.isArray(ends) ? ends.slice(0, 2).map(nameOf) : [];
  return source === undefined || target === undefined ? undefined : link(source, target);
}

export const edgesOf = (list: readonly unknown[]): Link[] =>
  list.map((value, i) => {
    const edge = edgeOf(value);
    if (edge) return edge;
    throw new Error(`entry ${i + 1} of its edges needs a source and a target, or to be a pair`);
  });

/** D3 and older NetworkX give an edge's ends by their places in the list of nodes. */
export function withNodes(reading: Reading, list: readonly unknown[]): Reading {
  // NetworkX pairs each node with its attributes.
  const names = list.map((node) =>
    nameOf(Array.isArray(node) && (isRecord(node[1]) || node[1]?.length === 0) ? node[0] : node),
  );
  const known = new Set(names.map(String));
  const ends = [...namesIn(reading)];
  const arePlaces =
    ends.some((end) => !known.has(end)) && ends.every((end) => isWhole(end) && +end < list.length);
  const unnamed = names.indexOf(undefined);
  if (unnamed >= 0 && !arePlaces)
    throw new Error(`entry ${unnamed + 1} of its nodes needs a key or an id`);
  if (!arePlaces) return { ...reading, nodes: names as Name[] };
  const nodes = unnamed < 0 && known.size === list.length ? (names as Name[]) : [...list.keys()];
  const edges = reading.edges.map(({ source, target }) => link(nodes[+source], nodes[+target]));
  const placed = { ...reading, nodes, edges };
  if (!ends.some((end) => known.has(end))) return placed;
  return noting(
    placed,
    'Some edges name nodes that are not listed, so all were read as places in the list of nodes.',
  );
}
