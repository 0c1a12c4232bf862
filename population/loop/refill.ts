import { graphKey, runProgram, type Library, type Term } from '../../dsl/index.js';
import { vary, type Found, type SearchPool } from '../../synthesis/index.js';
import { challenge } from './anneal.js';
import { carryOver, describe } from './candidate.js';
import type { Candidate, Member } from '../store/records.js';
import { survivorCount } from './selection.js';
import type { Settings } from '../settings/schema.js';
import { identityOf } from '../training/structure.js';

export interface Refill {
  /** The iteration that the population is for. */
  readonly index: number;
  readonly library: Library;
  /** The fittest first, and their programs as the library rewrote them. */
  readonly survivors: readonly Member[];
  readonly programs: readonly Term[];
  /** Every member so far, whose graphs may not return as new. */
  readonly past: readonly Member[];
  /** The user's programs, which take the first places. */
  readonly included?: readonly Found[];
}

/** A newcomer, whose `parents` and `rival` are positions among the survivors. */
type Arrival = Found & Pick<Candidate, 'origin' | 'parents' | 'rival'>;

/** How many candidates an iteration evaluates under halving, and so what `random` may spend. */
export function evaluationCount({ population, survivors }: Settings, index: number): number {
  return index > 1 && survivors === 'keep' ? population - survivorCount(population) : population;
}

/** The next population: survivors, their children and fresh programs; empty if nothing is new. */
export async function refill(
  settings: Settings,
  pool: SearchPool,
  { index, library, survivors, programs, past, included = [] }: Refill,
): Promise<Candidate[]> {
  const { inherit, crossover, maxSize } = settings.search;
  const identity = identityOf(settings);
  const request = { library, identity, maxSize, seed: `${settings.seed}/refill/${index}` };
  const graphs = new Map(past.map(({ id, graph }) => [id, graph]));
  const seen = [...graphs.values()].map((graph) => graphKey(graph, identity));
  const vacancies =
    settings.strategy === 'random'
      ? evaluationCount(settings, index)
      : settings.population - survivors.length;

  const breeding = { ...request, parents: programs, crossoverRate: crossover, exclude: seen };
  const { children, open } =
    settings.strategy === 'anneal' && programs.length > 0
      ? challenge(settings, index, { ...breeding, count: vacancies })
      : {
          children: vary({ ...breeding, count: Math.round(inherit * vacancies) }),
          open: undefined,
        };
  const given = [
    ...included.map((one) => ({ ...one, origin: 'inclusion' as const, parents: [] })),
    ...children,
  ];
  const current = programs.map((program): Found => {
    const { graph } = runProgram(program);
    return { program, graph, key: graphKey(graph, identity) };
  });
  const { found, lighter } = await pool.search({
    ...request,
    count: open?.length ?? vacancies - given.length,
    exclude: [...seen, ...given.map(({ key }) => key)],
    improve: current,
  });

  const kept = survivors.map((member, i) => {
    const { program, graph } = lighter.find(({ key }) => key === current[i].key) ?? current[i];
    return carryOver(settings, member, program, graph);
  });
  const fresh = found.map((result, i) => ({
    ...result,
    origin: 'search' as const,
    parents: [],
    rival: open?.[i],
  }));
  const arrivals: readonly Arrival[] = [...given, ...fresh];
  const newcomers = arrivals.map(({ program, graph, origin, parents, rival }, i) => ({
    id: graphs.size + i + 1,
    ...describe(settings, program, graph),
    origin,
    parents: parents.map((parent) => survivors[parent].id),
    ...(rival !== undefined && { rival: survivors[rival].id }),
    born: index,
    evaluations: [],
  }));
  return newcomers.length > 0 ? [...kept, ...newcomers] : [];
}
