// A program over objects as independent parts, one for each statement that makes groups.
import { keyOfLanes, scramble } from '../grid/keys.js';
import { slice } from '../grid/parts.js';
import {
  type Block,
  holds,
  holdsOwn,
  lengthOf,
  spellingOf,
  type Statement,
  stating,
  textOf,
  withBodies,
} from '../grid/statements.js';
import { constant } from './constants.js';
import { executeOn, groupsOn } from './machine.js';
import { maskOf } from './moves.js';
import { probeScenes } from './probes.js';
import type { Scene } from './scene.js';

/** One relation, whose groups depend on the picture. */
export interface ScenePart {
  readonly block: Block;
  /** As a program of its own. */
  readonly text: string;
  /** Its number of words. */
  readonly size: number;
  /** Shared by parts that make the same groups in every probe scene. */
  readonly key: string;
  /** For each probe scene, `traceOf`. */
  readonly traces: Int32Array;
  /** Whether it makes groups in too few of those for them to tell it from others. Its key is then that of its text. */
  readonly isRare: boolean;
  /** Each lists its objects in the order in which they were picked. */
  groupsOn(scene: Scene): number[][];
}

/** A hash of the groups that a part makes in a scene, in any order. It is 0 for none. */
export function traceOf(part: Block, scene: Scene): number {
  let sum = 0;
  for (const group of groupsOn(scene, part))
    sum = (sum + scramble(scramble(maskOf(group)) + group[0])) | 0;
  return sum;
}

const FEWEST_PROBES = 16;

function keyOf(values: ArrayLike<number>): string {
  let [low, high] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    low = scramble((low + 0x9e3779b9) | 0) ^ values[at];
    high = scramble((high + 0x7f4a7c15) | 0) ^ values[at];
  }
  return keyOfLanes(scramble(low), scramble(high));
}

type Behaviour = Pick<ScenePart, 'key' | 'traces' | 'isRare'>;

function behaviourOf(block: Block, text: string): Behaviour {
  const probes = probeScenes();
  const traces = new Int32Array(probes.length);
  let shown = 0;
  for (let at = 0; at < probes.length; at++) if ((traces[at] = traceOf(block, probes[at]))) shown++;
  const isRare = shown < FEWEST_PROBES;
  return { traces, isRare, key: keyOf(isRare ? Buffer.from(text) : traces) };
}

class Part implements ScenePart {
  readonly size: number;
  #known: Behaviour | undefined;

  constructor(
    readonly block: Block,
    readonly text: string,
  ) {
    this.size = lengthOf(block);
  }

  /** Worked out on demand, since search refuses many drafts unseen. */
  get #behaviour(): Behaviour {
    return (this.#known ??= behaviourOf(this.block, this.text));
  }

  get key(): string {
    return this.#behaviour.key;
  }

  get traces(): Int32Array {
    return this.#behaviour.traces;
  }

  get isRare(): boolean {
    return this.#behaviour.isRare;
  }

  groupsOn(scene: Scene): number[][] {
    return groupsOn(scene, this.block);
  }
}

const MOST_REMEMBERED = 20_000;

/** By text or, with a user's primitive, by a spelling that names its module. It only saves work. */
const remembered = new Map<string, Part>();

export const knownPart = (text: string): ScenePart | undefined => remembered.get(text);

/** Tests in a row do the same in any order, and twice as once. */
function withTestsInOrder(block: Block): Block {
  const ordered: Statement[] = [];
  for (const each of block) {
    let at = ordered.length;
    const follows = (): boolean => each.op === 'if' && ordered[at - 1]?.op === 'if';
    while (follows() && ordered[at - 1].given!.text > each.given!.text) at--;
    if (follows() && ordered[at - 1].given === each.given) continue;
    ordered.splice(at, 0, withBodies(each, each.bodies.map(withTestsInOrder)));
  }
  return ordered;
}

const SHARED = ['group', 'orbit', 'pick', 'mirror', 'flip'];

/** A block that makes one relation. If it could be a grid program, it says where it starts. */
export function scenePartOf(given: Block): ScenePart {
  const showsLanguage = holds(given, ({ op }) => !SHARED.includes(op));
  const block = withTestsInOrder(
    showsLanguage ? given : [stating('most', constant('area')), ...given],
  );
  const text = textOf(block);
  const name = holdsOwn(block) ? spellingOf(block) : text;
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  if (!remembered.has(name)) remembered.set(name, new Part(block, text));
  return remembered.get(name)!;
}

/** Whether an `another` stands anywhere but among a group's own statements, where alone it can fork. */
export const hasStrayFork = (block: Block, isGroup = false): boolean =>
  block.some(
    ({ op, own, bodies }) =>
      (op === 'another' && !own && !isGroup) ||
      bodies.some((body) => hasStrayFork(body, op === 'group')),
  );

/** The `group` statements, and a user's primitives that make groups in a probe scene. */
function makersIn(program: Block): Set<Statement> {
  const heard = new Set<Statement>();
  if (holdsOwn(program)) {
    for (const scene of probeScenes()) executeOn(scene, program, (_, maker) => !!heard.add(maker));
  }
  const makers = new Set<Statement>();
  function visit(block: Block): void {
    for (const each of block) {
      if (each.op === 'group' || heard.has(each)) makers.add(each);
      // An orbit's step only moves.
      for (const body of each.op === 'orbit' ? each.bodies.slice(1) : each.bodies) visit(body);
    }
  }
  visit(program);
  return makers;
}

/** In the program's order, without any that behaves as an earlier one. */
export function scenePartsOf(program: Block): ScenePart[] {
  const makers = makersIn(program);
  const distinct = new Map<string, ScenePart>();
  for (const maker of makers) {
    const block = slice(program, maker, (each) => makers.has(each));
    if (hasStrayFork(block)) {
      throw new Error(
        'The word another works only directly in a group, as in (each (group (pick (another pick)))); use each elsewhere.',
      );
    }
    const part = scenePartOf(block);
    if (makers.size === 1) return [part];
    if (!distinct.has(part.key)) distinct.set(part.key, part);
  }
  return [...distinct.values()];
}
