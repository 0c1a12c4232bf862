import { graphKey, runProgram, type Term } from '../dsl/index.js';
import { crossWith, type Edit, pickMutation } from './ports/edits.js';
import { prune } from './ports/prune.js';
import { below, type Random } from './random.js';
import { spaceOf, validGraph } from './space.js';
import { type Attempt, collect, type Found, type Request, type Strategy } from './strategy.js';

export interface VaryRequest extends Request {
  /** The fittest first. No child has the graph of a parent. */
  readonly parents: readonly Term[];
  /** The share of children to try to make by crossover; by default 0.2. */
  readonly crossoverRate?: number;
}

export interface Lineage {
  readonly origin: 'mutation' | 'crossover';
  /** Positions in the request's `parents`: the one that was edited, then any donor. */
  readonly parents: number[];
}

/** An edit is retried before another is drawn, or the ones that often fail would seldom be used. */
const TRIES = { mutation: 6, crossover: 30 };

/** The better of two draws, so that the chance falls linearly with rank. */
const pickRank = (count: number, random: Random): number =>
  Math.min(below(count, random), below(count, random));

function breed(parent: Term, edit: Edit, tries: number, attempt: Attempt): Term | undefined {
  while (tries-- > 0) {
    const child = edit(parent, attempt);
    const graph = child && validGraph(child, attempt.space);
    if (graph && attempt.isNew(graph)) return prune(child, attempt.space);
  }
  return undefined;
}

function variation(parents: readonly Term[], crossoverRate: number): Strategy<Lineage> {
  return (attempt) => {
    const { random } = attempt;
    const first = pickRank(parents.length, random);
    if (parents.length > 1 && random() < crossoverRate) {
      const other = pickRank(parents.length - 1, random);
      const second = other < first ? other : other + 1;
      const program = breed(parents[first], crossWith(parents[second]), TRIES.crossover, attempt);
      return program && { program, origin: 'crossover', parents: [first, second] };
    }
    const program = breed(parents[first], pickMutation(attempt), TRIES.mutation, attempt);
    return program && { program, origin: 'mutation', parents: [first] };
  };
}

/** Valid, new children of the parents; fewer than `count` only when the budget is spent. */
export function vary(request: VaryRequest): (Found & Lineage)[] {
  const { parents, crossoverRate = 0.2, exclude = [] } = request;
  if (!(crossoverRate >= 0 && crossoverRate <= 1)) {
    throw new Error(`crossoverRate is ${crossoverRate}; give a number from 0 to 1.`);
  }
  if (parents.length === 0) return [];
  const space = spaceOf(request);
  const own = parents.map((parent) => graphKey(runProgram(parent, space).graph, space.identity));
  return collect(
    { ...request, seed: `${request.seed}/vary`, exclude: [...exclude, ...own] },
    variation(parents, crossoverRate),
  );
}
