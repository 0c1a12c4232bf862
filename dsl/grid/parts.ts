// A program as independent parts, one for each statement that makes groups.
import type { Grid, Relation } from '../graphs/graph.js';
import { keyOfRelations, relationKey } from './keys.js';
import { relationsByMaker, relationsOf } from './relations.js';
import {
  type Block,
  holds,
  holdsOwn,
  isMove,
  type Statement,
  statement,
  withBodies,
} from './statements.js';

/** A program that runs from the top left region, with the relations that it makes. */
export interface Part {
  readonly block: Block;
  readonly relations: readonly Relation[];
  /** One for each relation. */
  readonly keys: readonly string[];
}

const partFrom = (block: Block, relations: readonly Relation[]): Part => ({
  block,
  relations,
  keys: relations.map(relationKey),
});

export const partOf = (block: Block, grid: Grid): Part => partFrom(block, relationsOf(block, grid));

export const keyOfParts = (parts: readonly Pick<Part, 'keys'>[]): string =>
  keyOfRelations(parts.length === 1 ? parts[0].keys : parts.flatMap(({ keys }) => keys));

export const makeTheSame = (a: Part, b: Part): boolean =>
  a.keys.length === b.keys.length && a.keys.every((key) => b.keys.includes(key));

const withoutGroups = (block: Block): Block =>
  block
    .filter(({ op }) => op !== 'group')
    .map((each) => withBodies(each, each.bodies.map(withoutGroups)));

/** The maker, with only the moves and loops that lead to it. */
export function slice(
  block: Block,
  maker: Statement,
  isMaker: (each: Statement) => boolean,
): Block {
  const at = block.findIndex((each) => holds([each], (inner) => inner === maker));
  if (at < 0) return block;
  const lead = block
    .slice(0, at)
    .filter((each) => isMove(each) || (each.own && !holds([each], isMaker)));
  const holder = block[at];
  if (holder === maker) return [...lead, withBodies(maker, maker.bodies.map(withoutGroups))];
  const bodies = holder.bodies.map((body) => slice(body, maker, isMaker));
  const runsOnce = !holder.own && (holder.op === 'group' || bodies[0].length === 0);
  return [...lead, ...(runsOnce ? bodies.at(-1)! : [withBodies(holder, bodies)])];
}

/** Whether slicing would change nothing, as for most of what search proposes. */
function isLone(block: Block): boolean {
  const last = block.at(-1)!;
  if (!block.every((each) => each === last || isMove(each)) || last.own) return false;
  const [first, second] = last.bodies;
  if (last.op === 'group') return !holds(first, ({ op }) => op === 'group');
  return last.op === 'orbit' && first.length > 0 && second.length > 0 && isLone(second);
}

/** A user's primitive can tie its groups to other statements, and then the whole is one part. */
export function partsOf(program: Block, grid: Grid): Part[] {
  const made = relationsByMaker(program, grid);
  const parts: Part[] = [];
  made.forEach((relations, maker) => {
    const block = isLone(program) ? program : slice(program, maker, (each) => made.has(each));
    parts.push(partFrom(block, relations));
  });
  const areApart =
    !holdsOwn(program) || parts.every((part) => makeTheSame(part, partOf(part.block, grid)));
  return areApart ? parts : [partOf(program, grid)];
}

/** Whether the cursor is sure to end where it began. */
export const returns = (block: Block): boolean =>
  block.every(({ own, bodies }) => !own && bodies.length > 0);

/** The parts in turn, each from the top left region. An orbit that stays put undoes their moves. */
export const sequenceOf = (blocks: readonly Block[]): Block =>
  blocks.flatMap((block, at) =>
    returns(block) || at === blocks.length - 1 ? block : [statement('orbit', [], block)],
  );

/** The group of a part that has one, with the way to put other statements in its place. */
export function groupOf(
  block: Block,
): { inside: Block; around: (inner: Block) => Block } | undefined {
  const at = block.findLastIndex((each) => holds([each], ({ op }) => op === 'group'));
  if (at < 0) return undefined;
  const holder = block[at];
  if (holder.op === 'group') {
    return { inside: holder.bodies[0], around: (inner) => block.toSpliced(at, 1, ...inner) };
  }
  const within = groupOf(holder.bodies.at(-1)!);
  const around = (inner: Block): Block =>
    block.with(at, withBodies(holder, holder.bodies.with(-1, within!.around(inner))));
  return within && { inside: within.inside, around };
}
