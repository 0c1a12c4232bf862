// The first stage of fitness. A cheap score ranks hundreds of programs, in a few rounds that each breed
// from the best so far, and only the best of all become members and get a real training.
import { setImmediate } from 'node:timers/promises';
import { groups, least, range, sort } from 'd3';
import { graphKey, primitiveCount } from '../../dsl/index.js';
import type { Scorer } from '../../networks/index.js';
import {
  keepRelations,
  reuseInventions,
  type Found,
  type SearchPool,
  type SearchRequest,
} from '../../synthesis/index.js';
import type { Settings } from '../settings/schema.js';
import type { Candidate } from '../store/records.js';

/** How many of the best programs a round breeds from. */
const PARENTS = 12;
/** How many programs of each number of relations go ahead of better ones with more. */
const TURNS = 4;
/** Scoring lets the event loop turn this often, or Ctrl-C would go unheard. */
const BUSY_MS = 50;

/** A newcomer, whose `parents` and `rival` are positions among the survivors. */
export type Arrival = Found &
  Pick<Candidate, 'origin' | 'parents' | 'rival' | 'encoder' | 'cheapScore'>;

/** A program with its score, which is that of the relations that are `kept`. */
interface Scored extends Arrival {
  readonly cheapScore: number;
  readonly kept: readonly number[];
}

export interface Screening {
  readonly settings: Settings;
  readonly pool: SearchPool;
  readonly score: Scorer;
  readonly request: Omit<SearchRequest, 'count' | 'exclude'>;
  readonly survivors: readonly Found[];
  /** The keys of every member so far, and of every program that has been scored. */
  readonly members: readonly string[];
  readonly screened: readonly string[];
  readonly vacancies: number;
}

/** A program that has no use for any of its relations keeps its smallest. */
export function judge<T extends Found>(
  found: T,
  { settings, score, request }: Screening,
): T & Pick<Scored, 'cheapScore' | 'encoder' | 'kept'> {
  const { relations = [] } = found.graph;
  const sizes =
    found.relationSizes ??
    relations.map((_, i) => primitiveCount(keepRelations(found, [i], request).program));
  const prices = sizes.map((size) => size * settings.sizeCost);
  const { loss, encoder, used } = score(relations, prices);
  const kept = used.length > 0 ? used : [least(prices.keys(), (i) => prices[i]) ?? 0];
  const cheapScore = -Number((used.length > 0 ? loss : loss + prices[kept[0]]).toPrecision(6));
  return { ...found, cheapScore, encoder, kept };
}

/**
 * The best first, except that each number of relations takes its turn while more of them score better.
 * The cheap score may want relations that a network does as well without, and only training can tell.
 */
function ranked(programs: Iterable<Scored>): Scored[] {
  const byScore = sort(programs, ({ cheapScore }) => -cheapScore);
  const tiers = groups(byScore, ({ kept }) => kept.length);
  const front = tiers.filter(([count], i) => tiers.slice(0, i).every(([other]) => other > count));
  const turns = new Map(
    front.flatMap(([, tier]) => tier.slice(0, TURNS).map((one, turn) => [one, turn] as const)),
  );
  return sort(byScore, (one) => turns.get(one) ?? TURNS);
}

/** The newcomers, and the keys of all the programs that were scored to find them. */
export async function screen(
  screening: Screening,
): Promise<{ arrivals: Arrival[]; screened: string[] }> {
  const { settings, pool, request, survivors, members, vacancies } = screening;
  const { programs, rounds } = settings.screen;
  const identity = request.identity!;
  const exclude = new Set([...members, ...screening.screened]);
  const screened: string[] = [];
  const best = new Map<string, Scored>();
  let pause = performance.now() + BUSY_MS;

  function enter(arrival: Arrival): void {
    const scored = judge(arrival, screening);
    const relations = scored.kept.map((i) => arrival.graph.relations![i]);
    const key = graphKey({ ...arrival.graph, relations }, identity);
    if (!best.has(key)) best.set(key, scored);
  }
  /** The first few in normal form, leaving out those whose keys are taken. */
  function leaders(count: number, taken: Set<string>): Scored[] {
    const chosen: Scored[] = [];
    for (const scored of ranked([...best].flatMap(([key, one]) => (taken.has(key) ? [] : one)))) {
      if (chosen.length === count) break;
      const found = keepRelations(scored, scored.kept, request);
      if (!taken.has(found.key)) chosen.push({ ...scored, ...found });
      taken.add(found.key);
    }
    return chosen;
  }

  survivors.forEach((survivor, i) => enter({ ...survivor, origin: 'mutation', parents: [i] }));
  for (const round of range(rounds)) {
    const count = Math.floor((programs * (round + 1)) / rounds) - screened.length;
    const asked = { ...request, seed: `${request.seed}/${round}` };
    const parents = settings.strategy === 'random' ? [] : leaders(PARENTS, new Set());
    const children = await pool.vary({
      ...asked,
      parents: parents.map(({ program }) => program),
      crossoverRate: settings.search.crossover,
      count: Math.round(count * settings.search.inherit),
      exclude,
    });
    for (const { key } of children) exclude.add(key);
    const { found } = await pool.search({ ...asked, count: count - children.length, exclude });
    const arrivals: Arrival[] = [
      ...children.map((child) => {
        const ancestors = [...new Set(child.parents.flatMap((i) => parents[i].parents))];
        return {
          ...child,
          parents: ancestors,
          ...(ancestors.length === 0 && { origin: 'search' as const }),
        };
      }),
      ...found.map((one) => ({ ...one, origin: 'search' as const, parents: [] })),
    ];
    for (const arrival of arrivals) {
      if (performance.now() > pause) pause = await setImmediate(performance.now() + BUSY_MS);
      exclude.add(arrival.key);
      screened.push(arrival.key);
      enter(arrival);
    }
  }
  const chosen = leaders(vacancies, new Set(members));
  const named = reuseInventions(
    request.library,
    chosen.map(({ program }) => program),
  );
  return { arrivals: chosen.map((arrival, i) => ({ ...arrival, program: named[i] })), screened };
}
