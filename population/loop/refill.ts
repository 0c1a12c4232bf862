import { graphKey, type Library, type Term } from '../../dsl/index.js';
import type { Scorer } from '../../networks/index.js';
import { vary, type Found, type SearchPool } from '../../synthesis/index.js';
import type { Settings } from '../settings/schema.js';
import type { Candidate, Lead, Member } from '../store/records.js';
import { build, identityOf } from '../families/index.js';
import { challenge, withRivals } from './anneal.js';
import { type Arrival, judge } from './board.js';
import { carryOver, describe } from './candidate.js';
import { screen, type Screening } from './screen.js';
import { survivorCount } from './selection.js';

/** The settings, and what finds new programs. */
export interface Searcher {
  readonly settings: Settings;
  readonly pool: SearchPool;
  /** The cheap score, if the network has one. */
  readonly score?: Scorer;
}

export interface Refill {
  /** The iteration that the population is for. */
  readonly index: number;
  readonly library: Library;
  /** The fittest first, and their programs as the library rewrote them. */
  readonly survivors: readonly Member[];
  readonly programs: readonly Term[];
  /** Every member so far, whose graphs may not return as new. */
  readonly past: readonly Member[];
  /** The keys of the programs that have had the cheap score. */
  readonly screened?: readonly string[];
  /** The user's programs, which take the first places. */
  readonly included?: readonly Found[];
  /** The user's programs that get the cheap score before any other. */
  readonly first?: readonly Term[];
}

export interface Population {
  /** Empty if nothing is new. */
  readonly candidates: Candidate[];
  /** The keys of the programs that had the cheap score on the way. */
  readonly screened: string[];
  readonly leads: Lead[];
}

interface Intake {
  readonly arrivals: readonly Arrival[];
  readonly screened?: string[];
  readonly leads?: Lead[];
  /** Better programs for some of the survivors. */
  readonly lighter?: readonly Found[];
}

/** How many candidates an iteration evaluates under halving, and so what `random` may spend. */
export function evaluationCount({ population, survivors }: Settings, index: number): number {
  return index > 1 && survivors === 'keep' ? population - survivorCount(population) : population;
}

/** With no cheap score, every program that search finds is a newcomer. */
async function unscreened(
  index: number,
  { settings, pool, request, survivors, members, vacancies }: Omit<Screening, 'score'>,
): Promise<Intake> {
  const { inherit, crossover: crossoverRate } = settings.search;
  const parents = survivors.map(({ program }) => program);
  const breeding = { ...request, parents, crossoverRate, exclude: members };
  const { children, open } =
    settings.strategy === 'anneal' && parents.length > 0
      ? challenge(settings, index, { ...breeding, count: vacancies })
      : {
          children: vary({ ...breeding, count: Math.round(inherit * vacancies) }),
          open: undefined,
        };
  const { found, lighter } = await pool.search({
    ...request,
    count: open?.length ?? vacancies - children.length,
    exclude: [...members, ...children.map(({ key }) => key)],
    improve: survivors,
  });
  const fresh = found.map((one, i) => ({
    ...one,
    origin: 'search' as const,
    parents: [],
    rival: open?.[i],
  }));
  return { arrivals: [...children, ...fresh], lighter };
}

/** The next population: survivors, their children and fresh programs. */
export async function refill(
  { settings, pool, score }: Searcher,
  { index, library, survivors, programs, past, screened = [], included = [], first = [] }: Refill,
): Promise<Population> {
  const identity = identityOf(settings);
  const seed = `${settings.seed}/refill/${index}`;
  const graphs = new Map(past.map(({ id, graph }) => [id, graph]));
  const current = programs.map((program): Found => {
    const { graph } = build(settings, program);
    return { program, graph, key: graphKey(graph, identity) };
  });
  const places =
    settings.strategy === 'random'
      ? evaluationCount(settings, index)
      : settings.population - survivors.length;
  const asked = {
    settings,
    pool,
    request: { library, identity, maxSize: settings.search.maxSize, seed },
    survivors: current,
    members: [
      ...[...graphs.values()].map((graph) => graphKey(graph, identity)),
      ...included.map(({ key }) => key),
    ],
    screened,
    first,
    vacancies: places - included.length,
  };
  const intake: Intake = await (score ? screen({ ...asked, score }) : unscreened(index, asked));
  const challenges = score && settings.strategy === 'anneal' && survivors.length > 0;
  const arrivals: readonly Arrival[] = [
    ...included.map((one) => ({
      ...(score ? judge(one, { ...asked, score }) : one),
      origin: 'inclusion' as const,
      parents: [],
    })),
    ...(challenges ? withRivals(intake.arrivals, survivors.length) : intake.arrivals),
  ];

  const kept = survivors.map((member, i) => {
    const { program, graph } =
      intake.lighter?.find(({ key }) => key === current[i].key) ?? current[i];
    return carryOver(settings, member, program, graph);
  });
  const newcomers = arrivals.map(({ program, origin, parents, rival, ...design }, i) => ({
    id: graphs.size + i + 1,
    ...describe(settings, program, design),
    origin,
    parents: parents.map((parent) => survivors[parent].id),
    ...(rival !== undefined && { rival: survivors[rival].id }),
    born: index,
    evaluations: [],
  }));
  return {
    candidates: newcomers.length > 0 ? [...kept, ...newcomers] : [],
    screened: intake.screened ?? [],
    leads: intake.leads ?? [],
  };
}
