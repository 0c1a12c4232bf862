// The machine over objects as a user's primitive sees it.
import type { Controls } from '../grid/own-machine.js';
import { type Block, statement, stating } from '../grid/statements.js';
import { amountOf, distanceOf } from './conditions.js';
import { constant } from './constants.js';
import { NOWHERE } from './moves.js';
import {
  type Scene,
  type SceneAmount,
  sceneAmounts,
  type SceneAspect,
  sceneAspects,
} from './scene.js';

const plainWords = ['outer', 'mirror', 'flip', 'pick', 'contents', 'others'] as const;

/** Each word is the primitive of its name. Objects count from 0, the largest first. */
export interface SceneMachine
  extends
    Readonly<Record<(typeof plainWords)[number], () => void>>,
    Readonly<Record<'most' | 'least', (amount: SceneAmount) => void>>,
    Readonly<Record<'nearest' | 'alike', (aspect: SceneAspect) => void>> {
  readonly count: number;
  /** The cursor's object, or -1 once a move has found none. */
  readonly object: number;
  amount(amount: SceneAmount, object: number): number;
  distance(aspect: SceneAspect, a: number, b: number): number;
  /** Puts the cursor on any object or, with -1, on none, as a test that fails does. */
  goTo(object: number): void;
  /** Runs `fill` with a new, empty group, as the primitive `group` runs its body. */
  group(fill: () => void): void;
}

function placeIn(names: readonly string[], name: string): number {
  if (names.includes(name)) return names.indexOf(name);
  throw new Error(`it gave ${String(name)} in the place of one of ${names.join(', ')}`);
}

export function openSceneMachine(
  scene: Scene,
  controls: Controls & { run(block: Block): void },
): SceneMachine {
  /** Reading is a step too, so that a loop that only reads ends. */
  function checked(object: number, least = 0): number {
    controls.count();
    if (Number.isInteger(object) && object >= least && object < scene.count) return object;
    throw new Error(`there is no object ${String(object)} among ${scene.count}, counted from 0`);
  }
  function run(block: Block): void {
    controls.count();
    controls.run(block);
  }
  const taking = (op: string, names: readonly string[]) => (name: string) =>
    run([stating(op, constant(names[placeIn(names, name)]))]);
  const plain = plainWords.map((op) => [op, () => run([statement(op)])]);
  return Object.freeze({
    ...(Object.fromEntries(plain) as Pick<SceneMachine, (typeof plainWords)[number]>),
    most: taking('most', sceneAmounts),
    least: taking('least', sceneAmounts),
    nearest: taking('nearest', sceneAspects),
    alike: taking('alike', sceneAspects),
    count: scene.count,
    get object() {
      return checked(controls.cursor, NOWHERE);
    },
    amount: (amount: SceneAmount, object: number) =>
      amountOf(scene, placeIn(sceneAmounts, amount), checked(object)),
    distance: (aspect: SceneAspect, a: number, b: number) =>
      distanceOf(scene, placeIn(sceneAspects, aspect), checked(a), checked(b)),
    goTo(object: number) {
      controls.cursor = checked(object, NOWHERE);
    },
    group(fill: () => void) {
      controls.count();
      controls.group(fill);
    },
  });
}
