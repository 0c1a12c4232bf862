// An estimate of how far the machine is from joining its next pair, by one way of laying its graph in
// the target. Without it, search would not find a distant node with which to close a cycle.
import type { MachineState } from '../../../dsl/index.js';
import type { Laid } from './fit.js';

/** Crossing an edge takes a move, and a turn or two. */
const CROSSING = 2.5;

/** An open cycle must be closed one day, so it goes before a new node that is this much nearer. */
const URGENCY = 3.5;

/** The estimate leaves out the turn to a free port, and is scaled up for that. */
const SCALE = 1.3;

export function stepsToPair(state: MachineState, { fit, ids }: Laid): number {
  if (!fit.outlook) return 0;
  const { distances, open, growing } = fit.outlook();
  if (open.length + growing.length === 0) return 0;
  // The steps until each node is on top of the stack, by popping alone.
  const pops = ids.map(() => Infinity);
  for (let link = state.stack, depth = 0; link; link = link.below, depth++) {
    const node = ids.indexOf(link.top);
    if (node >= 0 && depth < pops[node]) pops[node] = depth;
  }
  let least = 2 * ids.length;
  if (state.loose) {
    for (const node of growing) least = Math.min(least, pops[node] + 1);
    return SCALE * least;
  }
  const away = distances[ids.indexOf(state.cursor)];
  for (const node of growing) least = Math.min(least, pops[node] + 2, CROSSING * away[node] + 3);
  for (const [top, other] of open) {
    const walking = CROSSING * (away[top] + distances[top][other]) + 1;
    least = Math.min(least, Math.min(pops[top] + CROSSING * away[other], walking) + 1 - URGENCY);
  }
  return SCALE * least;
}
