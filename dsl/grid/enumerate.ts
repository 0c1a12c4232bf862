// Bottom-up enumeration with observational equivalence (Udupa et al., PLDI 2013): of the blocks that
// do the same on a grid, only the first and smallest is kept. The order within a size is therefore
// what decides spelling, and no more than that.
import type { Grid } from '../graphs/graph.js';
import { scramble } from './keys.js';
import { moveTables } from './moves.js';
import { type Block, statement } from './statements.js';

/** A set of regions is two words of bits. */
export const MOST_REGIONS = 64;

/** For each region, a set of regions: its low word at twice the region, and then its high word. */
export type Table = Int32Array;

/** A run of moves, and where it leads from each region. */
export interface Walk {
  readonly block: Block;
  readonly to: readonly number[];
}

/** The body of a group, and what it picks from each region. */
export interface Inside {
  readonly block: Block;
  readonly size: number;
  readonly table: Table;
}

/** The moves and loops around a group, and the regions on which they start it, in order and as a set. */
export interface Cover {
  readonly around: (inner: Block) => Block;
  readonly size: number;
  readonly starts: readonly number[];
  readonly low: number;
  readonly high: number;
}

/** The walks of 8x8 number 512. Where `transpose` loses regions they can be far more. */
const ENOUGH_WALKS = 600;
const LARGEST_INSIDE = 7;
const LARGEST_COVER = 8;

/** A size with more covers than this is the last. No square grid gets there sooner. */
const ENOUGH_COVERS = 5000;

export function addRegion(table: Table, at: number, region: number): void {
  table[2 * at + (region >> 5)] |= 1 << region;
}

function addSet(table: Table, at: number, source: Table, from: number): void {
  table[2 * at] |= source[2 * from];
  table[2 * at + 1] |= source[2 * from + 1];
}

/** By length, the shortest walk for each way to map the regions. Earlier moves are preferred. */
export function enumerateWalks(grid: Grid, moves: readonly string[]): Walk[][] {
  const tables = moveTables(grid);
  const statements = moves.map((move) => statement(move));
  const stay = Array.from({ length: grid.rows * grid.columns }, (_, region) => region);
  const seen = new Set([stay.join()]);
  const levels: Walk[][] = [[{ block: [], to: stay }]];
  while (seen.size < ENOUGH_WALKS && levels.at(-1)!.length > 0) {
    const longer = levels.at(-1)!.flatMap((walk) =>
      statements.flatMap((move) => {
        const table = tables[move.code];
        const to = walk.to.map((region) => table[region]);
        const isNew = seen.size < seen.add(to.join()).size;
        return isNew ? [{ block: [...walk.block, move], to }] : [];
      }),
    );
    levels.push(longer);
  }
  return levels;
}

const orbitCache = new WeakMap<Walk, number[][]>();

/** From each region, the regions that an orbit by this walk visits. */
function orbitsOf(walk: Walk): number[][] {
  if (!orbitCache.has(walk)) {
    const orbits = walk.to.map((_, region) => {
      const met: number[] = [];
      for (; !met.includes(region); region = walk.to[region]) met.push(region);
      return met;
    });
    orbitCache.set(walk, orbits);
  }
  return orbitCache.get(walk)!;
}

/** A rare collision loses a block, and never gives a wrong one. */
function hashOf(table: Table): number {
  let [low, high] = [1, 2];
  for (const word of table) {
    low = scramble(low ^ word);
    high = (Math.imul(high, 0x01000193) + low) | 0;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/**
 * The smallest first: all insides up to `LARGEST_INSIDE`, and beyond it each walk's orbit and pair.
 * None begins with a move, which would cost the same at the end of the cover.
 */
export function enumerateInsides(walks: readonly Walk[][]): Inside[] {
  const regions = walks[0][0].to.length;
  const pick = statement('pick');
  const seen = new Set<number>();
  const levels: Inside[][] = [];
  const loops: Inside[][] = [];
  const scratch: Table = new Int32Array(2 * regions);

  /** Keeps what `scratch` holds, if it is new. */
  function offer(size: number, block: () => Block): void {
    if (seen.size < seen.add(hashOf(scratch)).size) {
      (levels[size] ??= []).push({ block: block(), size, table: scratch.slice() });
    }
    scratch.fill(0);
  }
  function offerOrbit(size: number, walk: Walk, body: Inside): void {
    orbitsOf(walk).forEach((met, at) => met.forEach((to) => addSet(scratch, at, body.table, to)));
    offer(size, () => [statement('orbit', walk.block, body.block)]);
  }
  /** `first` must leave the cursor where it was. */
  function offerSequence(size: number, first: Inside | undefined, walk: Walk, rest: Inside): void {
    if (first) scratch.set(first.table);
    for (let at = 0; at < regions; at++) addSet(scratch, at, rest.table, walk.to[at]);
    offer(size, () => [...(first?.block ?? []), ...walk.block, ...rest.block]);
  }

  for (let region = 0; region < regions; region++) addRegion(scratch, region, region);
  offer(1, () => [pick]);
  const [[stay], moves] = walks;
  const [single] = (loops[1] = levels[1]);
  const at = (list: readonly Inside[][], size: number): Inside[] => list[size] ?? [];

  for (let size = 2; size <= LARGEST_INSIDE; size++) {
    for (let length = size - 2; length >= 1; length--) {
      for (const walk of walks[length] ?? []) {
        for (const body of at(levels, size - 1 - length)) offerOrbit(size, walk, body);
      }
    }
    loops[size] = [...at(levels, size)];
    for (let lead = 1; lead < size; lead++) {
      for (const first of at(loops, lead)) {
        for (const rest of at(levels, size - lead)) offerSequence(size, first, stay, rest);
      }
    }
    for (const move of size < LARGEST_INSIDE ? moves : []) {
      for (const rest of at(levels, size - 1)) offerSequence(size, undefined, move, rest);
    }
  }
  for (const walk of walks.slice(LARGEST_INSIDE - 1).flat()) {
    offerOrbit(walk.block.length + 2, walk, single);
    offerSequence(walk.block.length + 2, single, walk, single);
  }
  return levels.flat().filter(({ block: [{ op }] }) => op === 'pick' || op === 'orbit');
}

const ascends = (starts: readonly number[]): boolean =>
  starts.every((start, at) => at === 0 || start > starts[at - 1]);

/**
 * The smallest first, a cover for each set of starts that one up to `LARGEST_COVER` has. Of equals,
 * one that goes in reading order is preferred.
 */
export function enumerateCovers(walks: readonly Walk[][]): Cover[] {
  const levels: Cover[][] = [[{ around: (inner) => inner, size: 0, starts: [0], low: 1, high: 0 }]];
  /** By its high word and its low one, where in its level a set's cover is. */
  const seen = new Map<number, Map<number, [size: number, at: number]>>();
  seen.set(0, new Map([[1, [0, 0]]]));
  const set: Table = new Int32Array(2);

  /** `leadsTo` gives the regions that `wrap` visits from each start of `outer`. */
  function offer(size: number, outer: Cover, leadsTo: number[][], wrap: Cover['around']): void {
    const starts: number[] = [];
    set[0] = set[1] = 0;
    for (const start of outer.starts) {
      for (const region of leadsTo[start]) {
        if (!((set[region >> 5] >>> region) & 1)) starts.push(region);
        addRegion(set, 0, region);
      }
    }
    const [low, high] = [set[0], set[1]];
    if (!seen.has(high)) seen.set(high, new Map());
    const lows = seen.get(high)!;
    if (!lows.has(low)) lows.set(low, [size, levels[size].length]);
    const [least, at] = lows.get(low)!;
    const rival: Cover | undefined = levels[least][at];
    if (least < size || (rival && (!ascends(starts) || ascends(rival.starts)))) return;
    levels[size][at] = { around: (inner) => outer.around(wrap(inner)), size, starts, low, high };
  }

  const moves = walks[1].map(({ block, to }) => ({ block, leadsTo: to.map((region) => [region]) }));
  for (let size = 1; size <= LARGEST_COVER; size++) {
    levels[size] = [];
    // Loops by single moves read best, so the shortest step comes first.
    for (let length = 1; length < size; length++) {
      for (const outer of levels[size - 1 - length]) {
        for (const walk of walks[length] ?? []) {
          offer(size, outer, orbitsOf(walk), (inner) => [statement('orbit', walk.block, inner)]);
        }
      }
    }
    for (const outer of levels[size - 1]) {
      for (const { block, leadsTo } of moves) {
        offer(size, outer, leadsTo, (inner) => [...block, ...inner]);
      }
    }
    if (levels[size].length > ENOUGH_COVERS) break;
  }
  return levels.flat();
}
