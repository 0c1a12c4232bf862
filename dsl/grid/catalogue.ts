// The smallest known ways to write things on one grid, and the look-ups in them.
import type { Grid, Relation } from '../graphs/graph.js';
import {
  addRegion,
  type Cover,
  enumerateCovers,
  enumerateInsides,
  enumerateWalks,
  type Inside,
  MOST_REGIONS,
  type Table,
} from './enumerate.js';
import { scramble } from './keys.js';
import { effectOf } from './machine.js';
import { checkGrid, moveTables } from './moves.js';
import { type Block, statement } from './statements.js';

export interface Catalogue {
  readonly grid: Grid;
  readonly moves: readonly string[];
  /** The shortest walk, by the name of its `to`. */
  readonly walks: ReadonlyMap<string, Block>;
  readonly insides: readonly Inside[];
  readonly covers: readonly Cover[];
  /** By a number of starts, the covers that have exactly so many, and those that have enough. */
  readonly exactly: readonly (readonly Cover[])[];
  readonly atLeast: readonly (readonly Cover[])[];
  /** By a set's bucket, the positions of the insides that may pick it, in ascending order. */
  readonly picking: readonly (readonly number[] | undefined)[];
}

/** Reading order: a group runs along a row first, and the loops around it run down first. */
const INSIDE_ORDER = ['right', 'down', 'mirror', 'flip', 'transpose', 'left', 'up'];
const COVER_ORDER = ['down', 'right', 'mirror', 'flip', 'transpose', 'up', 'left'];

const BUCKETS = 2 ** 16;

/** Small enough for V8 to hold unboxed. */
const hashAt = (table: Table, at: number): number =>
  scramble(scramble(table[2 * at]) + table[2 * at + 1]) >>> 2;

/** Whether the set has fewer than two regions, and so makes no group. */
function isSlight(table: Table, at: number): boolean {
  const [low, high] = [table[2 * at], table[2 * at + 1]];
  return low === 0 ? (high & (high - 1)) === 0 : high === 0 && (low & (low - 1)) === 0;
}

function indexOf(insides: readonly Inside[]): Catalogue['picking'] {
  const picking = Array<number[] | undefined>(BUCKETS).fill(undefined);
  insides.forEach(({ table }, position) => {
    for (let at = 0; at < table.length / 2; at++) {
      const bucket = (picking[hashAt(table, at) % BUCKETS] ??= []);
      if (bucket.at(-1) !== position) bucket.push(position);
    }
  });
  return picking;
}

const nameOf = (to: readonly number[]): string => String.fromCharCode(...to);

const catalogues = new Map<string, Catalogue>();

/** Built once a thread. It uses only the moves that `allows`. */
export function catalogueOf(grid: Grid, allows: (move: string) => boolean = () => true): Catalogue {
  checkGrid(grid, MOST_REGIONS);
  const moves = INSIDE_ORDER.filter(allows);
  const name = `${grid.rows} ${grid.columns} ${moves.join()}`;
  if (!catalogues.has(name)) {
    const walks = enumerateWalks(grid, moves);
    const insides = enumerateInsides(walks);
    const covers = enumerateCovers(enumerateWalks(grid, COVER_ORDER.filter(allows)));
    const counts = [...Array(MOST_REGIONS + 1).keys()];
    catalogues.set(name, {
      grid,
      moves,
      walks: new Map(walks.flat().map(({ to, block }) => [nameOf(to), block])),
      insides,
      covers,
      exactly: counts.map((count) => covers.filter(({ starts }) => starts.length === count)),
      atLeast: counts.map((count) => covers.filter(({ starts }) => starts.length >= count)),
      picking: indexOf(insides),
    });
  }
  return catalogues.get(name)!;
}

function tableOf(sets: readonly (readonly number[])[]): Table {
  const table = new Int32Array(2 * sets.length);
  sets.forEach((set, at) => set.forEach((region) => addRegion(table, at, region)));
  return table;
}

const picksOf = (inside: Block, grid: Grid): Table =>
  tableOf(moveTables(grid)[0].map((_, region) => effectOf(inside, grid, region).picked));

/** The groups to make, as sets, with an open-addressed index of them by hash. */
interface Target {
  readonly sets: Table;
  readonly count: number;
  /** One more than a set's position, or 0. */
  readonly slots: Uint8Array;
}

const SLOTS = 4 * MOST_REGIONS;

/** Nothing if there are more groups than regions to start them from. */
function targetOf(relations: readonly Relation[]): Target | undefined {
  const groups = ([] as Relation).concat(...relations);
  if (groups.length > MOST_REGIONS) return undefined;
  const sets = tableOf(groups);
  const slots = new Uint8Array(SLOTS);
  for (let at = 0; at < groups.length; at++) {
    let slot = hashAt(sets, at) % SLOTS;
    while (slots[slot] > 0) slot = (slot + 1) % SLOTS;
    slots[slot] = at + 1;
  }
  return { sets, count: groups.length, slots };
}

function positionIn({ sets, slots }: Target, table: Table, at: number): number {
  for (let slot = hashAt(table, at) % SLOTS; slots[slot] > 0; slot = (slot + 1) % SLOTS) {
    const own = 2 * (slots[slot] - 1);
    if (sets[own] === table[2 * at] && sets[own + 1] === table[2 * at + 1]) return own / 2;
  }
  return -1;
}

/** Reused by `cheapestCover`: for each group, the regions from which it is picked; then the barred. */
const sources: Table = new Int32Array(2 * (MOST_REGIONS + 1));

/** The first cover below a size that `suits`, on which an inside picks the target's groups and no others. */
function cheapestCover(
  covers: readonly Cover[],
  table: Table,
  target: Target,
  below: number,
  suits?: (cover: Cover) => boolean,
): Cover | undefined {
  const { count } = target;
  sources.fill(0, 0, 2 * count + 2);
  for (let at = 0, spare = table.length / 2 - count; at < table.length / 2; at++) {
    const position = positionIn(target, table, at);
    if (position >= 0) addRegion(sources, position, at);
    else if (--spare < 0) return undefined;
    else if (!isSlight(table, at)) addRegion(sources, count, at);
  }
  const meets = (low: number, high: number, at: number): boolean =>
    ((low & sources[2 * at]) | (high & sources[2 * at + 1])) !== 0;
  for (let at = 0; at < count; at++) if (!meets(-1, -1, at)) return undefined;
  const barredLow = sources[2 * count];
  const barredHigh = sources[2 * count + 1];
  for (const cover of covers) {
    const { size, low, high } = cover;
    if (size >= below) break;
    if ((low & barredLow) | (high & barredHigh)) continue;
    let met = 0;
    while (met < count && meets(low, high, met)) met++;
    if (met === count && (!suits || suits(cover))) return cover;
  }
  return undefined;
}

/** The smallest program of a listed cover and a listed inside that makes these groups, and `suits`. */
export function lookUp(
  catalogue: Catalogue,
  relations: readonly Relation[],
  suits?: (block: Block) => boolean,
): Block | undefined {
  const { insides, atLeast, picking } = catalogue;
  const target = targetOf(relations);
  if (!target) return undefined;
  // An inside must pick every group, so those that pick the rarest are enough to try.
  let candidates = picking[hashAt(target.sets, 0) % BUCKETS] ?? [];
  for (let at = 1; at < target.count && candidates.length > 0; at++) {
    const bucket = picking[hashAt(target.sets, at) % BUCKETS] ?? [];
    if (bucket.length < candidates.length) candidates = bucket;
  }
  const covers = atLeast[target.count];
  const leastCover = covers.length > 0 ? covers[0].size : Infinity;
  let best: Block | undefined;
  let bound = Infinity;
  for (const position of candidates) {
    const { block, size, table } = insides[position];
    if (size + leastCover >= bound) break;
    const whole = ({ around }: Cover): Block => around([statement('group', block)]);
    const cover = cheapestCover(
      covers,
      table,
      target,
      bound - size,
      suits && ((one) => suits(whole(one))),
    );
    if (!cover) continue;
    best = whole(cover);
    bound = size + cover.size;
  }
  return best;
}

/** The smallest listed cover below a size on which this inside makes these groups. */
export function coverFor(
  { atLeast, grid }: Catalogue,
  inside: Block,
  relations: readonly Relation[],
  below: number,
): Cover | undefined {
  const target = targetOf(relations);
  return target && cheapestCover(atLeast[target.count], picksOf(inside, grid), target, below);
}

/** The shortest listed walk that does what these moves do, if it is no longer. */
export function shortestWalk({ grid, walks }: Catalogue, moves: Block): Block {
  const tables = moveTables(grid);
  const to = moves.slice(1).reduce((from, { code }) => {
    const table = tables[code];
    return from.map((region) => table[region]);
  }, tables[moves[0].code]);
  const known = walks.get(nameOf(to));
  return known && known.length <= moves.length ? known : moves;
}

function areApart(table: Table, starts: readonly number[]): boolean {
  let low = 0;
  let high = 0;
  for (const at of starts) {
    if ((low & table[2 * at]) | (high & table[2 * at + 1])) return false;
    low |= table[2 * at];
    high |= table[2 * at + 1];
  }
  return true;
}

/** The smallest covers on which an inside picks every region exactly once. */
export function tilings({ exactly, grid }: Catalogue, inside: Block): Cover[] {
  const regions = grid.rows * grid.columns;
  const tiles = regions / effectOf(inside, grid, 0).picked.length;
  if (!Number.isInteger(tiles)) return [];
  const table = picksOf(inside, grid);
  const found: Cover[] = [];
  for (const cover of exactly[tiles]) {
    if (found.length > 0 && cover.size > found[0].size) break;
    if (areApart(table, cover.starts)) found.push(cover);
  }
  return found;
}
