// A grid whose last panel is missing, and some answers. An example is a column of the given panels
// and then the answers, each of which takes the last region in turn.
import { range } from 'd3';
import { classes } from './classes.js';
import type { TaskKind } from './task.js';

export const choice: TaskKind = {
  ...classes,
  hasCandidates: true,
  tiling: ({ rows, columns }, answers) => ({ rows: rows * columns - 1 + answers, columns: 1 }),
  arrangements: (regions, answers) =>
    range(answers).map((answer) => [...range(regions - 1), regions - 1 + answer]),
};
