import seedrandom from 'seedrandom';
import { type GraphData, LimitError, size, type Term } from '../../dsl/index.js';
import { below, type Random } from './random.js';
import type { Space, SpaceOptions } from './space.js';

/** A valid program, and its graph's key under the identity that was asked for. */
export interface Keyed {
  readonly program: Term;
  readonly key: string;
  /** For each of its graph's relations or parts, if it has those: the primitives of the part that makes it. */
  readonly relationSizes?: readonly number[];
}

/** The graph is added last, since it costs more to send between threads than to build again. */
export interface Found extends Keyed {
  readonly graph: GraphData;
}

export interface Lineage {
  readonly origin: 'mutation' | 'crossover';
  /** Positions in the request's `parents`: the one that was edited, then any donor. */
  readonly parents: number[];
}

/** What every strategy is asked. */
export interface Request extends SpaceOptions {
  readonly count: number;
  readonly seed: string | number;
  /** Keys of graphs that must not be returned. */
  readonly exclude?: Iterable<string>;
}

export interface Attempt<S extends Space = Space> {
  readonly space: S;
  readonly random: Random;
  readonly isNew: (key: string) => boolean;
  /** How many attempts in a row have failed before this one. */
  readonly failures: number;
}

/** One try at a program for a new graph. `Notes` are whatever else it reports, such as lineage. */
export type Strategy<S extends Space, Notes = object> = (
  attempt: Attempt<S>,
) => (Keyed & Notes) | undefined;

/** Nothing, if the work runs a draft that takes too many steps. */
export function withinLimits<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** The better of two draws, so that the chance falls linearly with rank. */
const pickRank = (count: number, random: Random): number =>
  Math.min(below(count, random), below(count, random));

/** A parent by rank and, at the rate of crossover, another. */
export function pickParents(count: number, crossoverRate: number, random: Random): Lineage {
  const first = pickRank(count, random);
  if (count < 2 || random() >= crossoverRate) return { origin: 'mutation', parents: [first] };
  const other = pickRank(count - 1, random);
  return { origin: 'crossover', parents: [first, other < first ? other : other + 1] };
}

export interface Budget {
  readonly count: number;
  readonly seed: string;
  /** The strategy is spent once this many attempts in a row have failed. */
  readonly patience: number;
  readonly excluded: { has(key: string): boolean };
}

/** Runs a strategy, and keeps the programs that are small enough and new. */
export function collect<S extends Space, Notes>(
  strategy: Strategy<S, Notes>,
  space: S,
  { count, seed, patience, excluded }: Budget,
): (Keyed & Notes)[] {
  const random = seedrandom(seed);
  // The empty key is that of a graph that gives a network nothing to see.
  const taken = new Set(['']);
  const isNew = (key: string): boolean => !taken.has(key) && !excluded.has(key);

  const found: (Keyed & Notes)[] = [];
  for (let failures = 0; found.length < count && failures < patience; failures++) {
    const proposal = strategy({ space, random, isNew, failures });
    if (!proposal || !isNew(proposal.key) || size(proposal.program) > space.maxSize) continue;
    taken.add(proposal.key);
    found.push(proposal);
    failures = -1;
  }
  return found;
}
