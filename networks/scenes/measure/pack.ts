// A scene as one array of floats, which threads can share.
import { sceneAmounts, sceneAspects } from '../../../dsl/index.js';
import { OUTLINE_POINTS } from './outline.js';
import type { FoundScene } from './scene.js';

/** `count`, `found` and `isDrawing`. */
const HEAD = 3;
const FIELDS = ['holders', 'amounts', 'distances', 'turns', 'outlines'] as const;

const lengthsFor = (count: number): number[] => [
  count,
  sceneAmounts.length * count,
  sceneAspects.length * count * count,
  count * count,
  2 * OUTLINE_POINTS * count,
];

/** How many floats a scene of this many objects takes. */
export function packedLength(count: number): number {
  return lengthsFor(count).reduce((total, length) => total + length, HEAD);
}

export function packScene(
  scene: FoundScene,
  into: Float32Array = new Float32Array(packedLength(scene.count)),
): Float32Array {
  into.set([scene.count, scene.found, Number(scene.isDrawing)]);
  let start = HEAD;
  for (const field of FIELDS) {
    into.set(scene[field], start);
    start += scene[field].length;
  }
  return into;
}

/** The scene at the start of `packed`. Its floats are views, and no copies. */
export function unpackScene(packed: Float32Array): FoundScene {
  const [count, found, isDrawing] = packed;
  let start = HEAD;
  const [holders, amounts, distances, turns, outlines] = lengthsFor(count).map((length) =>
    packed.subarray(start, (start += length)),
  );
  const scene = { count, amounts, distances, turns, holders: Int8Array.from(holders) };
  return { ...scene, outlines, found, isDrawing: isDrawing === 1 };
}

/** One object's outline, as x and y in turn. */
export function outlineOf({ outlines }: FoundScene, object: number): Float32Array {
  return outlines.subarray(2 * OUTLINE_POINTS * object, 2 * OUTLINE_POINTS * (object + 1));
}
