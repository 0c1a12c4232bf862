// A grid program's relations as text for people.
import { groupLetter, type Grid, type Relation } from '../dsl/index.js';

/** The grid with each region's group, or a list of the groups if some region is in two. */
function drawing(relation: Relation, { rows, columns }: Grid): string[] {
  const labels = new Map(relation.flatMap((group, i) => group.map((at) => [at, groupLetter(i)])));
  if (labels.size < relation.flat().length) return relation.map((group) => group.join(' '));
  const width = groupLetter(relation.length - 1).length;
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) =>
      (labels.get(row * columns + column) ?? '.').padEnd(width),
    )
      .join(' ')
      .trimEnd(),
  );
}

/** As in "3 of 3": how many groups there are, and of how many regions. */
export const shapeOf = (relation: Relation): string =>
  `${relation.length} of ${relation[0].length}`;

export function describeRelation(relation: Relation, index: number, grid: Grid): string {
  const groups = relation.length === 1 ? '1 group' : `${relation.length} groups`;
  const title = `relation ${index + 1}: ${groups} of ${relation[0].length} regions`;
  return [title, ...drawing(relation, grid)].join('\n');
}
