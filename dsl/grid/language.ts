import { equallyLikely } from '../libraries/entries.js';
import type { Language } from '../language.js';
import { withinStack } from '../terms/limits.js';
import { taking } from '../terms/type.js';
import { catalogueOf } from './catalogue.js';
import { MOST_REGIONS } from './enumerate.js';
import { keyOfRelations, relationKey } from './keys.js';
import { checkGrid, DEFAULT_GRID, moveNames } from './moves.js';
import { listed } from './normal-form.js';
import { partsOf, sequenceOf } from './parts.js';
import { relationGraph, relationsOf } from './relations.js';
import { holdsOwn, statementsOf, termOf } from './statements.js';
import { isWhole } from './whole.js';

const primitives = new Map([
  ['identity', { type: taking(0) }],
  ...[...moveNames, 'pick'].map((name) => [name, { type: taking(1) }] as const),
  ['group', { type: taking(2) }],
  ['orbit', { type: taking(3) }],
]);

/** The eleven primitives of the grid language, equally likely. */
export const gridLibrary = equallyLikely(primitives);

export const gridLanguage: Language = {
  name: 'grid',
  primitives,
  library: gridLibrary,
  brief: true,
  isWhole,
  run(program, { grid = DEFAULT_GRID }) {
    checkGrid(grid);
    const relations = withinStack('The program', () => relationsOf(statementsOf(program), grid));
    return { valid: relations.length > 0, graph: relationGraph(relations, grid) };
  },
  identity: ({ grid = DEFAULT_GRID }) => ({ kind: 'relations', grid }),
  key: ({ relations = [] }) => keyOfRelations(relations.map(relationKey)),
  plain(program, { grid = DEFAULT_GRID }) {
    checkGrid(grid);
    if (grid.rows * grid.columns > MOST_REGIONS) return program;
    const blocks = partsOf(statementsOf(program), grid).map(
      (part) => (holdsOwn(part.block) && listed(part, catalogueOf(grid))?.block) || part.block,
    );
    return termOf(sequenceOf(blocks));
  },
};
