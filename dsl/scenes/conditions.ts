// What `if` can ask of an object. Kinds go by value, so that a library means the same on other data.
import {
  type Scene,
  type SceneAmount,
  sceneAmounts,
  type SceneAspect,
  sceneAspects,
  tolerances,
} from './scene.js';

/** `first` is the first object of the open group, or the object itself if there is none yet. */
export type Condition = (scene: Scene, object: number, first: number) => boolean;

/** An aspect or an amount goes by its place in its list. */
export const amountOf = ({ amounts, count }: Scene, amount: number, object: number): number =>
  amounts[amount * count + object];

export const distanceOf = (
  { distances, count }: Scene,
  aspect: number,
  a: number,
  b: number,
): number => distances[(aspect * count + a) * count + b];

export const [X, Y, SIZE, AREA, RED, GREEN, BLUE, ROUNDNESS, CORNERS] = (
  ['x', 'y', 'size', 'area', 'redness', 'greenness', 'blueness', 'roundness', 'corners'] as const
).map((name) => sceneAmounts.indexOf(name));
const [GAP, SCALE] = (['gap', 'scale'] as const).map((name) => sceneAspects.indexOf(name));

/** A colour whose channels differ by less is a grey, as black and white are. */
const LEAST_CHROMA = 0.15;
const LEAST_ROUNDNESS = 0.8;

export const colourNames = ['red', 'yellow', 'green', 'cyan', 'blue', 'magenta', 'grey'] as const;

/** The place in `colourNames` of the nearest hue. */
function colourOf(scene: Scene, object: number): number {
  const r = amountOf(scene, RED, object);
  const g = amountOf(scene, GREEN, object);
  const b = amountOf(scene, BLUE, object);
  const top = Math.max(r, g, b);
  const chroma = top - Math.min(r, g, b);
  if (chroma < LEAST_CHROMA) return 6;
  const hue =
    top === r ? 6 + (g - b) / chroma : top === g ? 2 + (b - r) / chroma : 4 + (r - g) / chroma;
  return Math.round(hue) % 6;
}

/** Above 0 if it is nearer in size to the picture's largest than to its smallest, and 0 if those are alike. */
function stature(scene: Scene, object: number): number {
  let largest = 0;
  let smallest = 0;
  for (let other = 1; other < scene.count; other++) {
    const size = amountOf(scene, SIZE, other);
    if (size > amountOf(scene, SIZE, largest)) largest = other;
    if (size < amountOf(scene, SIZE, smallest)) smallest = other;
  }
  if (distanceOf(scene, SCALE, largest, smallest) <= tolerances.scale) return 0;
  return distanceOf(scene, SCALE, object, smallest) - distanceOf(scene, SCALE, object, largest);
}

function touches(scene: Scene, object: number): boolean {
  for (let other = 0; other < scene.count; other++) {
    if (other !== object && distanceOf(scene, GAP, object, other) <= tolerances.gap) return true;
  }
  return false;
}

const coloured = colourNames.map((name, colour): [string, Condition] => [
  name,
  (scene, object) => colourOf(scene, object) === colour,
]);

/** The tests that take no argument. */
export const plainConditions = new Map<string, Condition>([
  ['inside', ({ holders }, object) => holders[object] >= 0],
  ['holding', ({ holders }, object) => holders.includes(object)],
  ['touching', touches],
  ...coloured,
  ['three_cornered', (scene, object) => amountOf(scene, CORNERS, object) === 3],
  ['four_cornered', (scene, object) => amountOf(scene, CORNERS, object) === 4],
  [
    'round',
    (scene, object) =>
      amountOf(scene, CORNERS, object) === 0 &&
      amountOf(scene, ROUNDNESS, object) >= LEAST_ROUNDNESS,
  ],
  ['large', (scene, object) => stature(scene, object) > 0],
  ['small', (scene, object) => stature(scene, object) < 0],
  [
    'clockwise',
    ({ turns, count }, object, first) => turns[first * count + object] > tolerances.angle,
  ],
]);

/** An amount has to differ by more than this, so that a pixel's noise decides nothing. */
const LEAST_DIFFERENCE = 0.005;

/** The test that these words spell, as in `not same colour`. */
export function conditionOf([word, ...rest]: readonly string[]): Condition | undefined {
  if (word === 'not') {
    const inner = conditionOf(rest);
    return inner && ((scene, object, first) => !inner(scene, object, first));
  }
  if (word === 'same') {
    const aspect = sceneAspects.indexOf(rest[0] as SceneAspect);
    const tolerance = tolerances[sceneAspects[aspect]];
    return (scene, object, first) => distanceOf(scene, aspect, object, first) <= tolerance;
  }
  if (word !== 'more' && word !== 'less') return plainConditions.get(word);
  const [amount, sign] = [sceneAmounts.indexOf(rest[0] as SceneAmount), word === 'more' ? 1 : -1];
  return (scene, object, first) =>
    sign * (amountOf(scene, amount, object) - amountOf(scene, amount, first)) > LEAST_DIFFERENCE;
}
