// A column of panels, one a region, of which one differs from the others.
import { classes } from './classes.js';
import type { TaskKind } from './task.js';

export const oddOneOut: TaskKind = {
  ...classes,
  tiling: ({ rows, columns }) => ({ rows: rows * columns, columns: 1 }),
};
