import { counted } from '../../grid/meaning/words.js';
import { printable } from '../../io/terminal.js';
import { namesIn, type Reading, shown } from './reading.js';

const MOST_SHOWN = 30;

/** A reading as a program would build it: each pair of nodes once, whichever way round. */
export interface GraphRead {
  readonly format: string;
  readonly nodes: readonly string[];
  readonly edges: readonly (readonly [string, string])[];
  readonly notices: readonly string[];
}

export function graphRead(reading: Reading): GraphRead {
  const pairs = new Map<string, readonly [string, string]>();
  for (const { source, target } of reading.edges) {
    const pair = [`${source}`, `${target}`] as const;
    const key = JSON.stringify(pair.toSorted());
    if (!pairs.has(key)) pairs.set(key, pair);
  }
  const { format, notices = [] } = reading;
  return { format, nodes: [...namesIn(reading)], edges: [...pairs.values()], notices };
}

export function describeGraph(path: string, { format, nodes, edges, notices }: GraphRead): string {
  const list = (title: string, items: readonly string[]): string[] =>
    items.length === 0
      ? []
      : [
          `  ${title}: ${items.slice(0, MOST_SHOWN).join(' ')}${items.length > MOST_SHOWN ? ' ...' : ''}`,
        ];
  return [
    `Read ${printable(path)} as ${format}: ${counted(nodes.length, 'node')} and ${counted(edges.length, 'edge')}.`,
    ...list('nodes', nodes.slice(0, MOST_SHOWN + 1).map(shown)),
    ...list(
      'edges',
      edges.slice(0, MOST_SHOWN + 1).map((pair) => pair.map(shown).join('-')),
    ),
    ...notices,
  ].join('\n');
}
