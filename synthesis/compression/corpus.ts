import { createHash } from 'node:crypto';
import type { Term } from '../../dsl/index.js';

export const LEAF_COST = 100;
export const BRANCH_COST = 1;
/** The child that a node lacks. */
export const NONE = -1;
/** The owner of a node that occurs in more than one program. */
export const SHARED = -2;

/**
 * Programs, hash-consed: equal subterms are one node, and a node is an index into these arrays.
 * Children come before their parents.
 */
export interface Corpus {
  /** The node of each program. */
  readonly roots: readonly number[];
  readonly term: readonly Term[];
  /** The first node that is the same as this one but for its children. */
  readonly head: readonly number[];
  /** An application's function, or a lambda's body. */
  readonly left: readonly number[];
  /** An application's argument. */
  readonly right: readonly number[];
  readonly cost: readonly number[];
  /** How many enclosing lambdas the node needs; 0 if it is closed. */
  readonly reach: readonly number[];
  readonly occurrences: readonly number[];
  /** The program in which the node occurs, or `SHARED`. */
  readonly owner: readonly number[];
}

/** A subterm of a match, under `depth` lambdas that belong to the abstraction's body. */
export interface Site {
  readonly node: number;
  readonly depth: number;
}

/** Equal for two terms that differ at most in their children. */
export function headKey(term: Term): string {
  switch (term.kind) {
    case 'application':
      return '@';
    case 'lambda':
      return `\\${term.tag}`;
    case 'variable':
      return `$${term.index}_${term.tag}`;
    case 'parameter':
      return `#${term.index}`;
    case 'primitive':
      return `'${term.name}`;
    case 'invention':
      return `{${term.name}}${digest(term.body)}`;
  }
}

const digests = new WeakMap<Term, string>();

/** Programs from different libraries may give one name to different inventions. */
function digest(term: Term): string {
  let known = digests.get(term);
  if (known === undefined) {
    const hash = createHash('sha256').update(headKey(term));
    if (term.kind === 'lambda') hash.update(digest(term.body));
    if (term.kind === 'application') hash.update(digest(term.fn) + digest(term.argument));
    digests.set(term, (known = hash.digest('base64')));
  }
  return known;
}

export function buildCorpus(programs: readonly Term[]): Corpus {
  const term: Term[] = [];
  const [head, left, right, cost, reach]: number[][] = [[], [], [], [], []];
  const heads = new Map<string, number>();
  const applications: (Map<number, number> | undefined)[] = [];
  const others = new Map<string, number>();

  function append(subterm: Term, first: number, second: number): number {
    const node = term.push(subterm) - 1;
    const key = headKey(subterm);
    if (!heads.has(key)) heads.set(key, node);
    head.push(heads.get(key)!);
    left.push(first);
    right.push(second);
    applications.push(undefined);
    if (first === NONE) {
      cost.push(LEAF_COST);
      reach.push(subterm.kind === 'variable' ? subterm.index + 1 : 0);
    } else if (second === NONE) {
      cost.push(BRANCH_COST + cost[first]);
      reach.push(Math.max(0, reach[first] - 1));
    } else {
      cost.push(BRANCH_COST + cost[first] + cost[second]);
      reach.push(Math.max(reach[first], reach[second]));
    }
    return node;
  }

  function intern(subterm: Term): number {
    if (subterm.kind === 'application') {
      const fn = intern(subterm.fn);
      const argument = intern(subterm.argument);
      const byArgument = (applications[fn] ??= new Map());
      let node = byArgument.get(argument);
      if (node === undefined) byArgument.set(argument, (node = append(subterm, fn, argument)));
      return node;
    }
    const body = subterm.kind === 'lambda' ? intern(subterm.body) : NONE;
    const key = body === NONE ? headKey(subterm) : `${body}${headKey(subterm)}`;
    let node = others.get(key);
    if (node === undefined) others.set(key, (node = append(subterm, body, NONE)));
    return node;
  }

  const roots = programs.map(intern);
  return { roots, term, head, left, right, cost, reach, ...countUses(roots, left, right) };
}

function countUses(
  roots: readonly number[],
  left: readonly number[],
  right: readonly number[],
): Pick<Corpus, 'occurrences' | 'owner'> {
  const occurrences = left.slice().fill(0);
  const owner = left.slice().fill(NONE);
  function use(node: number, times: number, program: number): void {
    if (node === NONE) return;
    owner[node] = occurrences[node] === 0 || owner[node] === program ? program : SHARED;
    occurrences[node] += times;
  }
  roots.forEach((root, program) => use(root, 1, program));
  for (let node = left.length - 1; node >= 0; node--) {
    use(left[node], occurrences[node], owner[node]);
    use(right[node], occurrences[node], owner[node]);
  }
  return { occurrences, owner };
}

export function totalCost({ roots, cost }: Corpus): number {
  return roots.reduce((sum, root) => sum + cost[root], 0);
}

/** Whether the subterm can become an argument: it uses no variable that the body binds. */
export function isMovable(corpus: Corpus, { node, depth }: Site): boolean {
  return depth === 0 || avoids(corpus, node, 0, depth);
}

function avoids(corpus: Corpus, node: number, inner: number, depth: number): boolean {
  const { left, right, reach } = corpus;
  if (reach[node] <= inner) return true;
  if (reach[node] <= inner + depth) return false;
  if (left[node] === NONE) return true;
  if (right[node] === NONE) return avoids(corpus, left[node], inner + 1, depth);
  return avoids(corpus, left[node], inner, depth) && avoids(corpus, right[node], inner, depth);
}

/** Whether `other` gives the same argument as the movable `site`, once both leave the body. */
export function sameArgument(corpus: Corpus, site: Site, other: Site): boolean {
  if (site.depth === other.depth || corpus.reach[site.node] === 0) return site.node === other.node;
  return equalShifted(corpus, site.node, other.node, 0, other.depth - site.depth);
}

function equalShifted(corpus: Corpus, a: number, b: number, inner: number, by: number): boolean {
  const { term, head, left, right, cost, reach } = corpus;
  if (reach[a] <= inner) return a === b;
  if (cost[a] !== cost[b] || reach[a] + by !== reach[b]) return false;
  const [first, second] = [term[a], term[b]];
  if (first.kind === 'variable') return second.kind === 'variable' && first.tag === second.tag;
  if (head[a] !== head[b]) return false;
  if (right[a] === NONE) return equalShifted(corpus, left[a], left[b], inner + 1, by);
  return (
    equalShifted(corpus, left[a], left[b], inner, by) &&
    equalShifted(corpus, right[a], right[b], inner, by)
  );
}
