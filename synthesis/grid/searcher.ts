import { asSettled, languages, partOf, regularSpelling } from '../../dsl/index.js';
import { assemble } from '../parts/assemble.js';
import type { Searcher } from '../search/searcher.js';
import { type Strategy, withinLimits } from '../search/strategy.js';
import { variation } from './breed.js';
import { freshSearch } from './fresh.js';
import { settledParts } from './propose.js';
import { catalogueIn, type GridSpace, gridSpaceOf } from './space.js';

/** Sampling, editing and shrinking all run drafts. One that passes a limit is only a failed attempt. */
const bounded =
  <Notes>(strategy: Strategy<GridSpace, Notes>): Strategy<GridSpace, Notes> =>
  (attempt) =>
    withinLimits(() => strategy(attempt));

export const gridSearcher: Searcher<GridSpace> = {
  // An attempt costs microseconds, and sampling needs some failures to heat up.
  patience: 500,
  spaceOf: gridSpaceOf,
  fresh: (space) => bounded(freshSearch(space)),
  variation: (space, parents, crossoverRate) => bounded(variation(space, parents, crossoverRate)),
  simplify: (program, space) => assemble(settledParts(program, catalogueIn(space))).program,
  graphOf: (program, space) => languages.grid.run(program, space).graph,
  parting: {
    partsIn: (program, space) => settledParts(program, catalogueIn(space)),
    regular: ({ block }, space) =>
      asSettled(partOf(regularSpelling(block, catalogueIn(space)), space.grid)),
  },
};
