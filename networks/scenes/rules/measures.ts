// A measure is one number that a part gives for a picture, with no weights: some quantity of each of
// its groups, taken over all of them.
import {
  MOST_OBJECTS,
  type SceneAmount,
  sceneAmounts,
  type SceneAspect,
  sceneAspects,
  tolerances,
} from '../../../dsl/index.js';

/**
 * What the places of a group's objects show. The last three need three objects, and `slope` two.
 *
 *   offCentre     how far their centre is from the picture's
 *   slope         of the line that fits them best: 0 if it is level, and 1 if it is upright
 *   bend          how far they are from that line
 *   unevenness    the greatest distance from the first to another, less the least
 *   eccentricity  how far the first is from the centre of the others
 */
export const layouts = ['offCentre', 'slope', 'bend', 'unevenness', 'eccentricity'] as const;

/** One number for a group. One that needs more objects than the group has passes it over. */
export type Quantity =
  /** Its number of objects. */
  | { readonly kind: 'count' }
  /** The greatest or the least distance between two of its objects. One object is 0 wide. */
  | { readonly kind: 'widest' | 'closest'; readonly aspect: SceneAspect }
  /** The mean of its objects, or the first object's amount less the mean of the others. */
  | { readonly kind: 'mean' | 'lead'; readonly amount: SceneAmount }
  /** The mean turn that lays the first on another, clockwise, in half turns. */
  | { readonly kind: 'turn' }
  | { readonly kind: (typeof layouts)[number] };

/**
 * With no group, `most` is as low as its quantity can be, `least` as high, and `range` 0. So `most`
 * is above a threshold if some group is, and `least` if every group is.
 */
export type Measure =
  | { readonly over: 'most' | 'least' | 'range'; readonly quantity: Quantity }
  /** The number of groups, and 1 if that is odd or else 0. */
  | { readonly over: 'number' | 'parity' };

/** In the order in which `quantities.ts` computes them. */
export const quantities: readonly Quantity[] = [
  { kind: 'count' },
  ...sceneAspects.map((aspect) => ({ kind: 'widest', aspect }) as const),
  ...sceneAspects.map((aspect) => ({ kind: 'closest', aspect }) as const),
  ...sceneAmounts.map((amount) => ({ kind: 'mean', amount }) as const),
  ...sceneAmounts.map((amount) => ({ kind: 'lead', amount }) as const),
  { kind: 'turn' },
  ...layouts.map((kind) => ({ kind })),
];

export const measures: readonly Measure[] = [
  ...(['most', 'least', 'range'] as const).flatMap((over) =>
    quantities.map((quantity) => ({ over, quantity })),
  ),
  { over: 'number' },
  { over: 'parity' },
];

const nameOf = (quantity: Quantity): string => Object.values(quantity).sort().join();
const places = new Map(quantities.map((quantity, place) => [nameOf(quantity), place]));

export const placeOf = (quantity: Quantity): number => places.get(nameOf(quantity))!;

export function placeOfMeasure(measure: Measure): number {
  const first = measures.findIndex(({ over }) => over === measure.over);
  return first + ('quantity' in measure ? placeOf(measure.quantity) : 0);
}

/** How values are spaced. Differences below the `grain` are the noise of pixels. */
export interface Scale {
  readonly grain: number;
  readonly isLogarithmic: boolean;
}

/** The share of an aspect's tolerance that is noise, and the grains in a step of a scale that is not logarithmic. */
const [NOISE, STEP] = [0.3, 10];

export const grainOf = (aspect: SceneAspect): number =>
  NOISE * tolerances[aspect === 'place' ? 'across' : aspect];

function amountGrain(amount: SceneAmount): number {
  if (amount === 'corners') return 0.5;
  if (amount === 'size' || amount === 'area') return grainOf('place') / 3;
  return grainOf(['x', 'y', 'offset'].includes(amount) ? 'place' : 'colour');
}

function quantityScale(quantity: Quantity): Scale {
  if ('aspect' in quantity) return { grain: grainOf(quantity.aspect), isLogarithmic: true };
  if ('amount' in quantity) {
    const { kind, amount } = quantity;
    const isLogarithmic = kind === 'lead' || ['size', 'area', 'offset', 'corners'].includes(amount);
    return { grain: amountGrain(amount), isLogarithmic };
  }
  const { kind } = quantity;
  if (kind === 'count') return { grain: 0.5, isLogarithmic: true };
  const isAngle = kind === 'slope' || kind === 'turn';
  return { grain: grainOf(isAngle ? 'angle' : 'place'), isLogarithmic: kind !== 'slope' };
}

export function scaleOf(measure: Measure): Scale {
  if (!('quantity' in measure)) return { grain: 0.1, isLogarithmic: measure.over === 'number' };
  const scale = quantityScale(measure.quantity);
  return measure.over === 'range' ? { ...scale, isLogarithmic: true } : scale;
}

/** A value on its scale, where a difference of 1 is plain to see. */
export function scaled(value: number, { grain, isLogarithmic }: Scale): number {
  if (!isLogarithmic) return value / (STEP * grain);
  return value < 0 ? -Math.log(1 - value / grain) : Math.log(1 + value / grain);
}

export function unscaled(level: number, { grain, isLogarithmic }: Scale): number {
  return isLogarithmic
    ? Math.sign(level) * grain * Math.expm1(Math.abs(level))
    : level * STEP * grain;
}

/** No group's value lies outside these. */
export function limitsOf(quantity: Quantity): [low: number, high: number] {
  const isCounted = quantity.kind === 'count' || Object.values(quantity).includes('corners');
  const isRatio = 'aspect' in quantity && quantity.aspect === 'scale';
  const high = isCounted ? MOST_OBJECTS : isRatio ? 6 : 'amount' in quantity ? 1 : 1.5;
  return [quantity.kind === 'lead' || quantity.kind === 'turn' ? -high : 0, high];
}
