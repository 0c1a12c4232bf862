// What the two drawings of relations share: the lines that join a group, and the numbers behind them.
import { pairs } from 'd3';
import { type Relation, groupLetter } from '../../dsl/index.js';
import type { Figure } from './canvas.js';
import { arcBetween, arcPath, distance, type Position } from './geometry.js';

const divisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : divisor(b, a % b));

/**
 * A path through each group's regions, in their order. A link that would run through another region's
 * point bends by a share of its length, so that links along one line stay apart.
 */
export function linkPath(
  groups: Relation,
  columns: number,
  pointOf: (region: number) => Position,
  bend: number,
): string {
  const link = (ends: readonly number[]): string => {
    const [a, b] = ends.toSorted((x, y) => x - y);
    const [down, across] = [
      Math.floor(b / columns) - Math.floor(a / columns),
      (b % columns) - (a % columns),
    ];
    const [from, to] = [pointOf(a), pointOf(b)];
    const side = divisor(down, across) === 1 ? 0 : across === 0 ? -bend : bend;
    return arcPath(arcBetween(from, to, side * distance(from, to)));
  };
  return groups.flatMap((group) => pairs(group).map(link)).join('');
}

/** A row for each region of each group. */
export const relationTable = (relations: readonly Relation[]): Figure['table'] => [
  ['relation', 'group', 'place', 'region'],
  ...relations.flatMap((relation, i) =>
    relation.flatMap((group, j) =>
      group.map((region, place) => [i + 1, groupLetter(j), place, region]),
    ),
  ),
];
