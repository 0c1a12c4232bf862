import {
  type Grid,
  partsOf,
  sequenceOf,
  statementsOf,
  type Term,
  termOf,
  widened,
} from '../../dsl/index.js';
import { regularForm } from '../parts/normal-form.js';
import type { SpaceOptions } from '../search/space.js';
import { gridSpaceOf } from './space.js';

/** A program that was found on one grid, as it is best run on another. */
export function carryTo(grid: Grid, program: Term, options: SpaceOptions): Term {
  const from = gridSpaceOf(options).grid;
  const parts = partsOf(statementsOf(regularForm(program, options).program), from);
  return termOf(sequenceOf(parts.flatMap(({ block }) => widened(block, from, grid))));
}
