// Uniform-cost search (Dijkstra, 1959) over machine states, from one graph to the graphs next to it.
import { isValid, type MachineState } from '../../dsl/index.js';
import { pickWeighted, type Random } from '../search/random.js';
import { pairsAt, type PortSpace } from './space.js';
import type { Step } from './steps.js';

/** The likeliest run of steps that was found to a valid graph with more pairs. */
export interface Growth {
  readonly steps: readonly Step[];
  readonly state: MachineState;
  readonly pairs: readonly number[];
  readonly cost: number;
}

interface Visit {
  readonly state: MachineState;
  readonly cost: number;
  readonly size: number;
  /** Whether the port was chosen since the cursor last crossed an edge; once is enough. */
  readonly turned: boolean;
  readonly step?: Step;
  readonly previous?: Visit;
}

export interface Bounds {
  /** How many states may be expanded. */
  readonly effort: number;
  /** How much size a run may add. */
  readonly room: number;
}

/** Above 1, so that a draw is likely without nearly always being the likeliest. */
const TEMPERATURE = 2.5;

export const mix = (hash: number, value: number): number => {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
};

/** Adds to a hash the edges of a state that `origin` does not have. */
export function edgesHash(state: MachineState, origin: MachineState, hash: number): number {
  for (let link = state.edges; link && link !== origin.edges; link = link.below) {
    hash = mix(mix(mix(hash, ~link.top.source), link.top.target), link.top.port);
  }
  return hash;
}

/**
 * Of a state, without the edges that `origin` has too. States with one hash are merged: a rare
 * collision loses a path, and never gives a wrong one.
 */
export function hashOf(state: MachineState, origin: MachineState): number {
  let hash = mix(mix(mix(1, state.nextId), state.cursor), state.port);
  // Pushing the top again is of no use, so repeats do not count.
  for (let link = state.stack; link; link = link.below) {
    if (link.top !== link.below?.top) hash = mix(hash, link.top + 1);
  }
  return edgesHash(state, origin, hash) >> 1;
}

/** Keeps the frontier in descending cost, so that `pop` takes the oldest of the cheapest. */
function enqueue(frontier: Visit[], visit: Visit): void {
  let low = 0;
  for (let high = frontier.length; low < high;) {
    const middle = (low + high) >> 1;
    if (frontier[middle].cost > visit.cost) low = middle + 1;
    else high = middle;
  }
  frontier.splice(low, 0, visit);
}

function stepsTo(visit: Visit): Step[] {
  return visit.previous ? [...stepsTo(visit.previous), visit.step!] : [];
}

/** The ways to grow the graph of `origin` that are found within the bounds, one for each result. */
export function explore(
  origin: MachineState,
  steps: readonly Step[],
  { effort, room }: Bounds,
  space: PortSpace,
): Growth[] {
  const known = pairsAt(origin, space).length;
  const growths = new Map<string, Growth>();
  const costs = new Map<number, number>().set(hashOf(origin, origin), 0);
  const frontier: Visit[] = [{ state: origin, cost: 0, size: 0, turned: false }];

  for (let previous; effort-- > 0 && (previous = frontier.pop());) {
    for (const step of steps) {
      const size = previous.size + step.size;
      if (size > room || (step.isTurn && previous.turned)) continue;
      const state = step.run(previous.state);
      space.tally.candidates++;
      if (!state || state === previous.state) continue;
      const cost = previous.cost + step.cost;
      const hash = hashOf(state, origin);
      if ((costs.get(hash) ?? Infinity) <= cost + 1e-9) continue;
      costs.set(hash, cost);

      const stayed = state.loose || state.cursor === previous.state.cursor;
      const turned = step.isTurn || (previous.turned && stayed);
      const visit: Visit = { state, cost, size, turned, step, previous };
      if (state.edges === origin.edges || !isValid(state)) {
        enqueue(frontier, visit);
        continue;
      }
      const pairs = pairsAt(state, space);
      const name = pairs.join();
      if (pairs.length > known && cost < (growths.get(name)?.cost ?? Infinity)) {
        growths.set(name, { steps: stepsTo(visit), state, pairs, cost });
      }
    }
  }
  return [...growths.values()];
}

export const pickGrowth = (growths: readonly Growth[], random: Random): Growth | undefined =>
  pickWeighted(growths, (growth) => -growth.cost / TEMPERATURE, random);

const EFFORT = 40;
const TURNS_OFFERED = 3;

/** One likely growth. Only a few of the turns are on offer, which leaves effort for depth. */
export function sampleGrowth(
  origin: MachineState,
  repertoire: readonly Step[],
  room: number,
  { space, random }: { space: PortSpace; random: Random },
): Growth | undefined {
  const share = TURNS_OFFERED / (space.maxPorts - 1);
  const offered = repertoire.filter((step) => !step.isTurn || random() < share);
  return (
    pickGrowth(explore(origin, offered, { effort: EFFORT, room }, space), random) ??
    pickGrowth(explore(origin, repertoire, { effort: 5 * EFFORT, room }, space), random)
  );
}
