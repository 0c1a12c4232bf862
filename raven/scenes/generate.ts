/** The objects of a scene task's images. */
import seedrandom from 'seedrandom';
import { isYes } from '../patterns/generate.js';
import { between, pick, type Random, shuffled } from '../puzzles/random.js';
import { sceneLayouts } from './layouts.js';
import { cornerCounts, type Kind, type Paint, paints, type SceneShape } from './shapes.js';
import { type RulePart, type SceneRule, sceneRules, type SceneTask } from './tasks.js';

const KINDS = Object.keys(cornerCounts) as Kind[];
const PAINTS = Object.keys(paints) as Paint[];
const SWAPS = 40;

/** Deals the kinds and colours out anew, and swaps them until every part holds but `broken`. */
function arranged(
  random: Random,
  given: readonly SceneShape[],
  parts: readonly RulePart[],
  broken?: RulePart,
): SceneShape[] | undefined {
  const faultsOf = (shapes: readonly SceneShape[]): number =>
    parts.filter((part) => part.holds(shapes) !== (part !== broken)).length;
  const [kinds, colours] = [shuffled(random, given), shuffled(random, given)];
  let shapes = given.map((one, i) => ({ ...one, kind: kinds[i].kind, colour: colours[i].colour }));
  let faults = faultsOf(shapes);
  for (let swap = 0; swap < SWAPS && faults > 0; swap++) {
    const attribute = pick(random, ['kind', 'colour'] as const);
    const [a, b] = [0, 1].map(() => between(random, [0, shapes.length - 1]));
    const swapped = shapes
      .with(a, { ...shapes[a], [attribute]: shapes[b][attribute] })
      .with(b, { ...shapes[b], [attribute]: shapes[a][attribute] });
    const left = faultsOf(swapped);
    if (left <= faults) [shapes, faults] = [swapped, left];
  }
  return faults === 0 ? shapes : undefined;
}

/**
 * A scene that keeps every part of a rule, and one that breaks just one. Both have the same spots, and
 * as many objects of each kind and of each colour, so that none of these gives a label away.
 */
export function sampleScenes(
  random: Random,
  { layout, parts }: SceneRule,
): Record<'yes' | 'no', SceneShape[]> {
  const broken = pick(random, parts);
  for (;;) {
    const shapes = sceneLayouts[layout](random).map((spot) => ({
      ...spot,
      kind: pick(random, KINDS),
      colour: pick(random, PAINTS),
    }));
    if (parts.some((part) => part.holds(shapes) === undefined)) continue;
    const yes = arranged(random, shapes, parts);
    const no = yes && arranged(random, shapes, parts, broken);
    if (yes && no) return { yes, no };
  }
}

export interface SceneImage {
  readonly name: string;
  readonly yes: boolean;
  readonly shapes: readonly SceneShape[];
}

/** Image number `index` of a seed. No two images come from one pair, so none gives another away. */
export function generateScene(task: SceneTask, seed: number, index: number): SceneImage {
  const yes = isYes(seed, index);
  const pair = sampleScenes(seedrandom.alea(`${seed}/scene/${task}/${index}`), sceneRules[task]);
  return { name: `scene_${String(index).padStart(6, '0')}`, yes, shapes: yes ? pair.yes : pair.no };
}
