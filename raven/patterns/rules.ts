/** The structures that a pattern can have, as functions of a cell's row and column. */
import { groups, range } from 'd3';
import type { Grid } from '../images/picture.js';

/** Cells that are given the same pair of numbers are one group. */
type Grouping = (row: number, column: number, grid: Grid) => readonly [number, number];

interface Need {
  readonly words: string;
  readonly isMet: (grid: Grid) => boolean;
}

export interface PatternRule {
  /** Whether the cells of a group all have one value, or all have different ones. */
  readonly values: 'equal' | 'different';
  readonly groupings: readonly Grouping[];
  readonly need?: Need;
}

const gcd = (one: number, other: number): number => (other === 0 ? one : gcd(other, one % other));

/** A Sudoku's boxes are as near to square as its side allows. A prime side gives 1. */
const boxHeight = (side: number): number =>
  range(Math.floor(Math.sqrt(side)), 0, -1).find((height) => side % height === 0)!;

const byRow: Grouping = (row) => [row, 0];
const byColumn: Grouping = (_, column) => [0, column];
const byBox: Grouping = (row, column, { rows }) => [
  Math.floor(row / boxHeight(rows)),
  Math.floor((column * boxHeight(rows)) / rows),
];

function equal(grouping: Grouping, need?: Need): PatternRule {
  return { values: 'equal', groupings: [grouping], need };
}

/** Groups the cells that a map leads through before it returns. */
function cycles(map: Grouping, need: Need): PatternRule {
  return equal((row, column, grid) => {
    let first = row * grid.columns + column;
    for (
      let at = map(row, column, grid);
      at[0] !== row || at[1] !== column;
      at = map(...at, grid)
    ) {
      first = Math.min(first, at[0] * grid.columns + at[1]);
    }
    return [first, 0];
  }, need);
}

const square: Need = {
  words: 'as many rows as columns',
  isMet: ({ rows, columns }) => rows === columns,
};
const evenRows: Need = { words: 'an even number of rows', isMet: ({ rows }) => rows % 2 === 0 };

export const patternRules = {
  rows: equal(byRow),
  // A diagonal wraps at both edges, so a grid has as many as its sides' greatest common divisor.
  diagonals: equal(
    (row, column, { rows, columns }) => [(column - row + rows) % gcd(rows, columns), 0],
    {
      words: 'sides with a common factor, or one wrapped diagonal covers every cell',
      isMet: ({ rows, columns }) => gcd(rows, columns) > 1,
    },
  ),
  mirror: equal((row, column, { columns }) => [row, Math.min(column, columns - 1 - column)]),
  flip: equal((row, column, { rows }) => [Math.min(row, rows - 1 - row), column]),
  transpose: equal((row, column) => [Math.min(row, column), Math.max(row, column)], square),
  halfTurn: equal((row, column, { rows, columns }) => {
    const cell = row * columns + column;
    return [Math.min(cell, rows * columns - 1 - cell), 0];
  }),
  blocks: equal((row, column) => [Math.floor(row / 2), Math.floor(column / 2)], {
    words: 'even numbers of rows and columns',
    isMet: ({ rows, columns }) => rows % 2 === 0 && columns % 2 === 0,
  }),
  halfWidth: equal((row, column, { columns }) => [row, column % (columns / 2)], {
    words: 'an even number of columns',
    isMet: ({ columns }) => columns % 2 === 0,
  }),
  halfHeight: equal((row, column, { rows }) => [row % (rows / 2), column], evenRows),
  quarterTurn: cycles((row, column, { rows }) => [column, rows - 1 - row], square),
  antiTranspose: cycles((row, column, { rows }) => [rows - 1 - column, rows - 1 - row], square),
  glide: cycles(
    (row, column, { rows, columns }) => [(row + rows / 2) % rows, columns - 1 - column],
    evenRows,
  ),
  latin: {
    values: 'different',
    groupings: [byRow, byColumn],
    need: {
      words: 'two or more rows and columns',
      isMet: ({ rows, columns }) => rows > 1 && columns > 1,
    },
  },
  sudoku: {
    values: 'different',
    groupings: [byRow, byColumn, byBox],
    need: {
      words: 'a square whose side is not prime, to divide into boxes',
      isMet: ({ rows, columns }) => rows === columns && boxHeight(rows) > 1,
    },
  },
} as const satisfies Record<string, PatternRule>;

/** The rule's groups, lone cells among them. Cells are numbered in reading order. */
export function groupsOf({ groupings }: PatternRule, grid: Grid): number[][] {
  const { rows, columns } = grid;
  return groupings.flatMap((grouping) =>
    groups(range(rows * columns), (cell) =>
      grouping(Math.floor(cell / columns), cell % columns, grid).join(),
    ).map(([, cells]) => cells),
  );
}
