import fc from 'fast-check';
import { parseProgram, runProgram, statement, termOf } from '../index.js';

export const ROWS = '(orbit down (group (orbit right pick)))';
export const MIRROR = '(orbit down (orbit right (group (orbit mirror pick))))';
export const DIAGONALS = '(orbit right (group (orbit (down right) pick)))';
export const BLOCKS =
  '(orbit (down down) (orbit (right right) (group (pick (right (pick (down (pick (left pick)))))))))';

export const square = (side: number) => ({ rows: side, columns: side });

export const relationsOf = (text: string, grid = square(3), library?) =>
  runProgram(parseProgram(text, library), { grid }).graph.relations;

/** Relations as sorted text, with no use of the keys that are under test. */
export const asSets = (relations) =>
  relations
    .map((relation) =>
      relation
        .map((group) => group.toSorted((a, b) => a - b).join())
        .sort()
        .join(' '),
    )
    .sort();

const move = fc
  .constantFrom(...'right left down up mirror flip transpose'.split(' '))
  .map((name) => statement(name));
const pick = fc.constant(statement('pick'));

/** Any block, with picks, groups and orbits in any place, whether or not they do anything there. */
function anyBlock(depth: number) {
  if (depth === 0) return fc.array(fc.oneof(move, pick), { minLength: 1, maxLength: 4 });
  const inner = anyBlock(depth - 1);
  const step = fc.oneof(fc.array(move, { maxLength: 2 }), anyBlock(0));
  const group = inner.map((body) => statement('group', body));
  const orbit = fc.tuple(step, inner).map((bodies) => statement('orbit', ...bodies));
  return fc.array(fc.oneof(move, pick, group, orbit, orbit), { minLength: 1, maxLength: 3 });
}

export const anyGridProgram = fc
  .tuple(anyBlock(3), anyBlock(1))
  .map(([block, last]) => termOf([...block, statement('group', last)]));
