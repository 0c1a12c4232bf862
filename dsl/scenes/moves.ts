// Where the words lead in a scene. A set of objects is a mask, with a bit for each.
import { amountOf, distanceOf, X, Y } from './conditions.js';
import { type Scene, sceneAspects, tolerances } from './scene.js';

/** Where the cursor is once a move has found no object. */
export const NOWHERE = -1;

/** With a `sign` of 1 the object that has most of an amount, and with -1 least. */
export function extreme(scene: Scene, amount: number, sign: number, barred: number): number {
  let best = NOWHERE;
  let most = -Infinity;
  for (let object = 0; object < scene.count; object++) {
    const value = sign * amountOf(scene, amount, object);
    if (value <= most || barred & (1 << object)) continue;
    best = object;
    most = value;
  }
  return best;
}

export function nearest(scene: Scene, aspect: number, from: number, barred: number): number {
  let best = NOWHERE;
  let least = Infinity;
  for (let object = 0; object < scene.count; object++) {
    const distance = distanceOf(scene, aspect, from, object);
    if (distance >= least || object === from || barred & (1 << object)) continue;
    best = object;
    least = distance;
  }
  return best;
}

/** The object nearest to this one's reflection along an axis, `X` or `Y`. It may be this one. */
export function reflected(scene: Scene, axis: number, from: number): number {
  const other = axis === X ? Y : X;
  let best = NOWHERE;
  let least = Infinity;
  for (let object = 0; object < scene.count; object++) {
    const along = amountOf(scene, axis, object) + amountOf(scene, axis, from) - 1;
    const aside = amountOf(scene, other, object) - amountOf(scene, other, from);
    const square = along * along + aside * aside;
    if (square >= least) continue;
    best = object;
    least = square;
  }
  return best;
}

/** This object, and all that a chain of alike ones leads to. */
export function chained(scene: Scene, aspect: number, from: number): number {
  const tolerance = tolerances[sceneAspects[aspect]];
  let reached = 1 << from;
  for (let pending = reached; pending !== 0;) {
    const link = 31 - Math.clz32(pending);
    pending ^= 1 << link;
    for (let object = 0; object < scene.count; object++) {
      if (reached & (1 << object) || distanceOf(scene, aspect, link, object) > tolerance) continue;
      reached |= 1 << object;
      pending |= 1 << object;
    }
  }
  return reached;
}

/** What lies inside an object, at any depth. */
export function heldBy({ count, holders }: Scene, holder: number): number {
  let held = 0;
  for (let object = 0; object < count; object++) {
    let outer = holders[object];
    for (let depth = 0; depth < count && outer >= 0 && outer !== holder; depth++)
      outer = holders[outer];
    if (outer === holder) held |= 1 << object;
  }
  return held;
}

export function maskOf(objects: readonly number[]): number {
  let mask = 0;
  for (let at = 0; at < objects.length; at++) mask |= 1 << objects[at];
  return mask;
}
