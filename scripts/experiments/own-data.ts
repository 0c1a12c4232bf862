// Evolution on archives of arrays, as a researcher would bring them. Each seed has an archive of its own.
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { combineOverrides, type Overrides } from '../../population/index.js';
import { patternGrid, patternTasks } from '../../raven/index.js';
import type { Experiment } from './definitions.js';
import {
  archiveOf,
  boards,
  completion,
  digits,
  embedded,
  garments,
  type Maker,
  mirror,
  oddOneOut,
  sudoku,
} from './symbol-puzzles.js';

/** Writes the archive if it is not there yet. */
function onArchive(
  name: string,
  maker: () => Maker,
  train: number,
  settings: Overrides,
): (seed: number) => Overrides {
  return (seed) => {
    const folder = join('runs', 'experiments', 'archives', `${name}-${seed}.npz`);
    if (!existsSync(folder)) {
      mkdirSync(dirname(folder), { recursive: true });
      writeFileSync(`${folder}.new`, archiveOf(maker(), { train, val: 100, test: 600 }, seed));
      renameSync(`${folder}.new`, folder);
    }
    return combineOverrides(settings, { data: { folder } });
  };
}

const standard: Overrides = { preset: 'standard', grid: { rows: 4, columns: 4 } };
/** The data-efficiency curve and the repeats come after selection, so leaving them out is harmless. */
const brief: Overrides = { efficiency: [], repeats: 0 };
const easy = (): Maker => boards(sudoku, digits(0, 1, 2, 3));

export const symbolsExperiment: Experiment = {
  seeds: () => 5,
  shared: { ...standard, ...brief },
  conditions: {
    'sudoku-0123': onArchive('sudoku-0123', easy, 400, {}),
    'sudoku-0123-pixels': onArchive('sudoku-0123', easy, 400, {
      relational: { encoder: 'pixels' },
    }),
    'sudoku-4579': onArchive('sudoku-4579', () => boards(sudoku, digits(4, 5, 7, 9)), 400, {}),
    'mirror-4579': onArchive('mirror-4579', () => boards(mirror, digits(4, 5, 7, 9)), 400, {}),
    // T-shirts, trousers, pullovers and dresses: the first four classes.
    'sudoku-garments': onArchive(
      'sudoku-garments',
      () => boards(sudoku, garments(0, 1, 2, 3)),
      400,
      {},
    ),
  },
  overlays: {},
};

const oneRule = patternTasks
  .slice(0, -3)
  .map((task) => [
    `embedded-${task}`,
    onArchive(`embedded-${task}`, () => embedded(task, 384), 200, { grid: patternGrid(task) }),
  ]);

export const arraysExperiment: Experiment = {
  seeds: () => 5,
  firstSeeds: { 'odd-one-out': 105 },
  shared: brief,
  conditions: {
    ...Object.fromEntries(oneRule),
    choice: onArchive('choice', () => completion, 200, {
      data: { task: 'choice' },
      grid: { rows: 2, columns: 2 },
    }),
    'odd-one-out': onArchive('odd-one-out', () => oddOneOut, 200, {
      data: { task: 'odd-one-out' },
      grid: { rows: 1, columns: 4 },
    }),
  },
  overlays: {},
};
