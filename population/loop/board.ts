// Programs with their cheap scores, and the order in which they lead.
import { groups, least, permute, sort } from 'd3';
import { graphParts, keyOfRelations, partKeys, primitiveCount } from '../../dsl/index.js';
import type { Scorer } from '../../networks/index.js';
import {
  type Found,
  keepRelations,
  regularForm,
  reuseInventions,
  type SearchRequest,
} from '../../synthesis/index.js';
import type { Settings } from '../settings/schema.js';
import type { Candidate } from '../store/records.js';

/** How many programs of each number of relations go ahead of better ones with more. */
const TURNS = 4;

/** A newcomer, whose `parents` and `rival` are positions among the survivors. */
export type Arrival = Found &
  Pick<Candidate, 'origin' | 'parents' | 'rival' | 'encoder' | 'cheapScore'>;

/** A program with its score, which is that of the relations that are `kept`. */
export interface Scored extends Arrival {
  readonly cheapScore: number;
  readonly kept: readonly number[];
  /** Of each of its relations, kept or not. */
  readonly prices: readonly number[];
  /** Whether they earn their price. */
  readonly pays: boolean;
}

export interface Judging {
  readonly settings: Settings;
  readonly score: Scorer;
  readonly request: Omit<SearchRequest, 'count' | 'exclude'>;
}

/** A program that has no use for any of its relations keeps its smallest. */
export function judge<T extends Found>(
  found: T,
  { settings, request, score }: Judging,
): T & Pick<Scored, 'cheapScore' | 'encoder' | 'kept' | 'prices' | 'pays'> {
  const relations = graphParts(found.graph);
  const sizes =
    found.relationSizes ??
    relations.map((_, i) => primitiveCount(keepRelations(found, [i], request).program));
  const prices = sizes.map((size) => size * settings.sizeCost);
  const { loss, encoder, used } = score(relations, prices);
  const kept = used.length > 0 ? used : [least(prices.keys(), (i) => prices[i]) ?? 0];
  const cheapScore = -Number((used.length > 0 ? loss : loss + prices[kept[0]]).toPrecision(6));
  return { ...found, cheapScore, encoder, kept, prices, pays: used.length > 0 };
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
export class Board {
  readonly #judging: Judging;
  readonly #best = new Map<string, Scored>();
  readonly #trimmed = new WeakMap<Scored, Scored>();

  constructor(judging: Judging) {
    this.#judging = judging;
  }

  /** The key of the relations that these programs keep, taken together. */
  keyOf(...programs: Scored[]): string {
    return keyOfRelations(programs.flatMap(({ kept, graph }) => permute(partKeys(graph), kept)));
  }

  enter(arrival: Arrival): Scored {
    const scored = judge(arrival, this.#judging);
    const key = this.keyOf(scored);
    if (!this.#best.has(key)) this.#best.set(key, scored);
    return this.#best.get(key)!;
  }

  /** Of the best `breadth` relations so far, those that the score would use together, each as a program. */
  team(breadth: number): Arrival[] {
    const { score, request } = this.#judging;
    const seen = new Set<string>();
    const offers = sort(this.#best.values(), ({ cheapScore }) => -cheapScore)
      .flatMap((owner) => owner.kept.map((place) => ({ owner, place })))
      .filter(({ owner, place }) => seen.size < seen.add(partKeys(owner.graph)[place]).size)
      .slice(0, breadth);
    const { used } = score(
      offers.map(({ owner, place }) => graphParts(owner.graph)[place]),
      offers.map(({ owner, place }) => owner.prices[place]),
    );
    return permute(offers, used).map(({ owner, place }) => ({
      ...owner,
      ...keepRelations(owner, [place], request),
    }));
  }

  /** With only the relations that it keeps, and with inventions by name if the spelling is regular. */
  trim(scored: Scored): Scored {
    const { request, settings } = this.#judging;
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
