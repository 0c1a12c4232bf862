// A partial abstraction is a body with holes, and the matches that it still has. It keeps them in
// columns: entry `i` of every column belongs to match `i`.
import type { Term } from '../../dsl/index.js';
import { BRANCH_COST, LEAF_COST, NONE, isMovable, sameArgument } from './corpus.js';
import type { Corpus } from './corpus.js';
import { mapLeaves } from './rewrite.js';

/** What a place in the body faces at each match, under `depth` lambdas of the body. */
export interface Column {
  readonly nodes: readonly number[];
  readonly depth: number;
}

/** What fills a hole: a node of the corpus with holes for children, a whole node, or a parameter. */
export type Filling =
  | { readonly kind: 'head' | 'subterm'; readonly node: number }
  | { readonly kind: 'parameter'; readonly index: number };

/** The fillings so far, the latest first. */
interface History {
  readonly filling: Filling;
  /** Whether an application's argument is filled before its function. */
  readonly argumentFirst: boolean;
  readonly earlier: History | undefined;
}

export interface PartialBody {
  readonly locations: readonly number[];
  /** The most that one call saves at each match: what it saves if no parameter is added. */
  readonly gains: readonly number[];
  /** The last is filled next. */
  readonly holes: readonly Column[];
  readonly parameters: readonly Column[];
  readonly bodyCost: number;
  readonly history: History | undefined;
}

/** One way to fill the next hole of `parent`. */
export interface Choice {
  readonly parent: PartialBody;
  readonly filling: Filling;
  /** The indices of the matches that last. */
  readonly kept: readonly number[];
  readonly bodyCost: number;
  /** The utility if every match saved all that it can, and none overlapped. */
  readonly promise: number;
}

/** The body that is a single hole. */
export function emptyBody({ cost }: Corpus, locations: readonly number[]): PartialBody {
  const gains = pick(cost, locations);
  for (let i = 0; i < gains.length; i++) gains[i] -= LEAF_COST;
  const holes = [{ nodes: locations, depth: 0 }];
  return { locations, gains, holes, parameters: [], bodyCost: 0, history: undefined };
}

/**
 * Heads in the order of their first match, then known parameters, then a new one if `mayBind`.
 * A hole that faces one closed term at every match can take nothing but that term.
 */
export function choices(corpus: Corpus, parent: PartialBody, mayBind: boolean): Choice[] {
  const { left, cost, occurrences } = corpus;
  const { locations, gains, holes, parameters } = parent;
  const hole = holes[holes.length - 1];
  const { nodes, depth } = hole;
  const found: Choice[] = [];

  function offer(filling: Filling, ownCost: number, kept: readonly number[]): void {
    if (kept.length === 0) return;
    const isNew = binds(parent, filling);
    const bodyCost = parent.bodyCost + ownCost;
    let promise = -bodyCost;
    for (const i of kept) {
      const gain = isNew ? gains[i] - BRANCH_COST - cost[nodes[i]] : gains[i];
      if (gain > 0) promise += occurrences[locations[i]] * gain;
    }
    found.push({ parent, filling, kept, bodyCost, promise });
  }

  if (isConstant(corpus, hole)) {
    offer({ kind: 'subterm', node: nodes[0] }, cost[nodes[0]], indices(nodes));
    return found;
  }
  for (const [node, kept] of groupByHead(corpus, hole)) {
    offer({ kind: 'head', node }, left[node] === NONE ? LEAF_COST : BRANCH_COST, kept);
  }
  parameters.forEach((column, index) => {
    const kept: number[] = [];
    for (let i = 0; i < nodes.length; i++) if (agree(corpus, column, hole, i)) kept.push(i);
    offer({ kind: 'parameter', index }, 0, kept);
  });
  if (mayBind) {
    const all = indices(nodes);
    const kept = depth > 0 ? all.filter((i) => isMovable(corpus, { node: nodes[i], depth })) : all;
    offer({ kind: 'parameter', index: parameters.length }, 0, kept);
  }
  return found;
}

/** Leaves out the matches that face a variable from outside the body. */
function groupByHead({ head, left, reach }: Corpus, hole: Column): Map<number, number[]> {
  const { nodes, depth } = hole;
  const groups = new Map<number, number[]>();
  let lastHead = NONE;
  let group: number[] | undefined;
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    if (left[node] === NONE && reach[node] > depth) continue;
    if (head[node] !== lastHead) group = groups.get((lastHead = head[node]));
    if (group) group.push(i);
    else groups.set(lastHead, (group = [i]));
  }
  return groups;
}

/** Whether the filling is a parameter that the body does not have yet. */
export function binds({ parameters }: PartialBody, filling: Filling): boolean {
  return filling.kind === 'parameter' && filling.index === parameters.length;
}

/** Whether a place faces the same closed term at every match. */
export function isConstant({ reach }: Corpus, { nodes }: Column): boolean {
  return reach[nodes[0]] === 0 && nodes.every((node) => node === nodes[0]);
}

/** Whether two places give the same argument at match `i`. */
export function agree(corpus: Corpus, a: Column, b: Column, i: number): boolean {
  if (a.depth === b.depth) return a.nodes[i] === b.nodes[i];
  const first = { node: a.nodes[i], depth: a.depth };
  return sameArgument(corpus, first, { node: b.nodes[i], depth: b.depth });
}

/**
 * Makes the choice, and puts one side of a new application next. In a sequence the smaller side is
 * the element, which tells matches apart, and the larger is the rest, which all of them have.
 */
export function fill(corpus: Corpus, choice: Choice, next: 'smaller' | 'left'): PartialBody {
  const { left, right, cost } = corpus;
  const { parent, filling, kept, bodyCost } = choice;
  const keep = (values: readonly number[]): readonly number[] =>
    kept.length === values.length ? values : pick(values, kept);
  const narrow = ({ nodes, depth }: Column): Column => ({ nodes: keep(nodes), depth });
  const [holes, parameters] = [parent.holes.slice(), parent.parameters.slice()];
  const filled = holes.pop()!;
  if (kept.length < parent.locations.length) {
    for (let i = 0; i < holes.length; i++) holes[i] = narrow(holes[i]);
    for (let i = 0; i < parameters.length; i++) parameters[i] = narrow(parameters[i]);
  }
  let gains = keep(parent.gains);
  let argumentFirst = false;
  if (binds(parent, filling)) {
    const { nodes, depth } = narrow(filled);
    parameters.push({ nodes, depth });
    const lowered = gains.slice();
    for (let i = 0; i < nodes.length; i++) lowered[i] -= BRANCH_COST + cost[nodes[i]];
    gains = lowered;
  } else if (filling.kind === 'head' && right[filling.node] !== NONE) {
    const { nodes, depth } = narrow(filled);
    const fn = { nodes: pick(left, nodes), depth };
    const argument = { nodes: pick(right, nodes), depth };
    argumentFirst = next === 'smaller' && sumOf(cost, argument.nodes) < sumOf(cost, fn.nodes);
    if (argumentFirst) holes.push(fn, argument);
    else holes.push(argument, fn);
  } else if (filling.kind === 'head' && left[filling.node] !== NONE) {
    holes.push({ nodes: pick(left, keep(filled.nodes)), depth: filled.depth + 1 });
  }
  const history = { filling, argumentFirst, earlier: parent.history };
  return { locations: keep(parent.locations), gains, holes, parameters, bodyCost, history };
}

/** The term of a body that has no holes left, with its parameters numbered from the left. */
export function termOf(corpus: Corpus, { history }: PartialBody): Term {
  // From the last filling back, so that children are ready before their parent.
  const built: Term[] = [];
  for (; history; history = history.earlier) {
    const { filling, argumentFirst } = history;
    const term = filling.kind === 'parameter' ? filling : corpus.term[filling.node];
    if (filling.kind === 'head' && term.kind === 'application') {
      const [first, second] = [built.pop()!, built.pop()!];
      const [fn, argument] = argumentFirst ? [second, first] : [first, second];
      built.push({ kind: 'application', fn, argument });
    } else if (filling.kind === 'head' && term.kind === 'lambda') {
      built.push({ ...term, body: built.pop()! });
    } else {
      built.push(term);
    }
  }
  const numbers = new Map<number, number>();
  return mapLeaves(built[0], (leaf) => {
    if (leaf.kind !== 'parameter') return leaf;
    if (!numbers.has(leaf.index)) numbers.set(leaf.index, numbers.size);
    return { ...leaf, index: numbers.get(leaf.index)! };
  });
}

// The search spends its time in these loops, so they take no callbacks.

function indices(values: readonly number[]): number[] {
  const all = values.slice();
  for (let i = 0; i < all.length; i++) all[i] = i;
  return all;
}

function pick(values: readonly number[], places: readonly number[]): number[] {
  const picked = places.slice();
  for (let i = 0; i < picked.length; i++) picked[i] = values[picked[i]];
  return picked;
}

function sumOf(values: readonly number[], places: readonly number[]): number {
  let sum = 0;
  for (const place of places) sum += values[place];
  return sum;
}
