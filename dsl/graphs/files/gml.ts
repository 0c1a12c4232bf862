// The Graph Modelling Language, as NetworkX, igraph, Gephi and yEd write it: nested lists of keys and values.
import { link, type Reading, relabelled } from './reading.js';
import { Tokens } from './tokens.js';

type Entries = readonly (readonly [key: string, value: string | Entries])[];

function entriesOf(tokens: Tokens, isInner: boolean): Entries {
  const entries: Entries[number][] = [];
  while (isInner ? !tokens.take(']') : tokens.peek() !== undefined) {
    if (!/^\w/.test(tokens.peek() ?? '')) tokens.fail('a key');
    const key = tokens.next().toLowerCase();
    entries.push([
      key,
      tokens.take('[') ? entriesOf(tokens, true) : tokens.next().replace(/^"|"$/g, ''),
    ]);
  }
  return entries;
}

const listsAt = (entries: Entries, wanted: string): Entries[] =>
  entries.flatMap(([key, value]) => (key === wanted && typeof value !== 'string' ? [value] : []));

const textAt = (entries: Entries, wanted: string): string | undefined =>
  entries.flatMap(([key, value]) =>
    key === wanted && typeof value === 'string' ? [value] : [],
  )[0];

export function fromGml(text: string): Reading {
  const tokens = new Tokens(text, /(#.*)|"[^"]*"?|[[\]]|[^\s[\]"]+/g, 'GML');
  const graphs = listsAt(entriesOf(tokens, false), 'graph');
  if (graphs.length !== 1) throw new Error('it must be GML with exactly one graph');
  const needed =
    (list: string, key: string) =>
    (entries: Entries, i: number): string => {
      const value = textAt(entries, key);
      if (value === undefined) throw new Error(`its GML ${list} ${i + 1} has no ${key}; mend it`);
      return value;
    };
  const [nodes, edges] = ['node', 'edge'].map((key) => listsAt(graphs[0], key));
  const ids = nodes.map(needed('node', 'id'));
  const [sources, targets] = ['source', 'target'].map((key) => edges.map(needed('edge', key)));
  const labels = nodes.flatMap((node, i) => {
    const label = textAt(node, 'label');
    return label ? [[ids[i], label] as const] : [];
  });
  const reading = {
    format: 'GML',
    nodes: ids,
    edges: sources.map((source, i) => link(source, targets[i])),
  };
  return relabelled(reading, new Map(labels));
}
