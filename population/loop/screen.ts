// The first stage of fitness. A cheap score ranks hundreds of programs, in rounds that each breed
// from the best so far, and only the best of all become members and get a real training.
import { setImmediate } from 'node:timers/promises';
import { greatest, permute, range } from 'd3';
import { printPlain, size, type Term } from '../../dsl/index.js';
import {
  type Found,
  joinPrograms,
  normalForm,
  reuseInventions,
  type SearchPool,
} from '../../synthesis/index.js';
import { gridOf } from '../families/index.js';
import type { Lead } from '../store/records.js';
import { type Arrival, Board, type Judging, type Scored } from './board.js';

/** How many of the best programs a round breeds from. */
const PARENTS = 12;

export interface Screening extends Judging {
  readonly pool: SearchPool;
  readonly survivors: readonly Found[];
  /** The keys of every member so far, and of every program that has been scored. */
  readonly members: readonly string[];
  readonly screened: readonly string[];
  readonly first: readonly Term[];
  readonly vacancies: number;
}

const fresh = (found: Found): Arrival => ({ ...found, origin: 'search', parents: [] });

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
  let top = greatest(
    survivors.map((survivor, i) => board.enter({ ...survivor, origin: 'mutation', parents: [i] })),
    ({ cheapScore }) => cheapScore,
  );

  const breeds = settings.strategy !== 'random';
  // A score that can weigh many relations at once joins them at the end of a round, and any other in pairs.
  const { breadth } = screening.score;
  const [joinsPairs, joinsTeams] = [!breadth, !!breadth].map((way) => way && breeds && joins);

  function lead(scored: Scored): void {
    const { program, cheapScore, encoder } = board.trim((top = scored));
    leads.push({
      scored: screening.screened.length + screened.length,
      program: printPlain(program, { grid: gridOf(settings) }),
      cheapScore,
      encoder,
    });
  }

  async function score(arrivals: readonly Arrival[], mayJoin = joinsPairs): Promise<void> {
    for (const arrival of arrivals) {
      if (exclude.has(arrival.key) || screened.length === programs) continue;
      // Ctrl-C is heard only when the event loop turns.
      await setImmediate();
      exclude.add(arrival.key);
      screened.push(arrival.key);
      const best = top;
      const scored = board.enter(arrival);
      if (!best || scored.cheapScore > best.cheapScore) lead(scored);
      // Relations that pay apart often pay together, so what pays is tried with the best so far.
      if (mayJoin && best?.pays && scored.pays) await score(joined(best, scored), false);
    }
  }

  function joined(...pair: Scored[]): Arrival[] {
    const key = board.keyOf(...pair);
    if (exclude.has(key) || pair.some((one) => board.keyOf(one) === key)) return [];
    return childOf(pair.map((one) => board.trim(one)));
  }

  function childOf(parents: readonly Arrival[]): Arrival[] {
    const child = joinPrograms(
      parents.map(({ program }) => program),
      request,
    );
    const isSmall = size(child.program) <= settings.search.maxSize;
    return isSmall ? [descended({ ...child, origin: 'crossover' }, parents)] : [];
  }

  await score(screening.first.map((program) => fresh(normalForm(program, request))));
  for (const round of range(rounds)) {
    const due = Math.floor((programs * (round + 1)) / rounds) - Number(joinsTeams);
    const count = Math.max(0, due - screened.length);
    const asked = { ...request, seed: `${request.seed}/${round}` };
    const parents = breeds ? board.leaders(PARENTS) : [];
    const children = await pool.vary({
      ...asked,
      parents: parents.map(({ program }) => program),
      crossoverRate: settings.search.crossover,
      count: Math.round(count * settings.search.inherit),
      exclude,
    });
    await score(children.map((child) => descended(child, permute(parents, child.parents))));
    const { found } = await pool.search({ ...asked, count: count - children.length, exclude });
    await score(found.map(fresh));
    const team = joinsTeams ? board.team(breadth!) : [];
    if (team.length > 1) await score(childOf(team));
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
