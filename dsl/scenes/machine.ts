// The grid machine over a picture's objects. A move that finds no object, or a test that fails, leaves
// the cursor nowhere. That ends the turn of a loop, or drops the group, whichever is the innermost.
import { Interpreter, type Listener } from '../grid/machine.js';
import { type Block, codeOf, type Statement } from '../grid/statements.js';
import { AREA, X, Y } from './conditions.js';
import { chained, extreme, heldBy, maskOf, nearest, NOWHERE, reflected } from './moves.js';
import { openSceneMachine } from './own-machine.js';
import type { Scene } from './scene.js';

const [MIRROR, FLIP, MOST, LEAST, NEAREST, OUTER, IF, ANOTHER, EACH, ALIKE, CONTENTS] =
  'mirror flip most least nearest outer if another each alike contents'.split(' ').map(codeOf);

class SceneInterpreter extends Interpreter {
  protected readonly ground = 'picture';

  constructor(
    readonly scene: Scene,
    readonly listener: Listener,
  ) {
    super();
    this.cursor = extreme(scene, AREA, 1, 0);
  }

  protected moved({ code, given }: Statement): number {
    const { scene, cursor, open } = this;
    if (code === IF) return given!.passes!(scene, cursor, open?.[0] ?? cursor) ? cursor : NOWHERE;
    if (code === OUTER) return scene.holders[cursor];
    if (code === MIRROR || code === FLIP) return reflected(scene, code === MIRROR ? X : Y, cursor);
    const barred = open ? maskOf(open) : 0;
    if (code === NEAREST) return nearest(scene, given!.index, cursor, barred);
    if (code === MOST || code === LEAST)
      return extreme(scene, given!.index, code === MOST ? 1 : -1, barred);
    return NOWHERE;
  }

  protected override act({ code, given, bodies }: Statement): void {
    const { scene, cursor } = this;
    if (this.onlyMoving) return;
    if (code === EACH) {
      for (let object = 0; object < scene.count; object++) {
        this.cursor = object;
        this.run(bodies[0]);
      }
      this.cursor = cursor;
    } else if (code === ALIKE) this.#pickAll(chained(scene, given!.index, cursor));
    else this.#pickAll(code === CONTENTS ? heldBy(scene, cursor) : ~(1 << cursor));
  }

  #pickAll(objects: number): void {
    const { open } = this;
    if (!open) return;
    const lacking = objects & ~maskOf(open);
    for (let object = 0; object < this.scene.count; object++) {
      if (lacking & (1 << object)) open.push(object);
    }
  }

  /** At an `another`, the rest of the body goes on with a copy of the group for each object that it lacks. */
  protected fill(maker: Statement, body: Block | (() => void), from = 0): void {
    const group = this.open!;
    let fork = from;
    if (typeof body === 'function') body();
    else {
      while (fork < body.length && body[fork].code !== ANOTHER) fork++;
      this.run(body, from, fork);
    }
    if (this.cursor === NOWHERE || this.stopped) return;
    if (fork === body.length || typeof body === 'function') {
      if (group.length > 0) this.stopped = !this.listener(group, maker);
      return;
    }
    const barred = maskOf(group);
    for (let object = 0; object < this.scene.count; object++) {
      if (barred & (1 << object)) continue;
      this.count();
      this.cursor = object;
      this.open = group.slice();
      this.fill(maker, body, fork + 1);
    }
  }

  protected openMachine(): object {
    return openSceneMachine(this.scene, this);
  }
}

/** Runs a program from the largest object. */
export function executeOn(scene: Scene, program: Block, listener: Listener): void {
  new SceneInterpreter(scene, listener).run(program);
}

/** The groups of a part. Two that have the same first object and the same others count once. */
export function groupsOn(scene: Scene, part: Block): number[][] {
  const groups: number[][] = [];
  const seen = new Set<number>();
  executeOn(scene, part, (group) => {
    if (seen.size < seen.add(maskOf(group) * 32 + group[0]).size) groups.push(group);
    return true;
  });
  return groups;
}
