import { languages } from '../../dsl/index.js';
import type { Searcher } from '../searcher.js';
import { variation } from './breed.js';
import { freshSearch } from './fresh.js';
import { assemble, settledParts } from './normal-form.js';
import { catalogueIn, type GridSpace, gridSpaceOf } from './space.js';

export const gridSearcher: Searcher<GridSpace> = {
  // An attempt costs microseconds, and sampling needs some failures to heat up.
  patience: 500,
  spaceOf: gridSpaceOf,
  fresh: freshSearch,
  variation,
  simplify: (program, space) => assemble(settledParts(program, catalogueIn(space))).program,
  graphOf: (program, space) => languages.grid.run(program, space).graph,
};
