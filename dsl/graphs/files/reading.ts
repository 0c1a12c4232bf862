// What every reader of graph files gives back, and the questions that several of them ask.
import { printable } from '../../io/terminal.js';
import type { Sketch } from '../graph.js';

export type Link = Sketch['edges'][number];
export type Name = Link['source'];

export interface Reading extends Sketch {
  /** What the file was taken for, as in "an adjacency matrix". */
  readonly format: string;
  /** Where the file could mean something else: a sentence each, with the remedy. */
  readonly notices?: readonly string[];
}

export const tableFormats = ['edges', 'matrix', 'neighbours', 'sif'] as const;

/** Settles what a file of bare rows leaves open. Formats that name themselves overlook it. */
export interface TableOptions {
  readonly format?: (typeof tableFormats)[number];
  /** Whether the first line holds titles or counts. */
  readonly header?: boolean;
}

/** Far more than a program can build. A file that only claims a size must not be able to fill the memory. */
const MAX_CLAIMED_NODES = 100_000;

export const link = (source: Name, target: Name): Link => ({ source, target });

export const isWhole = (text: string): boolean => /^\d+$/.test(text);

export const isNumber = (text: string): boolean =>
  text !== '' && Number.isFinite(+text.replace(',', '.'));

export const areDistinct = (names: readonly Name[]): boolean =>
  new Set(names).size === names.length;

export function numbered(count: number, first: number): string[] {
  if (!(count <= MAX_CLAIMED_NODES))
    throw new Error(`it claims ${count} nodes; give a smaller graph`);
  return Array.from({ length: count }, (_, i) => `${first + i}`);
}

export const namesIn = ({
  nodes = [],
  edges,
}: Pick<Sketch, 'edges'> & Partial<Sketch>): Set<string> =>
  new Set([...nodes, ...edges.flatMap(({ source, target }) => [source, target])].map(String));

/** Whether the edges hang together and have no loop, as those of a program's graph do. */
export function isBuildable(edges: readonly Link[]): boolean {
  const neighbours = new Map([...namesIn({ edges })].map((name): [string, string[]] => [name, []]));
  for (const { source, target } of edges) {
    if (`${source}` === `${target}`) return false;
    neighbours.get(`${source}`)!.push(`${target}`);
    neighbours.get(`${target}`)!.push(`${source}`);
  }
  const reached = new Set([...neighbours.keys()].slice(0, 1));
  for (const node of reached) for (const other of neighbours.get(node)!) reached.add(other);
  return edges.length > 0 && reached.size === neighbours.size;
}

/** Formats with ids of their own keep people's names in labels, which serve if they tell all nodes apart. */
export function relabelled(reading: Reading, labels: ReadonlyMap<string, string>): Reading {
  const ids = [...namesIn(reading)];
  if (!ids.every((id) => labels.has(id)) || !areDistinct([...labels.values()])) return reading;
  const name = (id: Name): string => labels.get(`${id}`)!;
  const edges = reading.edges.map(({ source, target }) => link(name(source), name(target)));
  return { ...reading, nodes: reading.nodes.map(name), edges };
}

export const noting = (reading: Reading, ...notices: string[]): Reading => ({
  ...reading,
  notices: [...notices, ...(reading.notices ?? [])],
});

/** A name as a message shows it: quoted unless it is one word, with control characters spelled out. */
export function shown(name: Name): string {
  const text = `${name}`.slice(0, 40);
  if (/^[\p{L}\p{N}_.]+$/u.test(text)) return text;
  return printable(JSON.stringify(text));
}
