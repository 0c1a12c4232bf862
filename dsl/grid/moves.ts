import type { Grid } from '../graphs/graph.js';
import { limits } from '../terms/limits.js';

export const DEFAULT_GRID: Grid = { rows: 3, columns: 3 };

type Move = (row: number, column: number) => [row: number, column: number];

/** Results wrap round the grid. */
const moves = {
  right: (row, column) => [row, column + 1],
  left: (row, column) => [row, column - 1],
  down: (row, column) => [row + 1, column],
  up: (row, column) => [row - 1, column],
  mirror: (row, column) => [row, -1 - column],
  flip: (row, column) => [-1 - row, column],
  transpose: (row, column) => [column, row],
} satisfies Record<string, Move>;

export type MoveName = keyof typeof moves;
export const moveNames = Object.keys(moves) as MoveName[];

/** For each move in the order of `moveNames`, where it leads from each region. */
export type MoveTables = readonly (readonly number[])[];

export function checkGrid({ rows, columns }: Grid, most: number = limits.regions): void {
  const isWhole = [rows, columns].every((side) => Number.isInteger(side) && side >= 1);
  if (isWhole && rows * columns <= most) return;
  throw new Error(
    `The grid is ${rows}x${columns}; give whole numbers of rows and columns that make from 1 to ${most} regions.`,
  );
}

const wrap = (place: number, side: number): number => (place + side) % side;

const tables = new Map<number, MoveTables>();

export function moveTables(grid: Grid): MoveTables {
  const { rows, columns } = grid;
  const id = rows * (limits.regions + 1) + columns;
  if (!tables.has(id)) {
    const tableOf = (move: Move): number[] =>
      Array.from({ length: rows * columns }, (_, region) => {
        const [row, column] = move(Math.floor(region / columns), region % columns);
        return wrap(row, rows) * columns + wrap(column, columns);
      });
    tables.set(id, Object.values(moves).map(tableOf));
  }
  return tables.get(id)!;
}
