// Computes the measures of a part's groups. This is the inner loop of the search.
import { type Scene, sceneAmounts, sceneAspects } from '../../../dsl/index.js';
import { limitsOf, type Measure, measures, placeOf, quantities } from './measures.js';

export type Group = readonly number[];

const QUANTITIES = quantities.length;
const [ASPECTS, AMOUNTS] = [sceneAspects.length, sceneAmounts.length];
const [WIDEST, CLOSEST, MEAN, LEAD, TURN, OFF_CENTRE, SLOPE, BEND, UNEVENNESS, ECCENTRICITY] =
  'widest closest mean lead turn offCentre slope bend unevenness eccentricity'
    .split(' ')
    .map((kind) => quantities.findIndex((quantity) => quantity.kind === kind));
const [X, Y, PLACE] = [
  sceneAmounts.indexOf('x'),
  sceneAmounts.indexOf('y'),
  sceneAspects.indexOf('place'),
];
const [LOWS, HIGHS] = [0, 1].map((end) => Float32Array.from(quantities, (q) => limitsOf(q)[end]));

/** The quantities of the group that was last read. NaN stands for one that it is too small to have. */
const read = new Float64Array(QUANTITIES);

function readLayout({ amounts, distances, count }: Scene, group: Group): void {
  const size = group.length;
  const x = read[MEAN + X];
  const y = read[MEAN + Y];
  read[OFF_CENTRE] = Math.sqrt((x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5));
  if (size < 2) return;
  let xx = 0;
  let xy = 0;
  let yy = 0;
  let nearest = Infinity;
  let furthest = 0;
  for (let i = 0; i < size; i++) {
    const across = amounts[X * count + group[i]] - x;
    const down = amounts[Y * count + group[i]] - y;
    xx += across * across;
    xy += across * down;
    yy += down * down;
    if (i === 0) continue;
    const distance = distances[(PLACE * count + group[0]) * count + group[i]];
    nearest = Math.min(nearest, distance);
    furthest = Math.max(furthest, distance);
  }
  const stretch = Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy);
  read[SLOPE] = Math.acos(Math.max(-1, Math.min(1, (xx - yy) / (stretch || 1)))) / Math.PI;
  if (size < 3) return;
  read[BEND] = Math.sqrt(Math.max(0, xx + yy - stretch) / 2);
  read[UNEVENNESS] = furthest - nearest;
  read[ECCENTRICITY] = Math.sqrt(read[LEAD + X] ** 2 + read[LEAD + Y] ** 2);
}

function readGroup(scene: Scene, group: Group): void {
  const { amounts, distances, turns, count } = scene;
  const size = group.length;
  const first = group[0];
  if (size < 3) read.fill(NaN);
  read[0] = size;
  for (let aspect = 0; aspect < ASPECTS; aspect++) {
    let widest = 0;
    let closest = Infinity;
    for (let i = 1; i < size; i++) {
      const row = (aspect * count + group[i]) * count;
      for (let j = 0; j < i; j++) {
        const distance = distances[row + group[j]];
        if (distance > widest) widest = distance;
        if (distance < closest) closest = distance;
      }
    }
    read[WIDEST + aspect] = widest;
    if (size > 1) read[CLOSEST + aspect] = closest;
  }
  for (let amount = 0; amount < AMOUNTS; amount++) {
    const own = amounts[amount * count + first];
    let others = 0;
    for (let i = 1; i < size; i++) others += amounts[amount * count + group[i]];
    read[MEAN + amount] = (own + others) / size;
    if (size > 1) read[LEAD + amount] = own - others / (size - 1);
  }
  let turn = 0;
  for (let i = 1; i < size; i++) turn += turns[first * count + group[i]];
  if (size > 1) read[TURN] = turn / (size - 1);
  readLayout(scene, group);
}

/** In the order of `quantities`, with NaN for those that it lacks. The next call writes over them. */
export function quantitiesOf(scene: Scene, group: Group): Float64Array {
  readGroup(scene, group);
  return read;
}

const [most, least] = [0, 1].map(() => new Float32Array(QUANTITIES));

/** Writes every one of `measures`, the first at `start` and the rest `stride` apart. */
export function measureGroups(
  scene: Scene,
  groups: readonly Group[],
  into: Float32Array,
  start = 0,
  stride = 1,
): void {
  most.set(LOWS);
  least.set(HIGHS);
  for (const group of groups) {
    readGroup(scene, group);
    for (let q = 0; q < QUANTITIES; q++) {
      if (read[q] > most[q]) most[q] = read[q];
      if (read[q] < least[q]) least[q] = read[q];
    }
  }
  for (let q = 0, at = start; q < QUANTITIES; q++, at += stride) {
    into[at] = most[q];
    into[at + QUANTITIES * stride] = least[q];
    into[at + 2 * QUANTITIES * stride] = Math.max(0, most[q] - least[q]);
  }
  into[start + 3 * QUANTITIES * stride] = groups.length;
  into[start + (3 * QUANTITIES + 1) * stride] = groups.length % 2;
}

const all = new Float32Array(measures.length);

export interface Measured {
  readonly value: number;
  /** Those of the group that has the value: of both for a range, and of all for a number. */
  readonly objects: number[];
}

export function measureOf(measure: Measure, scene: Scene, groups: readonly Group[]): Measured {
  const objectsOf = (some: readonly (Group | undefined)[]): number[] => [
    ...new Set(some.flatMap((group) => group ?? [])),
  ];
  measureGroups(scene, groups, all);
  if (!('quantity' in measure))
    return { value: all.at(measure.over === 'number' ? -2 : -1)!, objects: objectsOf(groups) };
  const place = placeOf(measure.quantity);
  const over = ['most', 'least', 'range'].indexOf(measure.over);
  const deciding = (over === 2 ? [0, 1] : [over]).map((end) =>
    groups.find((group) => {
      readGroup(scene, group);
      return Math.fround(read[place]) === all[end * QUANTITIES + place];
    }),
  );
  return { value: all[over * QUANTITIES + place], objects: objectsOf(deciding) };
}
