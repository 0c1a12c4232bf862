import type { Term } from '../../dsl/index.js';
import { BRANCH_COST, LEAF_COST, NONE, headKey, isMovable, sameArgument } from './corpus.js';
import type { Corpus, Site } from './corpus.js';

/** Replaces `body` by `callee` applied to the values of `#0`, `#1`... Each must occur in `body`. */
export interface Rule {
  readonly callee: Term;
  readonly body: Term;
}

interface Call {
  readonly callee: Term;
  readonly sites: readonly Site[];
}

/** The cheapest form of each program under the rules, however their matches overlap. */
export function rewrite(corpus: Corpus, rules: readonly Rule[]): Term[] {
  const { term, left, right } = corpus;
  const calls = chooseCalls(corpus, rules);
  const rewritten: Term[] = [];
  term.forEach((original, node) => {
    const call = calls.get(node);
    if (call) {
      rewritten[node] = call.sites.reduce<Term>(
        (fn, site) => ({
          kind: 'application',
          fn,
          argument:
            site.depth === 0 ? rewritten[site.node] : lower(rewritten[site.node], site.depth),
        }),
        call.callee,
      );
    } else if (original.kind === 'application') {
      rewritten[node] = {
        kind: 'application',
        fn: rewritten[left[node]],
        argument: rewritten[right[node]],
      };
    } else if (original.kind === 'lambda') {
      rewritten[node] = { ...original, body: rewritten[left[node]] };
    } else {
      rewritten[node] = original;
    }
  });
  return corpus.roots.map((root) => rewritten[root]);
}

/** The cost of a node left as it is, given the least cost of every earlier node. */
export function keptCost({ left, right }: Corpus, least: Float64Array, node: number): number {
  if (left[node] === NONE) return LEAF_COST;
  return BRANCH_COST + least[left[node]] + (right[node] === NONE ? 0 : least[right[node]]);
}

/** The cost of a call with these arguments, given the least cost of each. */
export function callCost(least: Float64Array, sites: readonly Site[]): number {
  let cost = LEAF_COST;
  for (const { node } of sites) cost += BRANCH_COST + least[node];
  return cost;
}

function chooseCalls(corpus: Corpus, rules: readonly Rule[]): Map<number, Call> {
  const least = new Float64Array(corpus.term.length);
  const calls = new Map<number, Call>();
  for (let node = 0; node < least.length; node++) {
    least[node] = keptCost(corpus, least, node);
    for (const { callee, body } of rules) {
      const sites: Site[] = [];
      if (body.kind === 'parameter' || !matches(corpus, body, node, 0, sites)) continue;
      const cost = callCost(least, sites);
      if (cost >= least[node]) continue;
      least[node] = cost;
      calls.set(node, { callee, sites });
    }
  }
  return calls;
}

/** Whether `body` matches at `node`; fills `sites` with the place of each parameter. */
function matches(corpus: Corpus, body: Term, node: number, depth: number, sites: Site[]): boolean {
  if (body.kind === 'parameter') {
    const site = { node, depth };
    if (sites[body.index]) return sameArgument(corpus, sites[body.index], site);
    sites[body.index] = site;
    return isMovable(corpus, site);
  }
  const term = corpus.term[node];
  if (body.kind !== term.kind) return false;
  if (body.kind === 'application') {
    return (
      matches(corpus, body.fn, corpus.left[node], depth, sites) &&
      matches(corpus, body.argument, corpus.right[node], depth, sites)
    );
  }
  if (headKey(body) !== headKey(term)) return false;
  return body.kind !== 'lambda' || matches(corpus, body.body, corpus.left[node], depth + 1, sites);
}

/** Renumbers the free variables of a term that moves out from under `by` lambdas. */
export function lower(term: Term, by: number): Term {
  return mapLeaves(term, (leaf, depth) =>
    leaf.kind === 'variable' && leaf.index >= depth ? { ...leaf, index: leaf.index - by } : leaf,
  );
}

/** Replaces the leaves from left to right; `depth` counts the lambdas above each. */
export function mapLeaves(
  term: Term,
  replace: (leaf: Term, depth: number) => Term,
  depth = 0,
): Term {
  if (term.kind === 'lambda') return { ...term, body: mapLeaves(term.body, replace, depth + 1) };
  if (term.kind !== 'application') return replace(term, depth);
  return {
    kind: 'application',
    fn: mapLeaves(term.fn, replace, depth),
    argument: mapLeaves(term.argument, replace, depth),
  };
}
