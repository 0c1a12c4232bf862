// How the panels of one problem compare: in a measure, or in the objects themselves.
import { mean, range } from 'd3';
import { amountOf, type SceneAmount, sceneAmounts } from '../../../dsl/index.js';
import { type Form, formOf, likenessOf } from '../measure/form.js';
import { norm } from '../measure/outline.js';
import { outlineOf } from '../measure/pack.js';
import { type FoundScene, hueDistance, hueOf } from '../measure/scene.js';
import { grainOf, type Scale, scaled } from './measures.js';
import type { Group } from './quantities.js';
import type { MatchAspect } from './rule.js';

/** The aspects that mean something between objects of two panels. */
const across = [
  'place',
  'arrangement',
  'across',
  'downward',
  'scale',
  'colour',
  'hue',
  'shape',
  'form',
  'silhouette',
] as const satisfies MatchAspect[];

const paired: MatchAspect[] = ['place', 'arrangement', 'scale', 'hue', 'form'];

/** The ways in which two panels' objects may match. */
export const matches: readonly (readonly MatchAspect[])[] = [
  ...across.map((aspect) => [aspect]),
  ...paired.flatMap((aspect, i) =>
    paired.slice(Math.max(2, i + 1)).map((other) => [aspect, other]),
  ),
];

export const placeOfMatch = (aspects: readonly MatchAspect[]): number =>
  matches.findIndex((match) => match.join() === aspects.join());

/** In grains, for a panel in which the part picks nothing. */
const FAR = 30;
/** An arrangement's objects lie this far from their centre on average, about as in a picture. */
const SPREAD = 0.25;

interface Traits {
  readonly amounts: Readonly<Record<SceneAmount, number>>;
  readonly arranged: readonly [number, number];
  readonly hue: number | undefined;
  readonly form: Form;
}

function traitsOf(scene: FoundScene): Traits[] {
  const all = range(scene.count).map(
    (object): Traits['amounts'] =>
      Object.fromEntries(
        sceneAmounts.map((name, i) => [name, amountOf(scene, i, object)]),
      ) as never,
  );
  const [x, y] = [mean(all, ({ x }) => x)!, mean(all, ({ y }) => y)!];
  const stretch = SPREAD / (mean(all, (one) => norm(one.x - x, one.y - y)) || 1);
  return all.map((amounts, object) => ({
    amounts,
    arranged: [stretch * (amounts.x - x), stretch * (amounts.y - y)],
    hue: hueOf([amounts.redness, amounts.greenness, amounts.blueness]),
    form: formOf([...outlineOf(scene, object)]),
  }));
}

function distancesOf(a: Traits, b: Traits): Partial<Record<MatchAspect, number>> {
  const apart = (name: SceneAmount): number => Math.abs(a.amounts[name] - b.amounts[name]);
  return {
    ...likenessOf(a.form, b.form),
    place: norm(apart('x'), apart('y')),
    arrangement: norm(a.arranged[0] - b.arranged[0], a.arranged[1] - b.arranged[1]),
    across: apart('x'),
    downward: apart('y'),
    scale: Math.abs(Math.log(a.amounts.size / b.amounts.size)),
    colour: norm(norm(apart('redness'), apart('greenness')), apart('blueness')) / Math.sqrt(3),
    hue: hueDistance(a.hue, b.hue),
  };
}

/** [ours, theirs, match], in grains. */
function tableOf(ours: readonly Traits[], theirs: readonly Traits[]): Float32Array {
  const table = new Float32Array(ours.length * theirs.length * matches.length);
  let at = 0;
  for (const distances of ours.flatMap((a) => theirs.map((b) => distancesOf(a, b)))) {
    for (const aspects of matches) {
      for (const aspect of aspects)
        table[at] +=
          distances[aspect]! /
          grainOf(aspect === 'arrangement' ? 'place' : aspect) /
          aspects.length;
      at++;
    }
  }
  return table;
}

export const objectsIn = (groups: readonly Group[]): number[] =>
  [...new Set(groups.flat())].sort((a, b) => a - b);

/** Adds, for each match, the mean distance from an object of `from` to the nearest of `to`. */
function addNearest(
  into: Float64Array,
  table: Float32Array,
  [from, fromStride]: [Group, number],
  [to, toStride]: [Group, number],
): void {
  for (const a of from) {
    for (let match = 0; match < into.length; match++) {
      let least = Infinity;
      for (const b of to)
        least = Math.min(least, table[(a * fromStride + b * toStride) * into.length + match]);
      into[match] += (to.length > 0 ? least : 2 * FAR) / from.length / 2;
    }
  }
}

/** From some objects of each panel to [match, panel]: how well the other panels' objects match. */
export type Matcher = (objects: readonly Group[]) => Float32Array;

function openMatcher(panels: readonly FoundScene[]): Matcher {
  const traits = panels.map(traitsOf);
  const pairs = traits.flatMap((ours, a) =>
    traits.slice(0, a).map((theirs, b) => ({ a, b, table: tableOf(ours, theirs) })),
  );
  const share = 1 / (pairs.length - panels.length + 1);
  const apart = new Float64Array(matches.length);
  return (objects) => {
    const sums = new Float32Array(matches.length * panels.length);
    for (const { a, b, table } of pairs) {
      addNearest(apart.fill(0), table, [objects[a], panels[b].count], [objects[b], 1]);
      addNearest(apart, table, [objects[b], 1], [objects[a], panels[b].count]);
      for (let at = 0; at < sums.length; at++) {
        const panel = at % panels.length;
        if (panel !== a && panel !== b) sums[at] += share * apart[(at - panel) / panels.length];
      }
    }
    return sums.map((sum) => -Math.log(1 + sum));
  };
}

const matchers = new WeakMap<readonly FoundScene[], Matcher>();

/** Comparing the forms is slow, so it is done once for a problem. */
export function matcherOf(panels: readonly FoundScene[]): Matcher {
  if (!matchers.has(panels)) matchers.set(panels, openMatcher(panels));
  return matchers.get(panels)!;
}

/** Writes for each panel how well the others agree, where the `values` come `panels` to a problem. */
export function agreement(
  values: Float32Array,
  panels: number,
  { grain }: Scale,
  into: Float32Array,
): Float32Array {
  const scale = { grain, isLogarithmic: true };
  for (let start = 0; start < values.length; start += panels) {
    let [lowest, low, high, highest] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = start; at < start + panels; at++) {
      low = Math.min(low, Math.max(lowest, values[at]));
      lowest = Math.min(lowest, values[at]);
      high = Math.max(high, Math.min(highest, values[at]));
      highest = Math.max(highest, values[at]);
    }
    const whole = -scaled(highest - lowest, scale);
    for (let at = start; at < start + panels; at++) {
      if (values[at] === lowest) into[at] = -scaled(highest - low, scale);
      else into[at] = values[at] === highest ? -scaled(high - lowest, scale) : whole;
    }
  }
  return into;
}
