// Search for a short program that builds a target: a beam over the number of its pairs that are
// joined, with best-first search over machine states from each number to the next.
import { groups, least } from 'd3';
import TinyQueue from 'tinyqueue';
import { type MachineState, type Situation, startState, type Term } from '../../../dsl/index.js';
import { edgesHash, hashOf, mix } from '../../ports/explore.js';
import { pickWeighted, type Random } from '../../search/random.js';
import type { PortSpace } from '../../ports/space.js';
import { chain, END } from '../../ports/steps.js';
import { bindingFit, lay, type Laid, shapeFit } from './fit.js';
import { allMoves, type Move } from './moves.js';
import { stepsToPair } from './estimate.js';
import type { Target } from './target.js';

/**
 * For each situation, the log-probability that each entry of the library comes next in a short
 * program. An entry that is left out is never held back.
 */
export type Guide = (
  situations: readonly Situation[],
) => Promise<readonly Readonly<Record<string, number>>[]>;

export interface BeamOptions {
  /** How many states may be expanded. */
  readonly budget: number;
  readonly random: Random;
  readonly guide?: Guide;
  /** The steps up to this many pairs are drawn at random, and only the rest is searched. */
  readonly fixed?: number;
}

export interface Solution {
  readonly program: Term;
  /** Each step, with the situation in which it was taken. */
  readonly choices: readonly { readonly situation: Situation; readonly name: string }[];
}

interface Visit {
  readonly state: MachineState;
  readonly laid: Laid;
  readonly size: number;
  /** The size, and under a guide the surprise of the steps too, a nat for a step. Less is better. */
  readonly cost: number;
  /** The cost, and once it is kept an estimate of the steps to the next pair. */
  priority: number;
  readonly graphHash: number;
  readonly move?: Move;
  readonly previous?: Visit;
}

/** The beam is narrowed until each of its states can have about this many expansions. */
const EXPANSIONS_EACH = { plain: 25, guided: 8 };

/** A guide is asked about many states at once, unless that would leave too few rounds to get anywhere. */
const batchFor = (effort: number): number => (effort < 400 ? 8 : 32);

/** In nats. A guide can be sure and wrong, so no step is put out of reach. */
const MOST_SURPRISE = 4;

/** Expansions in which to find the choices for a pair that is fixed at random. */
const DRAW_EFFORT = 30;

const byCost = (a: Visit, b: Visit): number => a.priority - b.priority || b.size - a.size;

function situationOf({ state, laid }: Visit, { neighbours }: Target): Situation {
  const places: (number | undefined)[] = [];
  laid.ids.forEach((id, node) => (places[id] = laid.fit.places[node]));
  return { state, target: neighbours, places };
}

function solutionOf(last: Visit, target: Target): Solution {
  const path: Visit[] = [];
  for (let visit = last; visit.previous; visit = visit.previous) path.unshift(visit);
  const moves = path.map((visit) => visit.move!);
  return {
    program: chain(moves, END),
    choices: path.map(({ move, previous }) => ({
      situation: situationOf(previous!, target),
      name: move!.name,
    })),
  };
}

function advance(previous: Visit, move: Move, surprise: number): Visit | undefined {
  const state = move.run(previous.state);
  if (!state || state === previous.state) return undefined;
  const laid = lay(previous.laid, previous.state, state);
  if (!laid) return undefined;
  const graphHash = edgesHash(state, previous.state, previous.graphHash);
  const size = previous.size + move.size;
  const cost = previous.cost + move.size + surprise;
  return { state, laid, size, cost, priority: cost, graphHash, move, previous };
}

const keyOf = ({ state, graphHash }: Visit): number => mix(graphHash, hashOf(state, state)) >> 1;

/** The best few, without repeats. */
function narrowed(visits: readonly Visit[], width: number): Visit[] {
  const kept = new Map<number, Visit>();
  for (const visit of visits.toSorted(byCost)) {
    if (!kept.has(keyOf(visit)) && kept.set(keyOf(visit), visit).size >= width) break;
  }
  return [...kept.values()];
}

/** The shortest program that is found within the budget, if any is. */
export async function beamSearch(
  target: Target,
  space: PortSpace,
  { budget, random, guide, fixed = 0 }: BeamOptions,
): Promise<Solution | undefined> {
  const { identity } = space;
  const isShape = identity.kind === 'shape';
  const fit = isShape ? shapeFit(target) : bindingFit(target, identity.regions);
  const moves = allMoves(space, random);
  const total = target.pairs.length;
  const arrivals = Array.from({ length: total + 1 }, (): Visit[] => []);
  arrivals[0].push({
    state: startState,
    laid: { fit, ids: [0] },
    size: 0,
    cost: 0,
    priority: 0,
    graphHash: 0,
  });
  let furthest = 0;

  function isOfUse({ state, laid, move }: Visit): boolean {
    if (laid.fit.joined === total) return !state.loose;
    if (move!.isLast) return false;
    if (!isShape) return true;
    // The first edge's port makes no difference to a shape.
    if (move!.isTurn && !state.edges) return false;
    return !state.loose || laid.ids.length < target.names.length;
  }

  /** Past its effort, it goes on only while `mustArrive` and nothing has got further. */
  async function expand(beam: Visit[], effort: number, mustArrive: boolean): Promise<void> {
    const { joined } = beam[0].laid.fit;
    const sizes = new Map(beam.map((visit) => [keyOf(visit), visit.size]));
    const most = guide ? batchFor(effort) : 1;
    const frontier = new TinyQueue(beam, byCost);
    while (
      frontier.length > 0 &&
      budget > 0 &&
      (effort > 0 || (mustArrive && furthest <= joined))
    ) {
      const count = Math.min(most, frontier.length, budget);
      const batch = Array.from({ length: count }, () => frontier.pop()!);
      const scores = guide && (await guide(batch.map((visit) => situationOf(visit, target))));
      budget -= count;
      effort -= count;
      space.tally.candidates += count * moves.length;
      batch.forEach((previous, i) => {
        for (const move of moves) {
          const surprise = Math.min(MOST_SURPRISE, -(scores?.[i][move.name] ?? 0));
          const visit = advance(previous, move, surprise);
          if (!visit || !isOfUse(visit)) continue;
          const key = keyOf(visit);
          if (visit.size >= (sizes.get(key) ?? Infinity)) continue;
          sizes.set(key, visit.size);
          visit.priority += stepsToPair(visit.state, visit.laid);
          furthest = Math.max(furthest, visit.laid.fit.joined);
          (visit.laid.fit.joined > joined ? arrivals[visit.laid.fit.joined] : frontier).push(visit);
        }
      });
    }
  }

  for (let joined = 0; joined < total; joined++) {
    let visits = arrivals[joined].splice(0);
    if (joined <= fixed && visits.length > 0) {
      visits = [pickWeighted(visits, ({ size }) => -size, random)!];
    }
    // A new node costs less than closing a cycle, so graphs compete only with those of their order.
    const beams = groups(visits, ({ laid }) => (isShape ? laid.ids.length : 0));
    const effort = joined < fixed ? DRAW_EFFORT : budget / (total - joined) / beams.length;
    const width = effort / EXPANSIONS_EACH[guide ? 'guided' : 'plain'];
    for (const [i, [, beam]] of beams.entries()) {
      await expand(narrowed(beam, width), effort, i === beams.length - 1);
    }
  }
  const best = least(arrivals[total], ({ size }) => size);
  return best && solutionOf(best, target);
}
