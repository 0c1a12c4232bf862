// The grid machine as a user's primitive sees it.
import type { Grid } from '../graphs/graph.js';
import { type MoveName, moveNames, moveTables } from './moves.js';

/** Each move, and `pick`, is the primitive of its name. Rows and columns count from 0. */
export interface GridMachine extends Readonly<Record<MoveName | 'pick', () => void>> {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
  /** Puts the cursor on any region, wrapping. */
  goTo(row: number, column: number): void;
  /** Runs `fill` with a new, empty group, as the primitive `group` runs its body. */
  group(fill: () => void): void;
}

/** What the interpreter lets a primitive do. */
export interface Controls {
  cursor: number;
  pick(): void;
  group(fill: () => void): void;
  /** Counts a step. Reading is one too, so that a loop that only reads ends. */
  count(): void;
}

export function openGridMachine(grid: Grid, controls: Controls): GridMachine {
  const { rows, columns } = grid;
  const tables = moveTables(grid);
  function read(): number {
    controls.count();
    return controls.cursor;
  }
  function wrapped(place: number, side: number): number {
    if (Number.isInteger(place)) return ((place % side) + side) % side;
    throw new Error(`goTo takes a row and a column as whole numbers, not ${String(place)}`);
  }
  const moving = moveNames.map((name, code) => [
    name,
    () => void (controls.cursor = tables[code][read()]),
  ]);
  return Object.freeze({
    ...(Object.fromEntries(moving) as Pick<GridMachine, MoveName>),
    rows,
    columns,
    get row() {
      return Math.floor(read() / columns);
    },
    get column() {
      return read() % columns;
    },
    pick() {
      controls.count();
      controls.pick();
    },
    goTo(row: number, column: number) {
      controls.count();
      controls.cursor = wrapped(row, rows) * columns + wrapped(column, columns);
    },
    group(fill: () => void) {
      controls.count();
      controls.group(fill);
    },
  });
}
