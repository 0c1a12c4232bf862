/** The cells of a pattern task's images. */
import { least, max, range } from 'd3';
import seedrandom from 'seedrandom';
import { levelValues, type Shape, type ShapeAttribute } from '../puzzles/puzzle.js';
import { pick, type Random, shuffled } from '../puzzles/random.js';
import { type Constraint, type Pattern, patternLevels } from './tasks.js';

/** A shape for each cell, in reading order. */
export type Cells = readonly Shape[];

const ANGLES = range(levelValues.angle.length);

function holds({ values, groups }: Constraint, levels: readonly number[]): boolean {
  return groups.every(
    (cells) =>
      new Set(cells.map((cell) => levels[cell])).size === (values === 'equal' ? 1 : cells.length),
  );
}

function equalLevels(random: Random, constraint: Constraint): number[] {
  const { attribute, groups } = constraint;
  const levels: number[] = [];
  for (const cells of groups) {
    const level = pick(random, patternLevels[attribute]);
    for (const cell of cells) levels[cell] = level;
  }
  // No swap could break a grid of one value, so such a grid would give a yes away.
  return new Set(levels).size > 1 ? levels : equalLevels(random, constraint);
}

/** Fills the grid from as few values as will do, backtracking from the tightest cell. */
function differentLevels(random: Random, { attribute, groups }: Constraint): number[] {
  const count = max(groups, (cells) => cells.length);
  const palette = shuffled(random, patternLevels[attribute]).slice(0, count);
  const cells = range(max(groups.flat())! + 1);
  const rivals = cells.map((cell) => groups.filter((group) => group.includes(cell)).flat());
  const levels: (number | undefined)[] = [];
  const free = (cell: number): number[] =>
    palette.filter((level) => rivals[cell].every((rival) => levels[rival] !== level));
  function fill(): boolean {
    const open = cells.filter((cell) => levels[cell] === undefined);
    const next = least(open, (cell) => free(cell).length);
    if (next === undefined) return true;
    for (const level of shuffled(random, free(next))) {
      levels[next] = level;
      if (fill()) return true;
    }
    levels[next] = undefined;
    return false;
  }
  fill();
  return levels as number[];
}

/** The same values, with two of them swapped so that the rule no longer holds. */
function broken(random: Random, constraint: Constraint, levels: readonly number[]): number[] {
  const cells = range(levels.length);
  for (;;) {
    const [one, other] = [pick(random, cells), pick(random, cells)];
    const swapped = levels.with(one, levels[other]).with(other, levels[one]);
    if (!holds(constraint, swapped)) return swapped;
  }
}

/** A grid that keeps every rule, and the same grid with one of its rules broken. */
export function samplePair(
  random: Random,
  { grid, constraints }: Pattern,
): Record<'yes' | 'no', Cells> {
  const cells = range(grid.rows * grid.columns);
  const levelsOf = (attribute: ShapeAttribute): number[] => {
    const constraint = constraints.find((found) => found.attribute === attribute);
    if (constraint === undefined) return cells.map(() => pick(random, patternLevels[attribute]));
    return (constraint.values === 'equal' ? equalLevels : differentLevels)(random, constraint);
  };
  const levels = { type: levelsOf('type'), size: levelsOf('size'), color: levelsOf('color') };
  const yes = cells.map((cell) => ({
    slot: 0,
    type: levels.type[cell],
    size: levels.size[cell],
    color: levels.color[cell],
    angle: pick(random, ANGLES),
  }));
  const victim = pick(random, constraints);
  const swapped = broken(random, victim, levels[victim.attribute]);
  return { yes, no: yes.map((shape, cell) => ({ ...shape, [victim.attribute]: swapped[cell] })) };
}

/**
 * Labels alternate within each run of six, which balances any start of the images, and of every
 * third one as a split takes them. Each run starts at random, so that a label has no fixed period.
 */
export function isYes(seed: number, index: number): boolean {
  const first = seedrandom(`${seed}/pattern/labels/${Math.floor(index / 6)}`)() < 0.5;
  return first === (index % 2 === 0);
}

export interface PatternImage {
  readonly name: string;
  readonly yes: boolean;
  readonly cells: Cells;
}

/** Image number `index` of a seed. No two images come from one pair, so none gives another away. */
export function generatePattern(pattern: Pattern, seed: number, index: number): PatternImage {
  const yes = isYes(seed, index);
  const pair = samplePair(seedrandom(`${seed}/pattern/${pattern.task}/${index}`), pattern);
  return {
    name: `pattern_${String(index).padStart(6, '0')}`,
    yes,
    cells: yes ? pair.yes : pair.no,
  };
}
