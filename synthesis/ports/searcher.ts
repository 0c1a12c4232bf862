import { graphOf } from '../../dsl/index.js';
import type { Searcher } from '../search/searcher.js';
import { variation } from './breed.js';
import { freshSearch } from './fresh.js';
import { prune } from './prune.js';
import { finalState, keyed, type PortSpace, portSpaceOf } from './space.js';

export const portSearcher: Searcher<PortSpace> = {
  patience: 100,
  spaceOf: portSpaceOf,
  fresh: (space, meet) => (attempt) => keyed(freshSearch(attempt, meet), space),
  variation: (_space, parents, crossoverRate) => variation(parents, crossoverRate),
  simplify: prune,
  graphOf: (program, space) => graphOf(finalState(program, space)),
};
