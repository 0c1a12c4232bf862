import {
  fitsLanguage,
  graphKey,
  languageFor,
  languageNoun,
  runProgram,
  type Term,
} from '../../dsl/index.js';
import { searchIn, withGraphs } from './searchers.js';
import { checkWhole, type Space } from './space.js';
import { collect, type Found, type Lineage, type Request } from './strategy.js';

export interface VaryRequest extends Request {
  /** The fittest first. No child has the graph of a parent. */
  readonly parents: readonly Term[];
  /** The share of children to try to make by crossover; by default 0.2. */
  readonly crossoverRate?: number;
}

export function crossoverRateOf({ crossoverRate = 0.2 }: VaryRequest): number {
  if (crossoverRate >= 0 && crossoverRate <= 1) return crossoverRate;
  throw new Error(`crossoverRate is ${crossoverRate}; give a number from 0 to 1.`);
}

/** The keys that no child may have: those excluded, and the parents' own. */
export function barredKeys({ parents, exclude }: VaryRequest, space: Space): Set<string> {
  const { identity } = space;
  const { name } = languageFor(identity);
  const barred = new Set(exclude);
  parents.forEach((parent, i) => {
    if (!fitsLanguage(parent, name)) {
      throw new Error(
        `Parent ${i + 1} is not of ${languageNoun(name)}, as the library is; leave it out.`,
      );
    }
    barred.add(graphKey(runProgram(parent, space).graph, identity));
  });
  return barred;
}

/** Valid, new children of the parents; fewer than `count` only when the budget is spent. */
export function vary(request: VaryRequest): (Found & Lineage)[] {
  const { parents, count } = request;
  const crossoverRate = crossoverRateOf(request);
  if (parents.length === 0) return [];
  checkWhole('count', count, 0);
  const search = searchIn(request);
  const { searcher, space } = search;
  const excluded = barredKeys(request, space);
  const budget = { count, seed: `${request.seed}/vary`, patience: searcher.patience, excluded };
  const strategy = searcher.variation(space, parents, crossoverRate);
  return withGraphs(collect(strategy, space, budget), search);
}
