// The names of a group's quantities, and their values with units.
import { aspectWords, type SceneAmount, type SceneAspect } from '../../../dsl/index.js';
import type { Measure, Quantity } from '../../../networks/index.js';

const NUMBERS = 'none one two three four five six seven eight nine ten'.split(' ');

export const numberWord = (count: number): string => NUMBERS[count] ?? String(count);

/** The least whole number that is above a threshold. */
export const leastAbove = (threshold: number): number => Math.floor(threshold) + 1;

const rounded = (value: number): number => Number(value.toPrecision(2));
export const percentage = (share: number): string => `${rounded(100 * share)}%`;
const length = (share: number): string => `${percentage(share)} of the picture's side`;

const LENGTHS =
  'place across downward gap x y offset size area offCentre bend unevenness eccentricity';

/** What a quantity is of: its aspect, its amount, or else its kind. */
function nameOf(quantity: Quantity): string {
  if ('aspect' in quantity) return quantity.aspect;
  return 'amount' in quantity ? quantity.amount : quantity.kind;
}

/** A value of a quantity, or a difference between two. */
export function amountWords(quantity: Quantity, value: number): string {
  const name = nameOf(quantity);
  if (LENGTHS.split(' ').includes(name)) return length(value);
  if (name === 'scale') return `a factor of ${Number(Math.exp(value).toPrecision(3))}`;
  if (name === 'angle' || name === 'turn') return `${Math.round(180 * value)}°`;
  return name === 'slope' ? `${Math.round(90 * value)}°` : String(rounded(value));
}

export const valueWords = (measure: Measure, value: number): string =>
  'quantity' in measure ? amountWords(measure.quantity, value) : String(Number(value.toFixed(1)));

const DISTANCES: Partial<Record<SceneAspect, string>> = {
  place: 'distance',
  across: 'horizontal distance',
  downward: 'vertical distance',
  gap: 'gap',
  angle: 'turn',
};

export const distanceNoun = (aspect: SceneAspect): string =>
  DISTANCES[aspect] ?? `difference in ${aspectWords(aspect)}`;

const AMOUNTS: Partial<Record<SceneAmount, string>> = {
  x: 'distance from the left edge',
  y: 'distance from the top',
  offset: "distance from the picture's centre",
  size: 'radius',
  area: 'size',
  corners: 'number of corners',
};

export const amountNoun = (amount: SceneAmount): string => AMOUNTS[amount] ?? amount;

/** How many objects a group needs to have a quantity. */
export function objectsFor({ kind }: Quantity): number {
  if (['bend', 'unevenness', 'eccentricity'].includes(kind)) return 3;
  return ['closest', 'lead', 'turn', 'slope'].includes(kind) ? 2 : 1;
}
