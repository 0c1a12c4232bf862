/**
 * Top-down branch and bound over partial abstractions, after Bowers et al., "Top-Down Synthesis
 * for Library Learning" (POPL 2023).
 *
 * A partial abstraction is a body with holes. Filling a hole can only lose matches, and can only
 * lower what a match saves, so the matches' savings bound the utility of every completion.
 */
import type { Term } from '../../dsl/index.js';
import { BRANCH_COST, LEAF_COST, NONE, SHARED, isMovable, sameArgument } from './corpus.js';
import type { Corpus, Site } from './corpus.js';
import { callCost, keptCost } from './rewrite.js';

/** Costing a node of the corpus is about this much quicker than advancing a match. */
const NODES_PER_STEP = 16;

export interface Candidate {
  /** Its parameters are numbered from the left. */
  readonly body: Term;
  readonly arity: number;
  readonly utility: number;
}

export interface SearchOptions {
  readonly maxArity: number;
  /** The most steps to take. A step advances one match past one hole. */
  readonly maxSteps: number;
  /** Asked about each candidate that would become the best so far. */
  readonly accepts?: (candidate: Candidate) => boolean;
}

export interface SearchResult {
  readonly best: Candidate | undefined;
  readonly steps: number;
  /** False if the steps ran out, so that a better abstraction may exist. */
  readonly exhaustive: boolean;
}

/** The subterms that the open holes face at one match, the next to fill first. */
interface Hole extends Site {
  readonly next: Hole | undefined;
}

interface Match {
  readonly location: number;
  readonly hole: Hole | undefined;
  /** The argument of each parameter. */
  readonly sites: readonly Site[];
  /** What one call here saves, if no further parameter is added. */
  readonly gain: number;
}

/** What fills a hole: the head of a node of the corpus, or a parameter. */
type Filling = { readonly head: number } | { readonly parameter: number };

/** A partial abstraction, as its parent with one more hole filled. */
interface Branch {
  readonly parent: Branch | undefined;
  readonly filling: Filling;
  readonly bodyCost: number;
  readonly bound: number;
}

/** A branch with the matches that it keeps. They advance past the filling only if it is visited. */
type Pending = readonly [Branch, readonly Match[]];

/**
 * The abstraction of highest positive utility. Bodies that call no new parameter are searched
 * first. On repetitive chains they are few while the others are exponentially many, so their best
 * both prunes the full search and stands as a good answer if the steps run out.
 */
export function findAbstraction(corpus: Corpus, options: SearchOptions): SearchResult {
  const start = { best: undefined, steps: 0, exhaustive: true };
  const firstOrder = improve(corpus, options, false, start);
  return firstOrder.exhaustive ? improve(corpus, options, true, firstOrder) : firstOrder;
}

function improve(
  corpus: Corpus,
  options: SearchOptions,
  higherOrder: boolean,
  { best, steps }: SearchResult,
): SearchResult {
  const { maxArity, maxSteps, accepts = () => true } = options;
  const everywhere = corpus.cost.map((cost, location) => ({
    location,
    hole: { node: location, depth: 0, next: undefined },
    sites: [],
    gain: cost - LEAF_COST,
  }));
  const least = new Float64Array(everywhere.length);
  const stack = expand(corpus, undefined, everywhere, false, 0);
  for (let pending = stack.pop(); pending; pending = stack.pop()) {
    const [branch, kept] = pending;
    const toBeat = best?.utility ?? 0;
    if (branch.bound <= toBeat) continue;
    if (steps >= maxSteps) return { best, steps, exhaustive: false };
    steps += kept.length;
    const matches = kept.map((match) => advance(corpus, match, branch.filling));
    if (isDominated(corpus, matches)) continue;
    const arity = matches[0].sites.length;
    if (matches[0].hole) {
      if (arity === maxArity && rigidSaving(corpus, matches) - branch.bodyCost <= toBeat) continue;
      const isCalled = 'head' in branch.filling && corpus.right[branch.filling.head] !== NONE;
      const mayBind = arity < maxArity && (higherOrder || !isCalled);
      for (const child of expand(corpus, branch, matches, mayBind, toBeat)) stack.push(child);
      continue;
    }
    steps += Math.ceil(least.length / NODES_PER_STEP);
    const utility = saving(corpus, matches, least) - branch.bodyCost;
    if (utility <= toBeat) continue;
    const candidate = { body: bodyOf(corpus, branch), arity, utility };
    if (accepts(candidate)) best = candidate;
  }
  return { best, steps, exhaustive: true };
}

/** The ways to fill the next hole that could beat `toBeat`, the most promising last. */
function expand(
  corpus: Corpus,
  parent: Branch | undefined,
  matches: readonly Match[],
  mayBind: boolean,
  toBeat: number,
): Pending[] {
  const { head, left, cost, reach, occurrences } = corpus;
  const arity = matches[0]?.sites.length ?? 0;
  const children: Pending[] = [];

  function offer(filling: Filling, ownCost: number, kept: readonly Match[]): void {
    const isNew = 'parameter' in filling && filling.parameter === arity;
    const bodyCost = (parent?.bodyCost ?? 0) + ownCost;
    let bound = -bodyCost;
    for (const { location, hole, gain } of kept) {
      const remaining = isNew ? gain - BRANCH_COST - cost[hole!.node] : gain;
      if (remaining > 0) bound += occurrences[location] * remaining;
    }
    if (bound > toBeat && spansPrograms(corpus, kept)) {
      children.push([{ parent, filling, bodyCost, bound }, kept]);
    }
  }

  const byHead = new Map<number, Match[]>();
  for (const match of matches) {
    const { node, depth } = match.hole!;
    const isFreeVariable = left[node] === NONE && reach[node] > depth;
    if (isFreeVariable) continue;
    const group = byHead.get(head[node]);
    if (group) group.push(match);
    else byHead.set(head[node], [match]);
  }
  for (const [head, group] of byHead) {
    offer({ head }, left[head] === NONE ? LEAF_COST : BRANCH_COST, group);
  }
  for (let parameter = 0; parameter < arity; parameter++) {
    const kept = matches.filter(({ sites, hole }) => sameArgument(corpus, sites[parameter], hole!));
    offer({ parameter }, 0, kept);
  }
  if (mayBind) {
    const kept = matches.filter(({ hole }) => isMovable(corpus, hole!));
    offer({ parameter: arity }, 0, kept);
  }
  return children.sort(([a], [b]) => a.bound - b.bound);
}

function advance({ left, right, cost }: Corpus, match: Match, filling: Filling): Match {
  const { location, sites, gain } = match;
  const filled = match.hole!;
  const { node, depth } = filled;
  let hole = filled.next;
  if ('parameter' in filling) {
    if (filling.parameter === sites.length) {
      return { location, hole, sites: [...sites, filled], gain: gain - BRANCH_COST - cost[node] };
    }
  } else if (right[node] !== NONE) {
    hole = { node: left[node], depth, next: { node: right[node], depth, next: hole } };
  } else if (left[node] !== NONE) {
    hole = { node: left[node], depth: depth + 1, next: hole };
  }
  return { location, hole, sites, gain };
}

function spansPrograms({ owner }: Corpus, matches: readonly Match[]): boolean {
  return matches.some(
    ({ location }) => owner[location] === SHARED || owner[location] !== owner[matches[0].location],
  );
}

/**
 * A parameter that always takes one closed term belongs in the body, and two that always agree
 * are one. Either stays true as matches are lost, so it rules out every completion.
 */
function isDominated(corpus: Corpus, matches: readonly Match[]): boolean {
  return matches[0].sites.some(({ node }, parameter) => {
    if (corpus.reach[node] === 0 && matches.every(({ sites }) => sites[parameter].node === node)) {
      return true;
    }
    for (let other = 0; other < parameter; other++) {
      if (matches.every(({ sites }) => sameArgument(corpus, sites[other], sites[parameter]))) {
        return true;
      }
    }
    return false;
  });
}

/**
 * A bound on the saving once no parameter can be added. Matches whose arguments are all leaves then
 * have the very size of the finished body, so only those of one size can last. On chains, this
 * spares the search from following every body down to the end of the programs.
 */
function rigidSaving({ left, cost, occurrences }: Corpus, matches: readonly Match[]): number {
  const bySize = new Map<number, number>();
  let flexible = 0;
  let rigid = 0;
  for (const { location, sites, gain } of matches) {
    const saved = occurrences[location] * Math.max(0, gain);
    if (sites.every(({ node }) => left[node] === NONE)) {
      const total = (bySize.get(cost[location]) ?? 0) + saved;
      bySize.set(cost[location], total);
      rigid = Math.max(rigid, total);
    } else {
      flexible += saved;
    }
  }
  return flexible + rigid;
}

/** What the best choice among overlapping matches saves, or 0 unless two programs gain by it. */
function saving(corpus: Corpus, matches: readonly Match[], least: Float64Array): number {
  for (let node = 0, next = 0; node < least.length; node++) {
    least[node] = keptCost(corpus, least, node);
    if (next < matches.length && matches[next].location === node) {
      least[node] = Math.min(least[node], callCost(least, matches[next++].sites));
    }
  }
  const savings = corpus.roots.map((root) => corpus.cost[root] - least[root]).filter(Boolean);
  return savings.length < 2 ? 0 : savings.reduce((sum, saved) => sum + saved);
}

/** Builds the body from the last filling back, so that children are ready before their parent. */
function bodyOf(corpus: Corpus, last: Branch): Term {
  const built: Term[] = [];
  for (let branch: Branch | undefined = last; branch; branch = branch.parent) {
    const { filling } = branch;
    const term: Term =
      'head' in filling
        ? corpus.term[filling.head]
        : { kind: 'parameter', index: filling.parameter };
    if (term.kind === 'application') {
      built.push({ kind: 'application', fn: built.pop()!, argument: built.pop()! });
    } else {
      built.push(term.kind === 'lambda' ? { ...term, body: built.pop()! } : term);
    }
  }
  return built[0];
}
