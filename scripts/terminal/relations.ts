// A grid program's relations as text for people.
import { groupLetter, type Grid, type Relation } from '../../dsl/index.js';

/** The grid, with a dot for each region that has no mark. */
export function markedGrid(marks: ReadonlyMap<number, string>, { rows, columns }: Grid): string[] {
  const width = Math.max(1, ...[...marks.values()].map(({ length }) => length));
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) =>
      (marks.get(row * columns + column) ?? '.').padEnd(width),
    ).join(' '),
  );
}

/** The letter of each region of the groups at these places. */
export const lettersOf = (relation: Relation, places = [...relation.keys()]): Map<number, string> =>
  new Map(places.flatMap((i) => relation[i].map((region) => [region, groupLetter(i)])));

/** The grid with each region's group, or a list of the groups if some region is in two. */
function drawing(relation: Relation, grid: Grid): string[] {
  const letters = lettersOf(relation);
  if (letters.size < relation.flat().length) return relation.map((group) => group.join(' '));
  return markedGrid(letters, grid).map((line) => line.trimEnd());
}

/** As in "3 of 3": how many groups there are, and of how many regions. */
export const shapeOf = (relation: Relation): string =>
  `${relation.length} of ${relation[0].length}`;

export function describeRelation(relation: Relation, index: number, grid: Grid): string {
  const groups = relation.length === 1 ? '1 group' : `${relation.length} groups`;
  const title = `relation ${index + 1}: ${groups} of ${relation[0].length} regions`;
  return [title, ...drawing(relation, grid)].join('\n');
}
