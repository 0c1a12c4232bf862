// What a relation's groups are, in words, from the groups alone.
import type { Grid, Relation } from '../../graphs/graph.js';
import { isShift } from './motion.js';
import { eachLabel, eachSet, shapeWords } from './shape-words.js';
import {
  blockOf,
  costOfShape,
  nameOfSet,
  type Regions,
  regionsOf,
  type Shape,
  shapeAt,
  shapesLike,
} from './shape.js';
import { joined, listOf, type Phrase } from './words.js';

/** `words` follow "compares" or "groups", as in "the regions of each row". */
export interface RelationMeaning extends Phrase {
  /** Whether the words are a plain rule for the whole grid, with no exceptions. */
  readonly isWhole: boolean;
}

/** The distinct groups that a shape makes from these regions. */
export const groupsFrom = (shape: Shape, grid: Grid, starts = regionsOf(grid)): Set<string> =>
  new Set(
    starts
      .map((region) => shapeAt(shape, grid, region))
      .filter(({ length }) => length > 1)
      .map(nameOfSet),
  );

export const sameSets = (a: ReadonlySet<string>, b: ReadonlySet<string>): boolean =>
  a.size === b.size && [...a].every((name) => b.has(name));

/** As in "rows 1 and 3 of column 2", if the regions are just those of some rows and columns. */
function placeWords(regions: Regions, { rows, columns }: Grid): string | undefined {
  const sides = [
    { noun: 'row', side: rows, places: regions.map((region) => Math.floor(region / columns)) },
    { noun: 'column', side: columns, places: regions.map((region) => region % columns) },
  ].map((one) => ({ ...one, places: [...new Set(one.places)].sort((a, b) => a - b) }));
  if (sides[0].places.length * sides[1].places.length !== regions.length) return undefined;
  return sides
    .filter(({ side, places }) => places.length < side)
    .map(({ noun, places }) => {
      return `${noun}${places.length > 1 ? 's' : ''} ${listOf(places.map((place) => place + 1))}`;
    })
    .join(' of ');
}

/** The corners of the blocks that tile the grid from its top left, if they fit evenly. */
function cornersOf(block: Grid, { rows, columns }: Grid): number[] {
  if (rows % block.rows !== 0 || columns % block.columns !== 0) return [];
  return regionsOf({ rows, columns }).filter(
    (at) => Math.floor(at / columns) % block.rows === 0 && (at % columns) % block.columns === 0,
  );
}

/** Whether a shift takes one of these regions over the grid's edge. */
function wraps({ images }: Shape, starts: Regions, { rows, columns }: Grid): boolean {
  return images.filter(isShift).some(({ down, right }) =>
    starts.some((at) => {
      const [row, column] = [Math.floor(at / columns) + down, (at % columns) + right];
      return row < 0 || row >= rows || column < 0 || column >= columns;
    }),
  );
}

export const tilingWords = ({ rows, columns }: Grid): Phrase => ({
  words: `the regions of each of the ${rows}x${columns} blocks that tile the grid`,
  label: `tiles_${rows}x${columns}`,
});

const MOST_LISTED = 4;

type Reading = RelationMeaning & { readonly cost: number };

/** The relation as the groups of a shape, or as some of them. Nothing if it has other groups. */
function readAs(shape: Shape, relation: Relation, grid: Grid): Reading | undefined {
  const wanted = new Set(relation.map(nameOfSet));
  const sets = regionsOf(grid).map((region) => shapeAt(shape, grid, region));
  const starts = regionsOf(grid).filter((region) => wanted.has(nameOfSet(sets[region])));
  if (groupsFrom(shape, grid, starts).size < wanted.size) return undefined;

  const said = shapeWords(shape, grid);
  const [each, cost] = [eachSet(said), costOfShape(shape)];
  const all = groupsFrom(shape, grid);
  if (all.size === wanted.size) return { words: each, label: eachLabel(said), isWhole: true, cost };
  const block = shape.repeats.length === 0 && blockOf(shape);
  if (block && sameSets(wanted, groupsFrom(shape, grid, cornersOf(block, grid)))) {
    return { ...tilingWords(block), isWhole: true, cost };
  }

  // Regions at opposite edges look like mirror images sooner than like neighbours.
  const strain = wraps(shape, starts, grid) ? 0.3 : 0;
  const some = (words: string, extra: number): Reading => {
    return {
      words,
      label: joined('some', said.label),
      isWhole: false,
      cost: cost + strain + extra,
    };
  };
  const only = (test: (set: Regions) => boolean): boolean =>
    sets.every((set) => set.length < 2 || !test(set) || wanted.has(nameOfSet(set)));
  const { length } = relation[0];
  if (only((set) => set.length === length)) {
    return some(`${each} (only where that makes ${length} regions)`, 3.8);
  }
  const covered = [...new Set(relation.flat())];
  const within =
    only((set) => set.every((at) => covered.includes(at))) && placeWords(covered, grid);
  if (within && (said.noun === 'row' || said.noun === 'column')) {
    return some(`the regions of each of ${within}`, 2);
  }
  if (within) return some(`${each} (only within ${within})`, 3.5);
  const from = placeWords(starts, grid);
  if (from) return some(`${each} (only starting from ${from})`, 3.6);
  return some(`${each} (only ${wanted.size} of those ${all.size} groups)`, 6);
}

/** What can be said of any groups. */
function plainFacts(relation: Relation, grid: Grid): RelationMeaning {
  const [covered, { length }] = [[...new Set(relation.flat())], relation[0]];
  const total = grid.rows * grid.columns;
  const place =
    covered.length === total
      ? 'the whole grid'
      : (placeWords(covered, grid) ?? `${covered.length} of the ${total} regions`);
  if (relation.length === 1) {
    return { words: `${place} as one group`, label: `group_of_${length}`, isWhole: false };
  }
  const overlapping = covered.length < relation.length * length ? 'overlapping ' : '';
  return {
    words: `the regions within each of ${relation.length} ${overlapping}groups of ${length} that cover ${place}`,
    label: `groups_of_${length}`,
    isWhole: false,
  };
}

/** A lone group is easier to place than to make from a rule. */
function loneGroup(group: Regions, grid: Grid): Reading | undefined {
  const place = placeWords(group, grid);
  const few = group.length <= MOST_LISTED && listOf(group.map((at) => placeWords([at], grid)!));
  if (place === '' || !(place ?? few)) return undefined;
  const words = `the regions ${place ? `of ${place}` : `at ${few}`}`;
  return { words, label: `group_of_${group.length}`, isWhole: false, cost: 0 };
}

/** Past this cost, a description is harder to follow than a count of the groups. */
const MOST_COST = 9;

/** The easiest true description of a relation on its own grid. */
export function relationMeaning(relation: Relation, grid: Grid): RelationMeaning {
  const lone = relation.length === 1 ? loneGroup(relation[0], grid) : undefined;
  let best = lone ?? { ...plainFacts(relation, grid), cost: MOST_COST };
  for (const shape of shapesLike(relation, grid)) {
    if (costOfShape(shape) >= best.cost) break;
    const reading = readAs(shape, relation, grid);
    if (reading && reading.cost < best.cost) best = reading;
  }
  return { words: best.words, label: best.label, isWhole: best.isWhole };
}
