// A program over objects as independent parts, one for each statement that makes groups.
import { keyOfLanes, scramble } from '../grid/keys.js';
import { slice } from '../grid/parts.js';
import {
  type Block,
  holds,
  holdsOwn,
  lengthOf,
  placesOf,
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
  readonly traces: readonly number[];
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

class Part implements ScenePart {
  readonly size: number;
  #traces: number[] | undefined;
  #key: string | undefined;

  constructor(
    readonly block: Block,
    readonly text: string,
  ) {
    this.size = lengthOf(block);
  }

  /** Worked out on demand, since scoring needs only the groups. */
  get traces(): readonly number[] {
    return (this.#traces ??= probeScenes().map((scene) => traceOf(this.block, scene)));
  }

  get isRare(): boolean {
    return this.traces.filter(Boolean).length < FEWEST_PROBES;
  }

  get key(): string {
    if (this.#key !== undefined) return this.#key;
    const values = this.isRare ? [...this.text].map((letter) => letter.charCodeAt(0)) : this.traces;
    const lane = (salt: number): number =>
      values.reduce((hash, value) => scramble(hash + salt) ^ value, 0);
    return (this.#key = keyOfLanes(scramble(lane(0x9e3779b9)), scramble(lane(0x7f4a7c15))));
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
  const inOrder = (block: Block): Statement[] =>
    block.flatMap((each) => [each, ...each.bodies.flatMap(inOrder)]);
  const steps = placesOf(program).flatMap(({ block, role }) => (role === 'step' ? block : []));
  return new Set(
    inOrder(program).filter(
      (each) => heard.has(each) || (each.op === 'group' && !steps.includes(each)),
    ),
  );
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
    if (!distinct.has(part.key)) distinct.set(part.key, part);
  }
  return [...distinct.values()];
}
