// The grid machine: a cursor on a grid, and the group that is being filled.
import type { Grid } from '../graphs/graph.js';
import { LimitError, limits } from '../terms/limits.js';
import { perform } from '../own/perform.js';
import { moveTables, type MoveTables } from './moves.js';
import { type Controls, type GridMachine, openGridMachine } from './own-machine.js';
import { type Block, GROUP, ORBIT, PICK, type Statement } from './statements.js';

/** Hears of each group of two regions or more, and of who made it. False stops the machine. */
export type Listener = (group: number[], maker: Statement) => boolean;

const isLimit = (error: unknown): boolean => error instanceof LimitError;

/** On lists this short, several times as fast as `includes`. */
function has(regions: readonly number[], region: number): boolean {
  for (let at = 0; at < regions.length; at++) if (regions[at] === region) return true;
  return false;
}

class Interpreter implements Controls {
  cursor = 0;
  open: number[] | undefined;
  stopped = false;
  /** Within an orbit's step, where nothing is picked or grouped. */
  #onlyMoving = false;
  #steps = 0;
  /** The innermost of a user's primitives that is running, and the machine that they all get. */
  #performer: Statement | undefined;
  #machine: GridMachine | undefined;
  readonly #moves: MoveTables;

  constructor(
    readonly grid: Grid,
    readonly listener: Listener,
  ) {
    this.#moves = moveTables(grid);
  }

  count(): void {
    if (++this.#steps > limits.steps) this.#giveUp();
  }

  #giveUp(): never {
    const within = this.#performer ? `, and was in the primitive ${this.#performer.op}` : '';
    throw new LimitError(
      `The program takes more than ${limits.steps} steps on this grid${within}; use fewer loops within loops, or a smaller grid.`,
    );
  }

  run(block: Block): void {
    for (let at = 0; at < block.length && !this.stopped; at++) {
      const each = block[at];
      const { code, bodies } = each;
      this.count();
      if (code >= 0) this.cursor = this.#moves[code][this.cursor];
      else if (code === PICK) this.pick();
      else if (code === ORBIT) this.#orbit(bodies[0], bodies[1]);
      else if (code === GROUP) this.#group(each, bodies[0]);
      else this.#perform(each);
    }
  }

  pick(): void {
    const { open, cursor } = this;
    if (open && !this.#onlyMoving && !has(open, cursor)) open.push(cursor);
  }

  group(fill: () => void): void {
    this.#group(this.#performer!, fill);
  }

  #group(maker: Statement, body: Block | (() => void)): void {
    if (this.#onlyMoving) return;
    const { cursor, open } = this;
    const group: number[] = (this.open = []);
    if (typeof body === 'function') body();
    else this.run(body);
    if (group.length > 1 && !this.stopped) this.stopped = !this.listener(group, maker);
    this.cursor = cursor;
    this.open = open;
  }

  #orbit(step: Block, body: Block): void {
    if (this.#onlyMoving) return;
    const met: number[] = [];
    while (!this.stopped && !has(met, this.cursor)) {
      const here = this.cursor;
      met.push(here);
      this.run(body);
      this.cursor = here;
      this.#move(step);
    }
    this.cursor = met[0];
  }

  #move(step: Block): void {
    this.#onlyMoving = true;
    this.run(step);
    this.#onlyMoving = false;
  }

  #perform(performer: Statement): void {
    const outer = this.#performer;
    this.#performer = performer;
    this.#machine ??= openGridMachine(this.grid, this);
    const bodies = performer.bodies.map((body) => () => {
      this.count();
      this.run(body);
    });
    perform(performer.op, performer.own!, this.#machine, bodies, isLimit);
    this.#performer = outer;
  }
}

/** Runs a program from the top left region. False if the listener stopped it. */
export function execute(program: Block, grid: Grid, listener: Listener): boolean {
  const machine = new Interpreter(grid, listener);
  machine.run(program);
  return !machine.stopped;
}

/** What a block does from one region, with a group open. */
export interface Effect {
  readonly cursor: number;
  readonly picked: readonly number[];
  readonly makesGroups: boolean;
}

export function effectOf(block: Block, grid: Grid, from: number): Effect {
  let makesGroups = false;
  const machine = new Interpreter(grid, () => (makesGroups = true));
  machine.cursor = from;
  const picked: number[] = (machine.open = []);
  machine.run(block);
  return { cursor: machine.cursor, picked, makesGroups };
}
