// Files that give each node with its neighbours: adjacency lists, and Cytoscape's SIF.
import {
  areDistinct,
  isNumber,
  isWhole,
  link,
  type Name,
  namesIn,
  numbered,
  type Reading,
} from './reading.js';
import { columnOf, overlap, type Row, widthOf } from './rows.js';

/** A node, and then its neighbours. */
export type List = readonly Name[];

export const fromLists = (lists: readonly List[], format = 'lists of neighbours'): Reading => ({
  format,
  nodes: lists.map(([node]) => node),
  edges: lists.flatMap(([node, ...others]) => others.map((other) => link(node, other))),
});

export const listsOf = (rows: readonly Row[]): string[][] =>
  rows.map(({ fields }) => fields.filter(Boolean));

/** Whether every node has a list of its own, and one only. */
export const areComplete = (lists: readonly List[]): boolean =>
  areDistinct(lists.map(([node]) => node)) && namesIn(fromLists(lists)).size === lists.length;

/** Whether each edge is listed from both ends, which columns of weights would hardly do by chance. */
export function areMutual(lists: readonly List[]): boolean {
  const { edges } = fromLists(lists);
  const listed = new Set(edges.map(({ source, target }) => `${source}\n${target}`));
  return (
    areComplete(lists) &&
    lists.every(areDistinct) &&
    edges.every(({ source, target }) => listed.has(`${target}\n${source}`))
  );
}

/** Lists whose node is told by their place, as in a list of lists or a METIS file. */
export function byPlace(rows: readonly Row[]): List[] | undefined {
  const lists = listsOf(rows);
  if (!lists.flat().every(isWhole)) return undefined;
  return [0, 1]
    .map((first) => numbered(lists.length, first).map((node, i) => [node, ...lists[i]]))
    .find(areMutual);
}

/** NetworkX's multiline form: a node and a count, and then a line for each of that many neighbours. */
export function multiline(rows: readonly Row[]): List[] | undefined {
  const lists: List[] = [];
  for (let at = 0; at < rows.length;) {
    const [node, count] = rows[at].fields;
    if (widthOf(rows[at]) !== 2 || !isWhole(count)) return undefined;
    const others = rows.slice(at + 1, (at += 1 + +count));
    if (others.length < +count || others.some((row) => widthOf(row) !== 1)) return undefined;
    lists.push([node, ...columnOf(others, 0)]);
  }
  return lists.length < rows.length && areComplete(lists) ? lists : undefined;
}

/** Lines such as `a: b, c` or `a -> b, c`. A colon or an arrow leaves no doubt of who is whose neighbour. */
export function marked(rows: readonly Row[]): List[] | undefined {
  const parts = rows.map(({ text = '' }) =>
    /^([^:,;\t>{]+?)(:(?=[\s[]|$)|(?<=^\w+):(?=\w+(?:,\w+)*$)|->|→)(.*)$/.exec(
      text.replace(/\s#.*/, '').trim(),
    ),
  );
  if (!parts.every((part) => part !== null)) return undefined;
  const hasCommas = parts.some(([, , , rest]) => rest.includes(','));
  const hasArrows = parts.some(([, , mark]) => mark !== ':');
  if (hasArrows && (!hasCommas || parts.some(([, , , rest]) => /->|→/.test(rest))))
    return undefined;
  // Names such as `chr1:100 chr2:200` have colons too, so a colon before a word must be the line's only one.
  if (parts.some(([, , , rest]) => /[:(]/.test(rest))) return undefined;
  const nodes = new Set(parts.map(([, node]) => node.trim()));
  return parts.map(([, node, , rest]) => {
    const inner = rest.trim().replace(/^[[{]|[\]}]?[,;]?$/g, '');
    const others = inner.split(hasCommas || nodes.has(inner) ? ',' : /\s/);
    return [node, ...others]
      .map((name) => name.trim().replace(/^(['"])(.*)\1$/, '$2'))
      .filter(Boolean);
  });
}

export function fromSif(rows: readonly Row[]): Reading {
  const short = rows.find((row) => widthOf(row) === 2);
  if (short) {
    throw new Error(
      `line ${short.line} has 2 fields, and SIF needs a node, a kind of edge and another node; mend it`,
    );
  }
  return fromLists(
    listsOf(rows).map((list) => list.toSpliced(1, 1)),
    'SIF',
  );
}

const RELATION = /^(pp|pd|pr|rc|cr|gl|pm|mp|interacts.*|[^\p{L}\p{N}]+)$/iu;

/** Whether the second column holds kinds of edges: words that are no node's name, between columns of nodes. */
export function looksLikeSif(rows: readonly Row[]): boolean {
  const long = rows.filter((row) => widthOf(row) > 1);
  if (long.length === 0 || long.some((row) => widthOf(row) < 3)) return false;
  const [sources, kinds] = [columnOf(rows, 0), columnOf(long, 1)];
  const targets = long.flatMap(({ fields }) => fields.slice(2));
  if (kinds.some(isNumber) || overlap(kinds, [...sources, ...targets])) return false;
  if (kinds.every((kind) => RELATION.test(kind))) return true;
  // Numbers after the words may be weights, if the words are the far ends of the edges.
  if (!targets.every(isNumber))
    return overlap(sources, targets) || (long.length > 1 && new Set(kinds).size === 1);
  return (
    sources.every(isNumber) &&
    new Set(kinds).size === 1 &&
    (overlap(sources, targets) || !areDistinct(sources))
  );
}
