// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) of a pool of programs, with the moves of
// the `trainer.cg` program pool. Each newcomer challenges one survivor, so an iteration trains and
// discards as many members as one of halving does.
import { range, shuffler } from 'd3';
import seedrandom from 'seedrandom';
import { vary, type Found, type Lineage, type VaryRequest } from '../../synthesis/index.js';
import type { Member } from '../store/records.js';
import type { Settings } from '../settings/schema.js';

/** It falls geometrically, from the first iteration with challengers to the last. */
function temperatureAt({ anneal: { start, end }, iterations }: Settings, index: number): number {
  return start * (end / start) ** ((index - 2) / Math.max(1, iterations - 2));
}

export interface Challenges {
  /** `rival` is a position among the parents, like their `parents`. */
  readonly children: (Found & Lineage & { readonly rival: number })[];
  /** The survivors that fresh programs are to challenge. */
  readonly open: number[];
}

/**
 * The fitter survivors each meet themselves with a node resampled. The least fit face death by a
 * birth: a fresh program while it is hot, and more and more a child of the fitter ones.
 */
export function challenge(settings: Settings, index: number, request: VaryRequest): Challenges {
  const { parents, seed, count } = request;
  const random = seedrandom(`${seed}/anneal`);
  const heat = temperatureAt(settings, index) / settings.anneal.start;
  const safe = Math.max(1, Math.round(parents.length * (1 - settings.anneal.deaths)));
  const exclude = [...(request.exclude ?? [])];
  const challenges: Challenges = { children: [], open: [] };
  for (const rival of shuffler(random)(range(parents.length)).slice(0, count)) {
    const [from, to] = rival < safe ? [rival, rival + 1] : [0, random() < heat ? 0 : safe];
    const [child] = vary({
      ...request,
      parents: parents.slice(from, to),
      count: 1,
      exclude,
      seed: `${seed}/${rival}`,
    });
    if (child) {
      exclude.push(child.key);
      challenges.children.push({ ...child, parents: child.parents.map((i) => from + i), rival });
    } else challenges.open.push(rival);
  }
  return challenges;
}

/** Screened newcomers each challenge their parent if it is free, and otherwise the least fit who is. */
export function withRivals<T extends Pick<Lineage, 'parents'>>(
  arrivals: readonly T[],
  survivors: number,
): (T & { rival: number })[] {
  const free = new Set(range(survivors));
  return arrivals.slice(0, survivors).map((arrival) => {
    const rival = arrival.parents.find((parent) => free.has(parent)) ?? Math.max(...free);
    free.delete(rival);
    return { ...arrival, rival };
  });
}

/** The ids of those who lose by Metropolis's rule. The fittest of all is locked, and never does. */
export function losers(
  settings: Settings,
  index: number,
  ranked: readonly Omit<Member, 'discarded'>[],
): Set<number> {
  const temperature = temperatureAt(settings, index);
  const lost = new Set<number>();
  for (const { id, born, rival, fitness, stopped } of ranked) {
    const holder = born === index ? ranked.find((member) => member.id === rival) : undefined;
    if (!holder) continue;
    const chance =
      stopped || holder === ranked[0] ? 0 : Math.exp((fitness - holder.fitness) / temperature);
    lost.add(seedrandom(`${settings.seed}/metropolis/${id}`)() < chance ? holder.id : id);
  }
  return lost;
}
