import type { Grid } from '../../dsl/index.js';
import { matrix, type NdArray } from '../model/arrays.js';
import { choice } from './choice.js';
import { classes } from './classes.js';
import { oddOneOut } from './odd-one-out.js';
import { finiteLoss, type Scores } from './scores.js';
import { tags } from './tags.js';
import type { TaskKind } from './task.js';

const taskKinds = { binary: tags, classes, choice, 'odd-one-out': oddOneOut } satisfies Record<
  string,
  TaskKind
>;

export type TaskName = keyof typeof taskKinds;
export const taskKindNames = Object.keys(taskKinds) as TaskName[];
export const taskOf = ({ kind }: { kind: TaskName }): TaskKind => taskKinds[kind];

/** How a network meets the examples of a task on a grid. */
export interface Layout {
  readonly tiling: Grid;
  readonly tiles: number;
  /** For each candidate, the tile at each region. A task with no candidates has one entry. */
  readonly arrangements: readonly (readonly number[])[];
  /** The logits that each of those gets. */
  readonly outputs: number;
}

export function layoutOf(grid: Grid, problem: { kind: TaskName; outputs: number }): Layout {
  const task = taskOf(problem);
  const tiling = task.tiling(grid, problem.outputs);
  const arrangements = task.arrangements(grid.rows * grid.columns, problem.outputs);
  const outputs = problem.outputs / arrangements.length;
  return { tiling, tiles: tiling.rows * tiling.columns, arrangements, outputs };
}

/** [candidates, tiles]: each row takes the mean over the regions, with that candidate in its place. */
export const regionShares = ({ arrangements, tiles }: Layout): NdArray =>
  matrix(arrangements.length, tiles, (candidate, tile) =>
    arrangements[candidate].includes(tile) ? 1 / arrangements[candidate].length : 0,
  );

/** Scores [count, outputs] logits against labels of the same shape. */
export function score(kind: TaskName, logits: NdArray, labels: ArrayLike<number>): Scores {
  const scores = taskOf({ kind }).score(logits, labels);
  return { ...scores, loss: finiteLoss(scores.loss) };
}
