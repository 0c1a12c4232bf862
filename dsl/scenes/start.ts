// How a part comes to its groups' first objects.
import { type Block, isMove, type Statement } from '../grid/statements.js';

/** Whether it takes the cursor to objects, wherever that was before. */
export const isStart = ({ op }: Statement): boolean =>
  op === 'each' || op === 'most' || op === 'least';

/** The moves and loops that come before a part's first pick, in its group or around it. */
export function wayOf(block: Block): Block {
  const at = block.findIndex((each) => !isMove(each));
  if (at < 0) return block;
  const holder = block[at];
  const body = holder.bodies.at(-1);
  const loop = body && holder.op !== 'group' ? [holder] : [];
  return [...block.slice(0, at), ...loop, ...wayOf(body ?? [])];
}

/** What comes before such a second start can only decide whether there are any groups. */
export const startsTwice = (part: Block): boolean => wayOf(part).slice(1).some(isStart);
