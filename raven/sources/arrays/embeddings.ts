/** The examples of an array as a vector for each region or panel. */
import { range } from 'd3';
import { sizeOf } from '../../formats/arrays/array.js';
import type { Grid } from '../../images/picture.js';
import { fault } from '../../io/files.js';
import { REGRID } from '../framing.js';
import { gridText, regionsOf } from '../grids.js';
import { panelsLacking, placesAmong, RAVEN_GRID } from '../panels.js';
import type { Embedding } from '../source.js';
import { type Task, taskFacts } from '../tasks.js';
import { lengthOf, type Reading, stackOf, strideOf } from './reading.js';

/** The tokens that come before a transformer's patches: none, a class token, or that and four registers. */
const LEADING = [0, 1, 5];

export interface Pooling {
  /** For each tile, the vectors that it is the mean of, with their shares. */
  readonly shares: readonly (readonly (readonly [vector: number, share: number])[])[];
  /** How many tiles a label may name, for a task that picks one. */
  readonly places?: number;
  readonly notices: readonly string[];
}

/** How the vectors lie, and how many of the first are no patches. */
export function patchesOf(reading: Reading): Grid & { readonly leading: number } {
  const count = lengthOf(reading, 'p');
  const isPatches = (leading: number): boolean =>
    count - leading >= (leading > 1 ? 100 : 16) && Number.isInteger(Math.sqrt(count - leading));
  const leading = reading.axes.includes('r') ? undefined : LEADING.find(isPatches);
  if (leading === undefined) return { ...stackOf(reading)!, leading: 0 };
  return { rows: Math.sqrt(count - leading), columns: Math.sqrt(count - leading), leading };
}

/** For each of `to` parts of a line, how much of it each of `from` parts covers. */
const overlaps = (from: number, to: number): [number, number][][] =>
  range(to).map((part) =>
    range(Math.floor((part * from) / to), Math.ceil(((part + 1) * from) / to)).map((old) => [
      old,
      (Math.min((old + 1) * to, (part + 1) * from) - Math.max(old * to, part * from)) / from,
    ]),
  );

/** An error's message continues the array's name. */
export function poolingOf(reading: Reading, task: Task, asked?: Grid): Pooling {
  const count = regionsOf(stackOf(reading)!);
  const asGiven = { shares: range(count).map((vector) => [[vector, 1] as const]), notices: [] };
  const { picksPanel, hasAnswers } = taskFacts(task);
  const { leading, ...patches } = patchesOf(reading);
  const grid = asked ?? (hasAnswers ? RAVEN_GRID : picksPanel ? stackOf(reading)! : patches);
  if (picksPanel) {
    const lack = panelsLacking(count, task, grid);
    if (lack) throw fault(`has ${count} embeddings an example, and ${lack}`, REGRID);
    return { ...asGiven, places: placesAmong(count, task, grid) };
  }
  if (count === regionsOf(grid)) return asGiven;
  // Vectors that are no square, such as slots, have no neighbours to be averaged with.
  const isLaidOut = reading.axes.includes('r') || patches.rows === patches.columns;
  if (!isLaidOut || patches.rows < grid.rows || patches.columns < grid.columns) {
    throw fault(
      `has ${count} embeddings an example, and a ${gridText(grid)} grid has ${regionsOf(grid)} regions`,
      'Give a --grid with a region for each, or an array of [N, rows, columns, D] to average onto a coarser one.',
    );
  }
  const shares = overlaps(patches.rows, grid.rows).flatMap((rows) =>
    overlaps(patches.columns, grid.columns).map((columns) =>
      rows.flatMap(([row, down]) =>
        columns.map(
          ([column, across]) => [leading + row * patches.columns + column, down * across] as const,
        ),
      ),
    ),
  );
  const dropped =
    leading === 1
      ? 'embedding of each example is taken for a class token'
      : `${leading} embeddings of each example are taken for a class token and registers`;
  const notices = [
    ...(leading > 0 ? [`The first ${dropped}, and left out.`] : []),
    ...(regionsOf(patches) > regionsOf(grid)
      ? [`The ${gridText(patches)} patches are averaged onto the ${gridText(grid)} grid.`]
      : []),
  ];
  return { shares, notices };
}

export function embeddingAt(
  all: ArrayLike<number>,
  row: number,
  reading: Reading,
  { shares }: Pooling,
): Embedding {
  const dimensions = lengthOf(reading, 'd');
  const [vectorStep, step] = [strideOf(reading, 'p'), strideOf(reading, 'd')];
  const values = new Float32Array(shares.length * dimensions);
  shares.forEach((own, tile) => {
    for (const [vector, share] of own) {
      const from = row * sizeOf(reading.shape) + vector * vectorStep;
      for (let at = 0; at < dimensions; at++)
        values[tile * dimensions + at] += share * all[from + at * step];
    }
  });
  return { tiles: shares.length, dimensions, values };
}
