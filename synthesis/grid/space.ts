import {
  type Catalogue,
  catalogueOf,
  checkGrid,
  type Grid,
  MOST_REGIONS,
} from '../../dsl/index.js';
import { type Space, spaceOf, type SpaceOptions } from '../search/space.js';
import type { Attempt } from '../search/strategy.js';

export interface GridSpace extends Space {
  readonly grid: Grid;
}

export type GridAttempt = Attempt<GridSpace>;

export function gridSpaceOf(options: SpaceOptions): GridSpace {
  const space = spaceOf(options);
  if (space.identity.kind !== 'relations') {
    throw new Error(
      'This works in the grid language only; give a grid library, such as gridLibrary.',
    );
  }
  const { grid } = space.identity;
  checkGrid(grid, MOST_REGIONS);
  return { ...space, grid };
}

/** It spells with the moves that the library lists. */
export const catalogueIn = ({ grid, library }: GridSpace): Catalogue =>
  catalogueOf(grid, (move) => library.entries.some(({ name }) => name === move));
