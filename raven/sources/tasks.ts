import type { Grid } from '../images/picture.js';
import {
  allPatternTasks,
  isPatternTask,
  patternGrid,
  type PatternTask,
} from '../patterns/tasks.js';
import { matrixTasks } from '../puzzles/tasks.js';
import { isSceneTask, type SceneTask, sceneTasks } from '../scenes/tasks.js';

export const tasks = [
  ...matrixTasks,
  'choice',
  'odd-one-out',
  'labels',
  ...allPatternTasks,
  ...sceneTasks,
] as const;
export type Task = (typeof tasks)[number];

/** What the rest of the program may ask of a task, in place of its name. */
export interface TaskFacts {
  /** The number of training images, unless another is given. */
  readonly train: number;
  /** Whether RAVEN puzzles serve it. */
  readonly onPuzzles?: boolean;
  /** Whether an example is a column of panels, and its label the place of one. */
  readonly picksPanel?: boolean;
  /** Whether those panels end in answers, of which one completes the grid. */
  readonly hasAnswers?: boolean;
  /** Whether a puzzle gives two images, a right one and a wrong one. */
  readonly isPaired?: boolean;
  /** Whether its labels rest on relations between regions. Undefined where that depends on the data. */
  readonly needsRelations?: boolean;
  /** The grid of a task that draws its own images. */
  readonly grid?: Grid;
  /** Whether it draws objects that lie anywhere. */
  readonly isScene?: boolean;
}

const facts: Record<Exclude<Task, PatternTask | SceneTask>, TaskFacts> = {
  'constant-color': { train: 128, onPuzzles: true, needsRelations: false },
  correctness: { train: 128, onPuzzles: true, isPaired: true, needsRelations: true },
  'all-patterns': { train: 128, onPuzzles: true, isPaired: true },
  choice: {
    train: 2000,
    onPuzzles: true,
    picksPanel: true,
    hasAnswers: true,
    needsRelations: true,
  },
  'odd-one-out': { train: 2000, picksPanel: true, needsRelations: true },
  labels: { train: 2000 },
};

export function taskFacts(task: Task): TaskFacts {
  if (isPatternTask(task)) return { train: 256, needsRelations: true, grid: patternGrid(task) };
  return isSceneTask(task) ? { train: 40, needsRelations: true, isScene: true } : facts[task];
}
