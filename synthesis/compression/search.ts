/**
 * Top-down branch and bound over partial abstractions, after Bowers et al., "Top-Down Synthesis
 * for Library Learning" (POPL 2023).
 *
 * A partial abstraction is a body with holes. Filling a hole can only lose matches, and can only
 * lower what a match saves, so the matches' savings bound the utility of every completion. In long
 * sequences most matches overlap and that sum is far too high; `bounds.ts` has tighter ones.
 */
import type { Term } from '../../dsl/index.js';
import { openAgenda } from './agenda.js';
import { argumentBound, findSpines, overlapBound, sizeBound } from './bounds.js';
import { SHARED } from './corpus.js';
import type { Corpus } from './corpus.js';
import { agree, choices, emptyBody, fill, isConstant, termOf } from './partial.js';
import type { Choice, PartialBody } from './partial.js';
import { callCost, keptCost } from './rewrite.js';
import { precedes } from './ties.js';

/** Costing a node of the corpus is about this much quicker than advancing a match. */
const NODES_PER_STEP = 16;
const MAX_WAITING = 2_000_000;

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
  /** The most matches that branches hold while they wait their turn. It limits memory. */
  readonly maxWaiting?: number;
  /** Asked about each candidate that would become the best so far. */
  readonly accepts?: (candidate: Candidate) => boolean;
}

export interface SearchResult {
  readonly best: Candidate | undefined;
  readonly steps: number;
  /** False if the steps ran out, so that a better abstraction may exist. */
  readonly exhaustive: boolean;
}

/** The abstraction of highest positive utility. */
export function findAbstraction(corpus: Corpus, options: SearchOptions): SearchResult {
  const { maxArity, maxSteps, maxWaiting = MAX_WAITING, accepts = () => true } = options;
  const spines = findSpines(corpus);
  const least = new Float64Array(corpus.cost.length);
  let best: Candidate | undefined;
  let steps = 0;
  // A body that only equals the best may still win the tie.
  const toReach = (): number => best?.utility ?? 1;

  const promising = (partial: PartialBody, mayBind: boolean): Choice[] =>
    choices(corpus, partial, mayBind).filter(
      (choice) => choice.promise >= toReach() && spansPrograms(corpus, choice),
    );

  /** A rigid body has holes left, but no parameter to add. */
  function isHopeless(partial: PartialBody, isRigid: boolean): boolean {
    if (isDominated(corpus, partial)) return true;
    const needed = toReach() + partial.bodyCost;
    if (isRigid && argumentBound(corpus, partial) < needed) return true;
    if (overlapBound(corpus, spines, partial) < needed) return true;
    return isRigid && sizeBound(corpus, partial) < needed;
  }

  function judge(finished: PartialBody): void {
    steps += Math.ceil(least.length / NODES_PER_STEP);
    const utility = saving(corpus, finished, least) - finished.bodyCost;
    if (utility < toReach()) return;
    const body = termOf(corpus, finished);
    if (utility === best?.utility) {
      steps += least.length;
      if (!precedes(corpus, body, best.body)) return;
    }
    const candidate = { body, arity: finished.parameters.length, utility };
    if (accepts(candidate)) best = candidate;
  }

  const agenda = openAgenda(
    promising(emptyBody(corpus, spines.order), false),
    maxArity,
    maxWaiting,
  );
  for (let choice = agenda.next(); choice; choice = agenda.next()) {
    if (choice.promise < toReach()) continue;
    if (steps >= maxSteps) return { best, steps, exhaustive: false };
    steps += choice.kept.length;
    const partial = fill(corpus, choice, 'smaller');
    const mayBind = partial.parameters.length < maxArity;
    const isOpen = partial.holes.length > 0;
    // Going on without losing a match or placing a parameter hardly moves the bounds.
    const isSmallMove =
      isOpen &&
      choice.filling.kind !== 'parameter' &&
      partial.locations === choice.parent.locations;
    if (!isSmallMove && isHopeless(partial, isOpen && !mayBind)) continue;
    if (isOpen) agenda.add(promising(partial, mayBind));
    else judge(partial);
  }
  return { best, steps, exhaustive: true };
}

function spansPrograms({ owner }: Corpus, { parent: { locations }, kept }: Choice): boolean {
  const first = owner[locations[kept[0]]];
  return first === SHARED || kept.some((i) => owner[locations[i]] !== first);
}

/**
 * A parameter that always takes one closed term belongs in the body, and two that always agree
 * are one. Either stays true as matches are lost, so it rules out every completion.
 */
function isDominated(corpus: Corpus, { parameters }: PartialBody): boolean {
  return parameters.some(
    (column, index) =>
      isConstant(corpus, column) ||
      parameters
        .slice(0, index)
        .some((other) => column.nodes.every((_, i) => agree(corpus, other, column, i))),
  );
}

/** What the best choice among overlapping matches saves, or 0 unless two programs gain by it. */
function saving(
  corpus: Corpus,
  { locations, parameters }: PartialBody,
  least: Float64Array,
): number {
  const matchAt = new Int32Array(least.length).fill(-1);
  locations.forEach((node, i) => (matchAt[node] = i));
  for (let node = 0; node < least.length; node++) {
    least[node] = keptCost(corpus, least, node);
    const i = matchAt[node];
    if (i < 0) continue;
    const sites = parameters.map(({ nodes, depth }) => ({ node: nodes[i], depth }));
    least[node] = Math.min(least[node], callCost(least, sites));
  }
  const savings = corpus.roots.map((root) => corpus.cost[root] - least[root]).filter(Boolean);
  return savings.length < 2 ? 0 : savings.reduce((sum, saved) => sum + saved);
}
