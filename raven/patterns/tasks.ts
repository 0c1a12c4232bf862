/** The pattern tasks: which rule governs which attribute, and on what grids. */
import { range } from 'd3';
import type { Grid } from '../images/picture.js';
import { levelValues, type ShapeAttribute, shapeAttributes } from '../puzzles/puzzle.js';
import { groupsOf, type PatternRule, patternRules as rules } from './rules.js';

const MAX_SIDE = 16;

interface Definition extends Partial<Readonly<Record<ShapeAttribute, PatternRule>>> {
  readonly side: number;
}

const main = {
  rows: { side: 4, color: rules.rows },
  diagonals: { side: 5, type: rules.diagonals },
  mirror: { side: 6, size: rules.mirror },
  'half-turn': { side: 5, color: rules.halfTurn },
  blocks: { side: 6, type: rules.blocks },
  'half-shift': { side: 6, color: rules.halfWidth },
  'latin-square': { side: 4, type: rules.latin },
  sudoku: { side: 4, color: rules.sudoku },
  'mirror-shift-transpose': {
    side: 6,
    type: rules.mirror,
    size: rules.halfHeight,
    color: rules.transpose,
  },
  'flip-turn-shift': { side: 6, type: rules.flip, size: rules.halfTurn, color: rules.halfWidth },
  'blocks-transpose-flip': {
    side: 6,
    type: rules.blocks,
    size: rules.transpose,
    color: rules.flip,
  },
} satisfies Record<string, Definition>;

/** The default curriculum never sees these: other symmetries, and other combinations. */
const leaveOut = {
  'quarter-turn': { side: 6, color: rules.quarterTurn },
  'anti-transpose': { side: 5, type: rules.antiTranspose },
  glide: { side: 6, size: rules.glide },
  'turn-blocks-mirror': { side: 6, type: rules.halfTurn, size: rules.blocks, color: rules.mirror },
  'shift-flip-diagonals': {
    side: 6,
    type: rules.halfWidth,
    size: rules.flip,
    color: rules.diagonals,
  },
  'glide-quarter-anti': {
    side: 6,
    type: rules.glide,
    size: rules.quarterTurn,
    color: rules.antiTranspose,
  },
} satisfies Record<string, Definition>;

const definitions = { ...main, ...leaveOut };

export type PatternTask = keyof typeof definitions;
export const patternTasks = Object.keys(main) as readonly PatternTask[];
export const leaveOutTasks = Object.keys(leaveOut) as readonly PatternTask[];
export const allPatternTasks = [...patternTasks, ...leaveOutTasks] as const;

/** The levels that each attribute can take. Level 0 of type is no shape. */
export const patternLevels: Readonly<Record<ShapeAttribute, readonly number[]>> = {
  type: range(1, levelValues.type.length),
  size: range(levelValues.size.length),
  color: range(levelValues.color.length),
};

/** A rule laid on a grid. */
export interface Constraint extends Pick<PatternRule, 'values'> {
  readonly attribute: ShapeAttribute;
  readonly groups: readonly (readonly number[])[];
}

/** A task laid on a grid. */
export interface Pattern {
  readonly task: PatternTask;
  readonly grid: Grid;
  readonly constraints: readonly Constraint[];
}

export function isPatternTask(task: string | undefined): task is PatternTask {
  return allPatternTasks.some((name) => name === task);
}

/** The grid that a task is drawn on unless another is asked for. */
export function patternGrid(task: PatternTask): Grid {
  const { side } = definitions[task];
  return { rows: side, columns: side };
}

/** What a grid lacks for a rule to be both kept and broken on it. */
function lackOf(rule: PatternRule, attribute: ShapeAttribute, grid: Grid): string | undefined {
  if (rule.need?.isMet(grid) === false) return rule.need.words;
  const { length: levels } = patternLevels[attribute];
  if (rule.values === 'different' && Math.max(grid.rows, grid.columns) > levels) {
    return `at most ${levels} cells a side, as ${attribute} has only ${levels} values`;
  }
  const groups = groupsOf(rule, grid);
  const canBreak = groups.length > 1 && groups.some((cells) => cells.length > 1);
  return canBreak ? undefined : 'more cells, or no swap of two can break its rule';
}

/** Refuses a grid that the task's rules do not allow. */
export function patternOf(task: PatternTask, asked?: Grid): Pattern {
  if (!isPatternTask(task)) {
    throw new Error(
      `"${task}" is not a pattern task. Choose one of ${allPatternTasks.join(', ')}.`,
    );
  }
  const definition: Definition = definitions[task];
  const grid = asked ?? patternGrid(task);
  const refusal = (lack: string): Error =>
    new Error(
      `${task} cannot be drawn on a ${grid.rows}x${grid.columns} grid: it needs ${lack}. ` +
        `Give another grid, such as ${definition.side}x${definition.side}.`,
    );
  const fits = (side: number): boolean => Number.isInteger(side) && side >= 1 && side <= MAX_SIDE;
  if (!fits(grid.rows) || !fits(grid.columns)) throw refusal(`1 to ${MAX_SIDE} cells a side`);
  const constraints = shapeAttributes.flatMap((attribute) => {
    const rule = definition[attribute];
    if (rule === undefined) return [];
    const lack = lackOf(rule, attribute, grid);
    if (lack !== undefined) throw refusal(lack);
    return { attribute, values: rule.values, groups: groupsOf(rule, grid) };
  });
  return { task, grid, constraints };
}
