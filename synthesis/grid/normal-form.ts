// Programs as sets of settled parts, and back.
import {
  arrange,
  asSettled,
  type Catalogue,
  checkProgram,
  fitsLanguage,
  type Grid,
  keyOfParts,
  languages,
  normalize,
  partOf,
  partsOf,
  programOf,
  regularSpelling,
  relationKey,
  sequenceOf,
  settle,
  type Settled,
  statementsOf,
  type Term,
  termOf,
  widened,
} from '../../dsl/index.js';
import type { SpaceOptions } from '../search/space.js';
import type { Found, Keyed } from '../search/strategy.js';
import { catalogueIn, type GridSpace, gridSpaceOf } from './space.js';

export const settledParts = (program: Term, catalogue: Catalogue): Settled[] =>
  arrange(
    partsOf(statementsOf(normalize(program)), catalogue.grid).map((part) =>
      settle(part, catalogue),
    ),
  );

/** The program in normal form that has these parts. */
export function assemble(parts: readonly Settled[]): Keyed {
  const arranged = arrange(parts);
  const sizes = new Map<string, number>();
  for (const { keys, size } of arranged) {
    for (const key of keys) if (!sizes.has(key)) sizes.set(key, size);
  }
  const program = termOf(programOf(arranged));
  return { program, key: keyOfParts(arranged), relationSizes: [...sizes.values()] };
}

function foundFrom(parts: readonly Settled[], space: GridSpace): Found {
  const keyed = assemble(parts);
  return { ...keyed, graph: languages.grid.run(keyed.program, space).graph };
}

function checkedParts(program: Term, space: GridSpace): Settled[] {
  checkProgram(program);
  if (!fitsLanguage(program, 'grid')) {
    throw new Error('A port program has no relations; give a program of the grid language.');
  }
  return settledParts(program, catalogueIn(space));
}

/** Any grid program as search would return it. With no relation, it is `identity` and its key empty. */
export function normalForm(program: Term, options: SpaceOptions): Found {
  const space = gridSpaceOf(options);
  return foundFrom(checkedParts(program, space), space);
}

/**
 * The program in normal form with only the relations at these positions in `graph.relations`, and
 * any that the same parts make.
 */
export function keepRelations(
  { program, graph: { relations = [] } }: Pick<Found, 'program' | 'graph'>,
  indices: readonly number[],
  options: SpaceOptions,
): Found {
  const space = gridSpaceOf(options);
  const parts = checkedParts(program, space);
  const kept = indices.map((index) => {
    if (!(index in relations)) {
      throw new Error(
        `There is no relation ${index}; the program has ${relations.length}, counted from 0.`,
      );
    }
    const part = parts.find(({ keys }) => keys.includes(relationKey(relations[index])));
    if (part) return part;
    throw new Error(
      `The program does not make relation ${index} on this grid; give the grid that its graph is for.`,
    );
  });
  return foundFrom(kept, space);
}

/** The program in normal form that has the relations of all of these. */
export function joinPrograms(programs: readonly Term[], options: SpaceOptions): Found {
  const space = gridSpaceOf(options);
  return foundFrom(
    programs.flatMap((program) => checkedParts(program, space)),
    space,
  );
}

/** The normal form, with each part spelled so that it keeps its character on a larger grid, if it can. */
export function regularForm(program: Term, options: SpaceOptions): Found {
  const space = gridSpaceOf(options);
  const catalogue = catalogueIn(space);
  const parts = checkedParts(program, space).map(({ block }) =>
    asSettled(partOf(regularSpelling(block, catalogue), space.grid)),
  );
  return foundFrom(parts, space);
}

/** A program that was found on one grid, as it is best run on another. */
export function carryTo(grid: Grid, program: Term, options: SpaceOptions): Term {
  const from = gridSpaceOf(options).grid;
  const parts = partsOf(statementsOf(regularForm(program, options).program), from);
  return termOf(sequenceOf(parts.flatMap(({ block }) => widened(block, from, grid))));
}
