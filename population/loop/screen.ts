// The first stage of fitness. A cheap score ranks hundreds of programs, in rounds that each breed
// from the best so far, and only the best of all become members and get a real training.
import { setImmediate } from 'node:timers/promises';
import { greatest, groups, least, range, sort } from 'd3';
import { graphKey, primitiveCount, printPlain, size, type Term } from '../../dsl/index.js';
import type { Scorer } from '../../networks/index.js';
import {
  joinPrograms,
  keepRelations,
  normalForm,
  regularForm,
  reuseInventions,
  type Found,
  type SearchPool,
  type SearchRequest,
} from '../../synthesis/index.js';
import { gridOf, type Settings } from '../settings/schema.js';
import type { Candidate, Lead } from '../store/records.js';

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
  /** Whether they earn their price. */
  readonly pays: boolean;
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
  readonly first: readonly Term[];
  readonly vacancies: number;
}

/** A program that has no use for any of its relations keeps its smallest. */
export function judge<T extends Found>(
  found: T,
  { settings, score, request }: Screening,
): T & Pick<Scored, 'cheapScore' | 'encoder' | 'kept' | 'pays'> {
  const { relations = [] } = found.graph;
  const sizes =
    found.relationSizes ??
    relations.map((_, i) => primitiveCount(keepRelations(found, [i], request).program));
  const prices = sizes.map((size) => size * settings.sizeCost);
  const { loss, encoder, used } = score(relations, prices);
  const kept = used.length > 0 ? used : [least(prices.keys(), (i) => prices[i]) ?? 0];
  const cheapScore = -Number((used.length > 0 ? loss : loss + prices[kept[0]]).toPrecision(6));
  return { ...found, cheapScore, encoder, kept, pays: used.length > 0 };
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

/** The programs scored so far, each once for the relations that it keeps. */
class Board {
  readonly #screening: Screening;
  readonly #best = new Map<string, Scored>();
  readonly #trimmed = new WeakMap<Scored, Scored>();

  constructor(screening: Screening) {
    this.#screening = screening;
  }

  enter(arrival: Arrival): Scored {
    const scored = judge(arrival, this.#screening);
    const relations = scored.kept.map((i) => arrival.graph.relations![i]);
    const key = graphKey({ ...arrival.graph, relations }, this.#screening.request.identity!);
    if (!this.#best.has(key)) this.#best.set(key, scored);
    return this.#best.get(key)!;
  }

  /** With only the relations that it keeps, and with inventions by name if the spelling is regular. */
  trim(scored: Scored): Scored {
    const { request, settings } = this.#screening;
    if (!this.#trimmed.has(scored)) {
      let found = keepRelations(scored, scored.kept, request);
      if (settings.screen.spelling === 'regular') {
        found = regularForm(found.program, request);
        found = { ...found, program: reuseInventions(request.library, [found.program])[0] };
      }
      this.#trimmed.set(scored, { ...scored, ...found });
    }
    return this.#trimmed.get(scored)!;
  }

  /** The first few, trimmed, leaving out those whose keys are taken. */
  leaders(count: number, taken = new Set<string>()): Scored[] {
    const chosen: Scored[] = [];
    for (const scored of ranked(
      [...this.#best].flatMap(([key, one]) => (taken.has(key) ? [] : one)),
    )) {
      if (chosen.length === count) break;
      const trimmed = this.trim(scored);
      if (!taken.has(trimmed.key)) chosen.push(trimmed);
      taken.add(trimmed.key);
    }
    return chosen;
  }
}

/** A child of programs on the board has their ancestors among the survivors as its parents. */
function descended(child: Found & Pick<Arrival, 'origin'>, parents: readonly Arrival[]): Arrival {
  const ancestors = [...new Set(parents.flatMap((parent) => parent.parents))];
  return { ...child, parents: ancestors, ...(ancestors.length === 0 && { origin: 'search' }) };
}

/** The newcomers, the keys of all the programs that were scored to find them, and the leads. */
export async function screen(
  screening: Screening,
): Promise<{ arrivals: Arrival[]; screened: string[]; leads: Lead[] }> {
  const { settings, pool, request, survivors, members, vacancies } = screening;
  const { programs, rounds, joins } = settings.screen;
  const exclude = new Set(['', ...members, ...screening.screened]);
  const board = new Board(screening);
  const screened: string[] = [];
  const leads: Lead[] = [];
  let pause = performance.now() + BUSY_MS;
  let top = greatest(
    survivors.map((survivor, i) => board.enter({ ...survivor, origin: 'mutation', parents: [i] })),
    ({ cheapScore }) => cheapScore,
  );

  const breeds = settings.strategy !== 'random';

  function lead(scored: Scored): void {
    const { program, cheapScore, encoder } = board.trim((top = scored));
    leads.push({
      scored: screening.screened.length + screened.length,
      program: printPlain(program, { grid: gridOf(settings) }),
      cheapScore,
      encoder: encoder!,
    });
  }

  async function score(arrivals: readonly Arrival[], mayJoin = breeds && joins): Promise<void> {
    for (const arrival of arrivals) {
      if (exclude.has(arrival.key) || screened.length === programs) continue;
      if (performance.now() > pause) pause = await setImmediate(performance.now() + BUSY_MS);
      exclude.add(arrival.key);
      screened.push(arrival.key);
      const [best, scored] = [top, board.enter(arrival)];
      if (!best || scored.cheapScore > best.cheapScore) lead(scored);
      // Relations that pay apart often pay together, so what pays is tried with the best so far.
      if (mayJoin && best?.pays && scored.pays) await score(joined(best, scored), false);
    }
  }

  function joined(...pair: Scored[]): Arrival[] {
    const parents = pair.map((one) => board.trim(one));
    const child = joinPrograms(
      parents.map(({ program }) => program),
      request,
    );
    const isSmall = size(child.program) <= settings.search.maxSize;
    const isNew = parents.every(({ key }) => key !== child.key);
    return isSmall && isNew ? [descended({ ...child, origin: 'crossover' }, parents)] : [];
  }

  await score(
    screening.first.map((program) =>
      descended({ ...normalForm(program, request), origin: 'search' }, []),
    ),
  );
  for (const round of range(rounds)) {
    const count = Math.max(0, Math.floor((programs * (round + 1)) / rounds) - screened.length);
    const asked = { ...request, seed: `${request.seed}/${round}` };
    const parents = breeds ? board.leaders(PARENTS) : [];
    const children = await pool.vary({
      ...asked,
      parents: parents.map(({ program }) => program),
      crossoverRate: settings.search.crossover,
      count: Math.round(count * settings.search.inherit),
      exclude,
    });
    await score(
      children.map((child) =>
        descended(
          child,
          child.parents.map((i) => parents[i]),
        ),
      ),
    );
    const { found } = await pool.search({ ...asked, count: count - children.length, exclude });
    await score(found.map((one) => descended({ ...one, origin: 'search' }, [])));
  }
  const chosen = board.leaders(vacancies, new Set(members));
  const named = reuseInventions(
    request.library,
    chosen.map(({ program }) => program),
  );
  return {
    arrivals: chosen.map((arrival, i) => ({ ...arrival, program: named[i] })),
    screened,
    leads,
  };
}
