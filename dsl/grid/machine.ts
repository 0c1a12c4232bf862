// The grid machine: a cursor on some regions, and the group that is being filled. The regions are a
// grid's cells here, and a picture's objects in `scenes/machine.ts`.
import type { Grid } from '../graphs/graph.js';
import { LimitError, limits } from '../terms/limits.js';
import { perform } from '../own/perform.js';
import { moveTables, type MoveTables } from './moves.js';
import { type Controls, openGridMachine } from './own-machine.js';
import { type Block, GROUP, ORBIT, PICK, type Statement } from './statements.js';

/** Hears of each group that is kept, and of who made it. False stops the machine. */
export type Listener = (group: number[], maker: Statement) => boolean;

const isLimit = (error: unknown): boolean => error instanceof LimitError;

/** On lists this short, several times as fast as `includes`. */
function has(regions: readonly number[], region: number): boolean {
  for (let at = 0; at < regions.length; at++) if (regions[at] === region) return true;
  return false;
}

export abstract class Interpreter implements Controls {
  /** Below 0 it is on no region, and nothing runs until a loop or a group puts it back. */
  cursor = 0;
  open: number[] | undefined;
  stopped = false;
  /** Within an orbit's step, where nothing is picked or grouped. */
  protected onlyMoving = false;
  #steps = 0;
  /** The innermost of a user's primitives that is running, and the machine that they all get. */
  #performer: Statement | undefined;
  #machine: object | undefined;

  /** What a message calls the regions. */
  protected abstract readonly ground: string;
  /** Where a move leads from the cursor. */
  protected abstract moved(move: Statement): number;
  /** Runs a group's body on the open group, and reports what is to be kept. */
  protected abstract fill(maker: Statement, body: Block | (() => void)): void;
  /** What a user's primitive drives. */
  protected abstract openMachine(): object;
  /** Runs any word that is no move, and that only these regions have. */
  protected act?(each: Statement): void;

  count(): void {
    if (++this.#steps > limits.steps) this.#giveUp();
  }

  #giveUp(): never {
    const within = this.#performer ? `, and was in the primitive ${this.#performer.op}` : '';
    throw new LimitError(
      `The program takes more than ${limits.steps} steps on this ${this.ground}${within}; use fewer loops within loops, or a smaller ${this.ground}.`,
    );
  }

  run(block: Block, from = 0, to = block.length): void {
    for (let at = from; at < to && !this.stopped && this.cursor >= 0; at++) {
      const each = block[at];
      const { code, bodies } = each;
      this.count();
      if (code >= 0) this.cursor = this.moved(each);
      else if (code === PICK) this.pick();
      else if (code === ORBIT) this.#orbit(bodies[0], bodies[1]);
      else if (code === GROUP) this.#group(each, bodies[0]);
      else if (each.own) this.#perform(each);
      else this.act!(each);
    }
  }

  pick(): void {
    const { open, cursor } = this;
    if (open && !this.onlyMoving && !has(open, cursor)) open.push(cursor);
  }

  group(fill: () => void): void {
    this.#group(this.#performer!, fill);
  }

  #group(maker: Statement, body: Block | (() => void)): void {
    if (this.onlyMoving) return;
    const { cursor, open } = this;
    this.open = [];
    this.fill(maker, body);
    this.cursor = cursor;
    this.open = open;
  }

  #orbit(step: Block, body: Block): void {
    if (this.onlyMoving) return;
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
    this.onlyMoving = true;
    this.run(step);
    this.onlyMoving = false;
  }

  #perform(performer: Statement): void {
    const outer = this.#performer;
    this.#performer = performer;
    this.#machine ??= this.openMachine();
    const bodies = performer.bodies.map((body) => () => {
      this.count();
      this.run(body);
    });
    perform(performer.op, performer.own!, this.#machine, bodies, isLimit);
    this.#performer = outer;
  }
}

class CellInterpreter extends Interpreter {
  protected readonly ground = 'grid';
  readonly #moves: MoveTables;

  constructor(
    readonly grid: Grid,
    readonly listener: Listener,
  ) {
    super();
    this.#moves = moveTables(grid);
  }

  protected moved({ code }: Statement): number {
    return this.#moves[code][this.cursor];
  }

  protected fill(maker: Statement, body: Block | (() => void)): void {
    const group = this.open!;
    if (typeof body === 'function') body();
    else this.run(body);
    if (group.length > 1 && !this.stopped) this.stopped = !this.listener(group, maker);
  }

  protected openMachine(): object {
    return openGridMachine(this.grid, this);
  }
}

/** Runs a program from the top left region. False if the listener stopped it. */
export function execute(program: Block, grid: Grid, listener: Listener): boolean {
  const machine = new CellInterpreter(grid, listener);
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
  const machine = new CellInterpreter(grid, () => (makesGroups = true));
  machine.cursor = from;
  const picked: number[] = (machine.open = []);
  machine.run(block);
  return { cursor: machine.cursor, picked, makesGroups };
}
