// The words for a grid program's relations, which text and figures share.
import type { Relation } from '../dsl/index.js';
import type { Member, Settings } from '../population/index.js';
import { counted } from './snapshot.js';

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
