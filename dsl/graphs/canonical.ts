// Canonical labelling by individualisation and refinement, pruned by the automorphisms that it
// finds (McKay and Piperno, Practical graph isomorphism II, 2014). Trees are folded away first.
import type { GraphData } from './graph.js';

type Adjacency = readonly (readonly number[])[];

/** A graph without its hanging trees; a node's label describes the trees that hung from it. */
interface Core {
  readonly labels: readonly string[];
  readonly neighbours: Adjacency;
}

function foldTrees(graph: GraphData): Core {
  const neighbours = new Map(graph.nodes.map((node) => [node, new Set<number>()]));
  const trees = new Map(graph.nodes.map((node) => [node, [] as string[]]));
  for (const { source, target } of graph.edges) {
    neighbours.get(source)!.add(target);
    neighbours.get(target)!.add(source);
  }
  const label = (node: number): string => `(${trees.get(node)!.sort().join('')})`;
  const isLeaf = (node: number): boolean => neighbours.get(node)!.size === 1;
  const parentOf = (leaf: number): number => [...neighbours.get(leaf)!][0];

  // A whole layer goes at once, and a lone edge stays, so that node order cannot matter.
  for (let candidates = graph.nodes; candidates.length > 0;) {
    const layer = candidates.filter((node) => isLeaf(node) && !isLeaf(parentOf(node)));
    candidates = [...new Set(layer.map(parentOf))];
    for (const leaf of layer) {
      const parent = parentOf(leaf);
      trees.get(parent)!.push(label(leaf));
      neighbours.get(parent)!.delete(leaf);
      neighbours.delete(leaf);
    }
  }
  const index = new Map([...neighbours.keys()].map((node, position) => [node, position]));
  return {
    labels: [...neighbours.keys()].map(label),
    neighbours: [...neighbours.values()].map((set) => [...set].map((node) => index.get(node)!)),
  };
}

/** Colours numbered from 0, in the order of the signatures. */
function rank(signatures: readonly string[]): number[] {
  const ranks = new Map([...new Set(signatures)].sort().map((text, position) => [text, position]));
  return signatures.map((text) => ranks.get(text)!);
}

/** Splits colours until nodes of one colour see the same colours around them. */
function refine(signatures: readonly string[], neighbours: Adjacency): number[] {
  for (let colours = rank(signatures); ;) {
    const around = (node: number): number[] => neighbours[node].map((other) => colours[other]);
    const finer = rank(colours.map((colour, node) => `${colour}:${around(node).sort()}`));
    if (Math.max(...finer) === Math.max(...colours)) return colours;
    colours = finer;
  }
}

/** The nodes of the first colour that several share, if any. */
function firstCell(colours: readonly number[]): number[] | undefined {
  const cells: number[][] = [];
  colours.forEach((colour, node) => (cells[colour] ??= []).push(node));
  return cells.find((cell) => cell.length > 1);
}

function orbits(nodes: readonly number[], automorphisms: Adjacency): Set<number> {
  const reached = new Set(nodes);
  for (const node of reached) for (const image of automorphisms) reached.add(image[node]);
  return reached;
}

/** A text that two graphs share exactly when their simple graphs are isomorphic. */
export function canonicalForm(graph: GraphData): string {
  const { labels, neighbours } = foldTrees(graph);
  const forms = new Map<string, { order: number[]; path: readonly number[] }>();
  const automorphisms: number[][] = [];

  /** Records a complete colouring, and returns the level at which the search should go on. */
  function record(colours: readonly number[], path: readonly number[]): number {
    const order: number[] = [];
    colours.forEach((colour, node) => (order[colour] = node));
    const earlier = (node: number): number[] =>
      neighbours[node].map((other) => colours[other]).filter((colour) => colour < colours[node]);
    const form = order.map((node) => `${labels[node]}${earlier(node).sort()}`).join('');
    const twin = forms.get(form);
    if (!twin) {
      forms.set(form, { order, path });
      return path.length;
    }
    automorphisms.push(colours.map((colour) => twin.order[colour]));
    // All below the point where the two paths part mirrors what was already searched.
    return path.findIndex((node, level) => node !== twin.path[level]);
  }

  function descend(signatures: readonly string[], path: readonly number[]): number {
    const colours = refine(signatures, neighbours);
    const cell = firstCell(colours);
    if (!cell) return record(colours, path);
    const tried: number[] = [];
    for (const chosen of cell) {
      const fixing = automorphisms.filter((image) => path.every((node) => image[node] === node));
      if (orbits(tried, fixing).has(chosen)) continue;
      tried.push(chosen);
      const marked = colours.map((colour, node) => (node === chosen ? `*` : `${colour}`));
      const level = descend(marked, [...path, chosen]);
      if (level < path.length) return level;
    }
    return path.length;
  }

  descend(labels, []);
  return [...forms.keys()].sort()[0];
}
