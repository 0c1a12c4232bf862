// The words for a grid program's relations, which text and figures share.
import { counted, type Example, type Relation } from '../../dsl/index.js';
import type { Member, Settings } from '../../population/index.js';

/** As in "3 groups of 3". */
export const groupCount = (relation: Relation): string =>
  `${counted(relation.length, 'group')} of ${relation[0].length}`;

/** As in "objects, chosen on the training set". */
export function describeEncoder(
  { relational }: Settings,
  { encoder }: Pick<Member, 'encoder'>,
): string | undefined {
  const how = relational.encoder === 'auto' ? 'chosen on the training set' : 'as set';
  return encoder && `${encoder}, ${how}`;
}

/** Overlapping groups cannot be told apart on one grid, so each goes to the first part it fits. */
export function partsApart(relation: Relation): number[][] {
  const parts: { groups: number[]; taken: Set<number> }[] = [];
  relation.forEach((group, i) => {
    let part = parts.find(({ taken }) => !group.some((region) => taken.has(region)));
    if (!part) parts.push((part = { groups: [], taken: new Set() }));
    part.groups.push(i);
    for (const region of group) part.taken.add(region);
  });
  return parts.map(({ groups }) => groups);
}

/** As in "With STEP = right, it makes these groups on a 4x4 grid (key)". */
export function exampleCaption({ kind, given, grid }: Example, key?: string): string {
  const does = {
    groups: 'makes these groups',
    picks: 'picks these regions',
    moves: 'moves the cursor like this',
  }[kind];
  const subject = given.length > 0 ? `With ${given.join(' and ')}, it` : 'It';
  return `${subject} ${does} on a ${grid.rows}x${grid.columns} grid${key ? ` (${key})` : ''}`;
}
