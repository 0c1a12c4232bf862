// Runs blocks on grids of several sizes, and keeps a description only if it holds on them all.
import type { Grid } from '../../graphs/graph.js';
import { effectOf, execute } from '../machine.js';
import { type Block, holds, spellingOf, statement } from '../statements.js';
import { type Motion, motionsBetween, moved } from './motion.js';
import { groupsFrom, sameSets } from './relation.js';
import {
  blockOf,
  nameOfSet,
  type Regions,
  regionsOf,
  type Shape,
  shapeAt,
  shapesLike,
} from './shape.js';

/** Descriptions are proposed on the first. */
export type Probes = readonly Grid[];

/** Each number up to 10 divides one of these sides, and is coprime to another. */
const SQUARES = [12, 10, 9, 8, 7].map((side) => ({ rows: side, columns: side }));
const OBLONG = { rows: 6, columns: 8 };

/** Wide enough that a long shift is not mistaken for a short one the other way. */
const WIDE = { rows: 31, columns: 31 };

/** A transpose is no symmetry of a grid that is not square, and a user's primitive may hold one. */
export const needsSquare = (block: Block): boolean =>
  holds(block, ({ op, own }) => op === 'transpose' || own !== undefined);

export function probesFor(block: Block, home: Grid): Probes {
  return [...SQUARES, OBLONG, home].filter(
    ({ rows, columns }) => rows === columns || !needsSquare(block),
  );
}

/** Where a block leaves the cursor, if that is one motion. */
export function motionOf(block: Block, probes: Probes): Motion | undefined {
  const moves = block.filter(({ own, code }) => own || code >= 0);
  const to = (grid: Grid, from: number): number => effectOf(moves, grid, from).cursor;
  return motionsBetween(WIDE, 0, to(WIDE, 0)).find((motion) =>
    probes.every((grid) => regionsOf(grid).every((at) => moved(motion, grid, at) === to(grid, at))),
  );
}

/** Works something out for a probe only when a description has passed the earlier ones. */
function onDemand<T>(measure: (grid: Grid) => T): (grid: Grid) => T {
  const known = new Map<Grid, T>();
  return (grid) => known.get(grid) ?? known.set(grid, measure(grid)).get(grid)!;
}

/** A block as long as the largest probe would pass for a row on them all, by wrapping. */
function sizeless(sets: readonly Regions[], grid: Grid, origins?: Regions): Shape[] {
  return shapesLike(sets, grid, origins).filter((shape) => {
    const block = blockOf(shape);
    return !block || (block.rows < grid.rows && block.columns < grid.columns);
  });
}

function measureShape(block: Block, probes: Probes): Shape | undefined {
  const picks = onDemand((grid) => regionsOf(grid).map((at) => effectOf(block, grid, at).picked));
  const [first] = probes;
  if (picks(first).some(({ length }) => length === 0)) return undefined;
  return sizeless(picks(first), first, regionsOf(first)).find((shape) =>
    probes.every((grid) =>
      picks(grid).every((set, at) => nameOfSet(set) === nameOfSet(shapeAt(shape, grid, at))),
    ),
  );
}

/** By probes and spelling. Most inventions share their loops, whose sets are the slowest to fit. */
const shapes = new Map<string, Shape | undefined>();

/** What a block picks, if that is one shape around the cursor. */
export function shapeOf(block: Block, probes: Probes): Shape | undefined {
  const name = JSON.stringify(probes) + spellingOf(block);
  if (!shapes.has(name)) shapes.set(name, measureShape(block, probes));
  return shapes.get(name);
}

function groupsOf(block: Block, grid: Grid): Map<string, Regions> {
  const groups = new Map<string, Regions>();
  execute(block, grid, (group) => {
    const name = nameOfSet(group);
    if (!groups.has(name)) groups.set(name, group);
    return true;
  });
  return groups;
}

/** Ways from the top left to regions of the other parities. */
const ELSEWHERE = [['right'], ['down'], ['down', 'right', 'right', 'right']].map((moves) =>
  moves.map((op) => statement(op)),
);

/** The shape that a block groups around every region, wherever the cursor starts. */
export function wholeShapeOf(block: Block, probes: Probes): Shape | undefined {
  const made = [[], ...ELSEWHERE].map((lead) =>
    onDemand((grid) => groupsOf([...lead, ...block], grid)),
  );
  const groups = [...made[0](probes[0]).values()];
  if (groups.length === 0) return undefined;
  return sizeless(groups, probes[0]).find((shape) =>
    probes.every((grid) => {
      const isMade = (set: Regions): boolean => set.length < 2 || made[0](grid).has(nameOfSet(set));
      // Most shapes fail at once, which is cheap to find out.
      if (!regionsOf(grid).every((at) => isMade(shapeAt(shape, grid, at)))) return false;
      const expected = groupsFrom(shape, grid);
      return made.every((on) => sameSets(expected, new Set(on(grid).keys())));
    }),
  );
}

/** Whether a block picks or makes a group from some region of some probe. */
export function actionsOf(block: Block, probes: Probes): { picks: boolean; groups: boolean } {
  const found = { picks: false, groups: false };
  const mayGroup = holds(block, ({ op, own }) => op === 'group' || own !== undefined);
  for (const grid of probes.slice(-3)) {
    for (const at of regionsOf(grid)) {
      const { picked, makesGroups } = effectOf(block, grid, at);
      found.picks ||= picked.length > 0;
      found.groups ||= makesGroups;
      if (found.groups || (found.picks && !mayGroup)) return found;
    }
  }
  return found;
}
