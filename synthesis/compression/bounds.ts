// Upper bounds on what any completion of a partial abstraction saves.
import { BRANCH_COST, LEAF_COST, NONE } from './corpus.js';
import type { Corpus } from './corpus.js';
import type { PartialBody } from './partial.js';

/**
 * A node's spine goes down through the costlier child at each level. Spines merge as they descend,
 * so they form a forest with the corpus's leaves as its roots.
 */
export interface Spines {
  /** The nodes, each followed at once by all those whose spines pass through it. */
  readonly order: readonly number[];
  /** A node's place in `order`, and the place after the last of those that follow it so. */
  readonly start: Int32Array;
  readonly end: Int32Array;
}

export function findSpines({ left, right, cost }: Corpus): Spines {
  const below = left.map((fn, node) =>
    right[node] !== NONE && cost[right[node]] > cost[fn] ? right[node] : fn,
  );
  const size = new Int32Array(below.length).fill(1);
  for (let node = below.length - 1; node >= 0; node--) {
    if (below[node] !== NONE) size[below[node]] += size[node];
  }
  const [start, end] = [new Int32Array(below.length), new Int32Array(below.length)];
  const order = left.slice();
  let placed = 0;
  below.forEach((next, node) => {
    start[node] = next === NONE ? placed : end[next];
    if (next === NONE) placed += size[node];
    else end[next] += size[node];
    end[node] = start[node] + 1;
    order[start[node]] = node;
  });
  return { order, start, end };
}

/**
 * Counts overlapping matches once. The calls along one spine cannot save more than the topmost
 * costs, and a call can hold another only in an argument. The matches must be in the spines' order.
 */
export function overlapBound(corpus: Corpus, { start, end }: Spines, partial: PartialBody): number {
  const { cost, occurrences } = corpus;
  const { locations, gains, holes, parameters } = partial;
  const columns = holes.concat(parameters);
  const cheapestCall = LEAF_COST + parameters.length * (BRANCH_COST + LEAF_COST);
  // The matches on the present spine from the bottom up, and the most that the lowest n can save.
  const spine: number[] = [];
  const most = [0];
  let [height, total] = [0, 0];
  for (let i = 0; i < locations.length; i++) {
    const node = locations[i];
    if (gains[i] <= 0) continue;
    while (height > 0 && end[spine[height - 1]] <= start[node]) height--;
    let saved = gains[i];
    if (height > 0) {
      let room = 0;
      for (const { nodes } of columns) room = Math.max(room, cost[nodes[i]]);
      let inside = height;
      while (inside > 0 && cost[spine[inside - 1]] > room) inside--;
      saved = Math.max(most[height], Math.min(saved + most[inside], cost[node] - cheapestCall));
    }
    total += occurrences[node] * (saved - most[height]);
    spine[height++] = node;
    most[height] = saved;
  }
  return total;
}

/**
 * Holds once no parameter can be added. The arguments then decide the whole term that a call stands
 * for, so of the matches with the same arguments only one can last.
 */
export function argumentBound({ occurrences }: Corpus, partial: PartialBody): number {
  const { locations, gains, parameters } = partial;
  // A hash table of the best match so far. Where arguments collide, both matches count.
  const size = 1 << (33 - Math.clz32(locations.length));
  const best = new Array<number>(size).fill(NONE);
  let total = 0;
  for (let i = 0; i < locations.length; i++) {
    if (gains[i] <= 0) continue;
    let hash = 0;
    for (let p = 0; p < parameters.length; p++)
      hash = Math.imul(hash, 40_503) + parameters[p].nodes[i];
    const slot = hash & (size - 1);
    const rival = best[slot];
    let isRival = rival !== NONE;
    for (let p = 0; isRival && p < parameters.length; p++) {
      isRival = parameters[p].nodes[i] === parameters[p].nodes[rival];
    }
    const counted = isRival ? occurrences[locations[rival]] * gains[rival] : 0;
    const worth = occurrences[locations[i]] * gains[i];
    if (worth <= counted) continue;
    total += worth - counted;
    best[slot] = i;
  }
  return total;
}

/**
 * Holds once no parameter can be added. The costs of the arguments then decide the cost of the term
 * that a call stands for, so of the matches whose arguments cost alike only those of one cost can last.
 */
export function sizeBound({ cost, occurrences }: Corpus, partial: PartialBody): number {
  const { locations, gains, parameters } = partial;
  const root = newGroup();
  let total = 0;
  for (let i = 0; i < locations.length; i++) {
    if (gains[i] <= 0) continue;
    let alike = root;
    for (const { nodes } of parameters) alike = subgroup(alike, cost[nodes[i]]);
    const sized = subgroup(alike, cost[locations[i]]);
    sized.saved += occurrences[locations[i]] * gains[i];
    if (sized.saved <= alike.saved) continue;
    total += sized.saved - alike.saved;
    alike.saved = sized.saved;
  }
  return total;
}

interface Group {
  saved: number;
  byCost: Map<number, Group> | undefined;
}

const newGroup = (): Group => ({ saved: 0, byCost: undefined });

function subgroup(group: Group, cost: number): Group {
  let found = (group.byCost ??= new Map()).get(cost);
  if (!found) group.byCost.set(cost, (found = newGroup()));
  return found;
}
