// Finds the graph in a value that was read from JSON or from a literal.
import { isRecord } from '../../io/files.js';
import { titledEdges } from './edge-list.js';
import { endColumns, findNamedHeader, looksLikeTitles } from './header.js';
import { findMatrix, refuseOtherMatrix } from './matrix.js';
import { byPlace, fromLists, type List, listsOf } from './neighbours.js';
import { edgeOf, edgesOf, type Fields, nameOf, withNodes } from './node-link.js';
import {
  isBuildable,
  isNumber,
  isWhole,
  noting,
  type Reading,
  type TableOptions,
} from './reading.js';
import type { Row } from './rows.js';
import { fromRows } from './table.js';

const EDGES = 'a list of edges';

const rowsFrom = (lists: readonly (readonly unknown[])[]): Row[] =>
  lists.map((cells, i) => ({
    line: i + 1,
    fields: cells.map((cell) => `${nameOf(cell) ?? (typeof cell === 'boolean' ? cell : '')}`),
  }));

const asEdges = (list: readonly unknown[]): Reading => ({
  format: EDGES,
  nodes: [],
  edges: edgesOf(list),
});

const transposed = (columns: readonly (readonly unknown[])[]): unknown[][] =>
  columns[0].map((_, i) => columns.map((column) => column[i]));

/** PyTorch Geometric keeps the sources in one list and the targets in another. */
const fromEdgeIndex = (lists: readonly unknown[][]): Reading => ({
  ...asEdges(transposed(lists)),
  format: 'a list of sources and a list of targets',
});

function fromArrays(lists: readonly unknown[][], options: TableOptions): Reading {
  const rows = rowsFrom(lists);
  if (options.format === 'edges') return asEdges(lists);
  if (options.format === 'neighbours')
    return fromLists(byPlace(rows) ?? listsOf(rows).map((list, i) => [i, ...list]));
  if (options.format || options.header) return fromRows(rows, options);
  const isPair = (list: readonly unknown[]): boolean =>
    list.length === 2 || list.slice(2).some((cell) => typeof cell === 'object' && cell !== null);
  if (lists.every(isPair)) {
    const isTitled =
      findNamedHeader(rows) === 0 ||
      (looksLikeTitles(rows[0], rows.slice(1)) &&
        rows.slice(1).every(({ fields }) => isNumber(fields[0])));
    return isTitled ? titledEdges(rows[0], rows.slice(1)) : asEdges(lists);
  }
  const matrix = findMatrix(rows, false);
  if (matrix) return matrix;
  const neighbours = byPlace(rows);
  if (neighbours) return fromLists(neighbours);
  const areTwoColumns =
    lists.length === 2 &&
    lists[0].length === lists[1].length &&
    rows.every(({ fields }) => fields.every(isWhole));
  if (areTwoColumns && isBuildable(fromEdgeIndex(lists).edges)) {
    if (lists[0].length > 3 || !isBuildable(asEdges(lists).edges)) return fromEdgeIndex(lists);
    throw new Error(
      'its two lists may be two edges with weights, or sources and targets; give --format edges for the first, or write each edge as a pair',
    );
  }
  refuseOtherMatrix(rows);
  const odd = lists.findIndex(
    (list) =>
      !isPair(list) && !(list.length === 3 && lists[0].length === 3 && typeof list[2] === 'number'),
  );
  if (odd < 0) return { ...asEdges(lists), format: `${EDGES} with weights` };
  if (lists.every(({ length }) => length === lists[0].length && length > 2))
    return fromRows(rows, options);
  throw new Error(
    `entry ${odd + 1} of its edges needs to be a pair; mend it, or say with --format what the lists are`,
  );
}

/** Cytoscape lists nodes and edges together, and pandas writes a row as an object. */
function fromRecords(records: readonly Fields[], options: TableOptions): Reading {
  const titles = Object.keys(records[0]);
  const cells = records.map((record) => titles.map((title) => record[title]));
  const [top, ...body] = rowsFrom([titles, ...cells]);
  const matrix =
    !('source' in records[0]) && findMatrix([top, ...body], options.format === 'matrix', true);
  if (matrix) return matrix;
  const edges = records.filter((record) => edgeOf(record));
  const nodes = records.filter((record) => !edgeOf(record) && isRecord(record.data));
  if (edges.length > 0) {
    return nodes.length + edges.length === records.length
      ? withNodes(asEdges(edges), nodes)
      : asEdges(records);
  }
  const isTable = titles.length > 1 && cells.flat().every((cell) => typeof cell !== 'object');
  return isTable ? titledEdges(top, body) : asEdges(records);
}

/** A node's neighbours: names, pairs of a name and a weight, or a dictionary in which 0 marks no edge. */
function neighboursIn(value: unknown, areNodesTuples: boolean): unknown[] {
  if (isRecord(value))
    return Object.keys(value).filter((name) => ![0, false, null].includes(value[name] as number));
  return (value as unknown[]).map((other) =>
    Array.isArray(other) && !areNodesTuples ? other[0] : other,
  );
}

const NO_EDGES = 'it needs a list of edges, a matrix, or each node with a list of its neighbours';

function fromDictionary(dictionary: Fields): Reading {
  const [keys, values] = [Object.keys(dictionary), Object.values(dictionary)];
  const pairs = keys.map((key) => /^\(([^,]+), ([^,]+)\)$/.exec(key));
  if (pairs.every((pair) => pair !== null) && values.every((value) => typeof value === 'number')) {
    return asEdges(pairs.map((pair) => pair.slice(1)));
  }
  if (!values.every((value) => typeof value === 'object' && value !== null))
    throw new Error(NO_EDGES);
  const columns = values.map((value) => Object.values(value));
  const isTable = keys.length > 1 && columns.every(({ length }) => length === columns[0].length);
  const lists = keys.map((key, i) => [
    key,
    ...neighboursIn(values[i], keys[0].startsWith('(')).map(nameOf),
  ]);
  const areKeysNodes = lists.some(([, ...others]) =>
    others.some((other) => Object.hasOwn(dictionary, `${other}`)),
  );
  if (
    isTable &&
    !areKeysNodes &&
    !keys.some(isNumber) &&
    (endColumns(keys) ||
      (columns.flat().every((cell) => typeof cell === 'number') &&
        values.every((value) => Object.keys(value).every(isWhole))))
  ) {
    const [top, ...body] = rowsFrom([keys, ...transposed(columns)]);
    return findMatrix([top, ...body], false, true) ?? titledEdges(top, body);
  }
  const areRowsOfMatrix =
    isTable &&
    values.every(Array.isArray) &&
    findMatrix(rowsFrom(keys.map((key, i) => [key, ...columns[i]])), false, false);
  if (areRowsOfMatrix && lists.some(([, ...others]) => new Set(others).size < others.length))
    return areRowsOfMatrix;
  const isNested = values.some(
    (value) => Array.isArray(value) && value.some((item) => typeof item === 'object'),
  );
  const isWordy = !keys.every((key) => key.length === 1 || isNumber(key));
  if (lists.flat().includes(undefined) || (!areKeysNodes && isNested && isWordy))
    throw new Error(NO_EDGES);
  const reading = fromLists(lists as List[]);
  return areKeysNodes || !isWordy
    ? reading
    : noting(reading, 'Each key was read as a node, and what it holds as its neighbours.');
}

/** NetworkX's and D3's trees. */
function fromTree(root: Fields): Reading {
  const [nodes, lists] = [[root], [] as unknown[][]];
  for (const node of nodes) {
    const children = Array.isArray(node.children) ? node.children.map(Object) : [];
    lists.push([node, ...children].map(nameOf));
    for (const child of children) nodes.push(child);
  }
  if (
    lists.flat().includes(undefined) ||
    new Set(lists.map(([name]) => name)).size < lists.length
  ) {
    throw new Error('each node of its tree needs an id of its own');
  }
  return fromLists(lists as List[], 'a tree');
}

function fromObject(object: Fields, options: TableOptions): Reading {
  const at = (pattern: RegExp): unknown =>
    Object.entries(object).find(
      ([key, value]) => pattern.test(key) && typeof value === 'object' && value !== null,
    )?.[1];
  const listed =
    at(/^([Nn]odes|[Vv]ertices)$/) ??
    (Object.keys(object).length === 2 && at(/^E$/) ? at(/^V$/) : undefined);
  const nodes = isRecord(listed) ? Object.keys(listed) : (listed as unknown[] | undefined);
  const edges =
    at(/^edges$/) ??
    at(/^(Edges|[Ll]inks|edge_?[Ll]ist|connections|arcs)$/) ??
    (listed && at(/^E$/));
  const adjacency = at(/^(adj|adjacency|(adj(acency)?_?)?([Mm]atrix|[Ll]ist))$/);
  const index = at(/^edge_index$/);
  if (Array.isArray(index) && index.length === 2 && index.every(Array.isArray))
    return fromEdgeIndex(index);
  if (Array.isArray(edges) && edges.length === 0) return withNodes(asEdges([]), nodes ?? []);
  // NetworkX's adjacency form lists objects for each node, in the order of the nodes.
  if (
    nodes &&
    Array.isArray(adjacency) &&
    adjacency.every(Array.isArray) &&
    adjacency.flat().every(isRecord)
  ) {
    return withNodes(
      asEdges(adjacency.flatMap((others, i) => others.map((other) => [nodes[i], other]))),
      nodes,
    );
  }
  const inner = edges ?? adjacency;
  if (inner) {
    const reading = fromData(inner, options);
    return nodes ? withNodes(reading, nodes) : reading;
  }
  if (Array.isArray(object.children) && nameOf(object) !== undefined) return fromTree(object);
  const { columns, index: labels, data } = object;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    const named = data.map((row, i) => [Array.isArray(labels) ? labels[i] : i, ...row]);
    return fromRows(rowsFrom([['', ...columns], ...named]), options);
  }
  const wrapped = at(/^elements$/) ?? at(/^graph$/);
  if (wrapped && !listed) return fromData(wrapped, options);
  if (listed || Object.keys(object).length === 0) throw new Error(NO_EDGES);
  return fromDictionary(object);
}

export function fromData(data: unknown, options: TableOptions): Reading {
  if (isRecord(data)) return fromObject(data, options);
  if (!Array.isArray(data)) throw new Error(NO_EDGES);
  if (data.length > 0 && data.every(Array.isArray)) return fromArrays(data, options);
  return data.length > 0 && data.every(isRecord) ? fromRecords(data, options) : asEdges(data);
}
