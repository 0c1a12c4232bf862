// Makes a part smaller by local changes, for relations that the catalogue does not reach.
import { LimitError } from '../terms/limits.js';
import { type Catalogue, coverFor, shortestWalk } from './catalogue.js';
import { groupKey } from './keys.js';
import { execute } from './machine.js';
import { groupOf, makeTheSame, type Part, partOf } from './parts.js';
import {
  type Block,
  holdsOwn,
  isMove,
  lengthOf,
  placesOf,
  statement,
  withBodies,
} from './statements.js';

/** The block with the shortest spelling of each run of moves. */
function withShortWalks(block: Block, catalogue: Catalogue): Block {
  const end = block.findIndex((each) => !isMove(each));
  const moves = end < 0 ? block : block.slice(0, end);
  const walk = moves.length > 1 ? shortestWalk(catalogue, moves) : moves;
  if (end < 0) return walk;
  const bodies = block[end].bodies.map((body) => withShortWalks(body, catalogue));
  const rest = withShortWalks(block.slice(end + 1), catalogue);
  return [...walk, withBodies(block[end], bodies), ...rest];
}

/** The first program that `suits` among those with a statement left out, or a loop opened. */
export function shortened(program: Block, suits: (block: Block) => boolean): Block | undefined {
  for (const { block, replace } of placesOf(program)) {
    for (let at = 0; at < block.length; at++) {
      const { op, bodies } = block[at];
      for (const instead of bodies.length > 0 && op !== 'group' ? [[], bodies.at(-1)!] : [[]]) {
        const candidate = replace(block.toSpliced(at, 1, ...instead));
        if (suits(candidate)) return candidate;
      }
    }
  }
  return undefined;
}

/** A program for the same relations that is no larger, and that this would leave as it is. */
export function shrink(part: Part, catalogue: Catalogue): Block {
  const { grid } = catalogue;
  const wanted = new Set<number>();
  for (const relation of part.relations) for (const group of relation) wanted.add(groupKey(group));
  const hasOwn = holdsOwn(part.block);

  function suits(block: Block): boolean {
    const made = new Set<number>();
    try {
      // Most candidates go wrong at their first group, and are stopped there.
      const keptTo = execute(block, grid, (group) => {
        const key = groupKey(group);
        made.add(key);
        return wanted.has(key);
      });
      if (!keptTo || made.size < wanted.size) return false;
      return !hasOwn || makeTheSame(part, partOf(block, grid));
    } catch (error) {
      if (error instanceof LimitError) return false;
      throw error;
    }
  }

  function withLeastCover(block: Block): Block {
    const inside = groupOf(block)?.inside;
    const cover =
      inside && coverFor(catalogue, inside, part.relations, lengthOf(block) - lengthOf(inside));
    const covered = cover?.around([statement('group', inside!)]);
    return covered && (!hasOwn || suits(covered)) ? covered : block;
  }

  for (let { block } = part; ;) {
    const settled = withShortWalks(withLeastCover(block), catalogue);
    block = settled;
    for (let next; (next = shortened(block, suits));) block = next;
    if (block === settled) return block;
  }
}
