// What a dataset keeps for the scenes network: the objects of each picture, or of each panel.
import { max, range } from 'd3';
import { MOST_OBJECTS } from '../../dsl/index.js';
import type { Keeper } from '../encoders/encoder.js';
import type { Inputs, Raster } from '../model/arrays.js';
import type { Problem } from '../model/model.js';
import { taskOf } from '../tasks/index.js';
import { findScene } from './find/index.js';
import { packedLength, packScene, unpackScene } from './measure/pack.js';
import type { FoundScene } from './measure/scene.js';
import type { Lesson } from './rules/judge.js';

const LENGTH = packedLength(MOST_OBJECTS);

export const sceneKeeper: Keeper<Raster> = {
  name: 'scenes',
  type: 'floats',
  shape: (tiles) => [tiles, LENGTH],
  keep(tiles) {
    const row = new Float32Array(tiles.length * LENGTH);
    tiles.forEach((tile, at) => packScene(findScene(tile), row.subarray(at * LENGTH)));
    return row;
  },
};

const unpacked = new WeakMap<Inputs['tables'], FoundScene[][]>();

/** For each example, its one scene or those of its panels. */
export function scenesOf({ tables }: Inputs): FoundScene[][] {
  if (!unpacked.has(tables)) {
    const { shape, data } = tables[sceneKeeper.name];
    const sceneAt = (at: number): FoundScene =>
      unpackScene(data.subarray(at * LENGTH) as Float32Array);
    const [count, tiles] = shape;
    unpacked.set(
      tables,
      range(count).map((row) => range(row * tiles, (row + 1) * tiles).map(sceneAt)),
    );
  }
  return unpacked.get(tables)!;
}

/** The most objects in a scene of the first `count` examples. */
export const mostObjectsIn = (examples: Inputs, count: number): number =>
  Math.max(2, max(scenesOf(examples).slice(0, count).flat(), (scene) => scene.count) ?? 0);

export function ruleKindOf(problem: Pick<Problem, 'kind'>): Lesson['kind'] {
  const { hasCandidates, isExclusive } = taskOf(problem);
  if (hasCandidates) return 'odd-one-out';
  return isExclusive ? 'classes' : 'tags';
}

/** Some of a dataset's examples, as a judge takes them. */
export function lessonOf(
  problem: Pick<Problem, 'kind' | 'outputs'>,
  examples: Inputs & { readonly labels: Uint8Array },
  rows: readonly number[],
): Lesson {
  const [{ outputs }, scenes] = [problem, scenesOf(examples)];
  const labels = rows.flatMap((row) => [
    ...examples.labels.subarray(row * outputs, (row + 1) * outputs),
  ]);
  return {
    kind: ruleKindOf(problem),
    outputs,
    examples: rows.map((row) => scenes[row]),
    labels: Float32Array.from(labels),
  };
}
