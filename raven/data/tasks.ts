import { allPatternTasks } from '../patterns/tasks.js';
import { matrixTasks } from '../puzzles/tasks.js';

export const tasks = [...matrixTasks, 'choice', 'labels', ...allPatternTasks] as const;
export type Task = (typeof tasks)[number];
