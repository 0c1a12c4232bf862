// The smallest spelling of a relation can be an accident of the grid's size: on 4x4 alone,
// `(orbit (down transpose) ...)` happens to reach half the regions. A regular spelling keeps the
// relation's character on a grid twice as large, so it can be carried there, and compresses well.
import { least } from 'd3';
import type { Grid, Relation } from '../graphs/graph.js';
import { LimitError } from '../terms/limits.js';
import { type Catalogue, catalogueOf, lookUp } from './catalogue.js';
import { groupOf, makeTheSame, partOf } from './parts.js';
import { relationsOf } from './relations.js';
import { type Block, holds, holdsOwn, isMove, lengthOf, statement } from './statements.js';

/** These do the same wherever the cursor is. */
const STRAIGHT = ['right', 'left', 'down', 'up'];

/** Each look-up tries no more spellings than this. */
const MOST_TRIED = 200;

interface Character {
  readonly relations: number;
  /** The share of the regions that are in a group. */
  readonly reach: number;
  readonly areApart: boolean;
  /** Whether each relation's groups are shifted copies of one shape, with no wrapping. */
  readonly areAlike: boolean;
}

function characterOf(relations: readonly Relation[], { rows, columns }: Grid): Character {
  const shapeOf = (group: readonly number[]): string => {
    const sorted = group.toSorted((a, b) => a - b);
    const offset = (at: number): string =>
      `${at - sorted[0]}:${(at % columns) - (sorted[0] % columns)}`;
    return sorted.map(offset).join();
  };
  return {
    relations: relations.length,
    reach: new Set(relations.flat(2)).size / (rows * columns),
    areApart: relations.every((groups) => new Set(groups.flat()).size === groups.flat().length),
    areAlike: relations.every((groups) => new Set(groups.map(shapeOf)).size === 1),
  };
}

const keeps = (before: Character, after: Character): boolean =>
  after.relations === before.relations &&
  after.reach >= before.reach &&
  after.areApart >= before.areApart &&
  after.areAlike >= before.areAlike;

/** A regular spelling whose loops go straight, or the part as it is if none is known. */
export function regularSpelling(block: Block, catalogue: Catalogue): Block {
  const { grid } = catalogue;
  const part = partOf(block, grid);
  const character = characterOf(part.relations, grid);
  const larger = { rows: 2 * grid.rows, columns: 2 * grid.columns };
  function isRegular(other: Block): boolean {
    try {
      return keeps(character, characterOf(relationsOf(other, larger), larger));
    } catch (error) {
      if (error instanceof LimitError) return false;
      throw error;
    }
  }
  const loops = groupOf(block)?.around([]) ?? [];
  const bends = holds(loops, (each) => isMove(each) && !STRAIGHT.includes(each.op));
  if (holdsOwn(block) || (!bends && isRegular(block))) return block;

  // A catalogue lists one spelling of each thing, so those with straight moves need their own.
  const straight = catalogueOf(
    grid,
    (move) => STRAIGHT.includes(move) && catalogue.moves.includes(move),
  );
  const suits = (other: Block): boolean =>
    makeTheSame(part, partOf(other, grid)) && isRegular(other);
  const listed = [straight, { ...catalogue, atLeast: straight.atLeast }].map((source) => {
    let tried = 0;
    return lookUp(source, part.relations, (other) => tried++ < MOST_TRIED && suits(other));
  });
  const inside = groupOf(block)?.inside;
  const everywhere =
    inside && straight.atLeast[grid.rows * grid.columns][0]?.around([statement('group', inside)]);
  const found = [...listed, everywhere && suits(everywhere) ? everywhere : undefined];
  return (
    least(
      found.filter((one) => one !== undefined),
      lengthOf,
    ) ?? block
  );
}

/**
 * A part and, if its loops reach less of the grid `to` than of `from`, its group on every region. On a
 * small grid a part can leave out a group or two and lose nothing, but what it leaves out grows.
 */
export function widened(block: Block, from: Grid, to: Grid): Block[] {
  const [before, after] = [from, to].map(
    (grid) => characterOf(relationsOf(block, grid), grid).reach,
  );
  const inside = groupOf(block)?.inside;
  if (!inside || after >= before) return [block];
  const across = statement('orbit', [statement('right')], [statement('group', inside)]);
  return [block, [statement('orbit', [statement('down')], [across])]];
}
