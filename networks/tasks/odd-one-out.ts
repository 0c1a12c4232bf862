// Which panel is unlike the rest? An example is a column of panels. Each takes the last region in turn,
// with the others before it. Their order means nothing, so all that counts of a program is whether it
// compares that panel with the others, and whether it compares the others with one another.
import { range } from 'd3';
import type { Relation } from '../../dsl/index.js';
import { classes } from './classes.js';
import type { TaskKind } from './task.js';

/** Whether the relations join the last region to another, and whether they join two others. */
function joins(relations: readonly Relation[], regions: number): boolean[] {
  const groups = relations.flat();
  const hasLast = (group: readonly number[]): boolean => group.includes(regions - 1);
  return [groups.some(hasLast), groups.some((group) => group.length > 2 || !hasLast(group))];
}

const WORDS = [
  'each panel with the others',
  'the rest of the panels with one another, leaving out each in turn',
];

export const oddOneOut: TaskKind = {
  ...classes,
  hasCandidates: true,
  tiling: ({ rows, columns }) => ({ rows: rows * columns, columns: 1 }),
  arrangements: (regions) =>
    range(regions).map((odd) => [...range(regions).toSpliced(odd, 1), odd]),
  unordered(relations, regions) {
    const [others, joined] = [range(regions - 1), joins(relations, regions)];
    return [others.map((other) => [regions - 1, other]), [others]].filter((_, i) => joined[i]);
  },
  words: (relations, regions) => WORDS.filter((_, i) => joins(relations, regions)[i]),
};
