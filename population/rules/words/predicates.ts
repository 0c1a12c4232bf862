// What a threshold says of one group. One that lies near the tolerance of its aspect is a plain word,
// such as "touch", and any other is given with its unit.
import {
  aspectWords,
  comparative,
  type SceneAmount,
  type SceneAspect,
  tolerances,
} from '../../../dsl/index.js';
import type { Quantity } from '../../../networks/index.js';
import { amountNoun, amountWords, leastAbove, numberWord, percentage } from './units.js';

/** It starts with a verb in the plural. With `other`, it is said of a group's first object. */
type Say = (other?: string) => string;

export interface Predicate {
  readonly say: Say;
  /** Whether it is said of the groups above the threshold, or of the rest. */
  readonly isAbove: boolean;
  /** What is said of the other side, where that reads better than a denial. */
  readonly opposite?: Say;
  /** It speaks of all the objects together, or of the first beside the others, or can do either. */
  readonly of: 'all' | 'first' | 'either';
}

/** Thresholds up to this many tolerances mean "the same". */
const SAME = 2;

const LIKENESS: Partial<Record<SceneAspect, (other: string) => string>> = {
  place: (as) => `have the same centre${as}`,
  across: (as) => `are in the same column${as}`,
  downward: (as) => `are at the same height${as}`,
  outline: (as) => `have the same shape, size and orientation${as}`,
  shape: (as) => `have the same shape and orientation${as}`,
  form: (as) => `have the same shape${as} (turned or not)`,
  silhouette: (as) => `have the same shape${as} (turned, mirrored or neither)`,
  angle: (as) => `have the same orientation${as}`,
};

/** The most that a distance or a length can be and still count as none. */
export function slightFor(quantity: Quantity): number {
  const name = 'aspect' in quantity ? quantity.aspect : 'amount' in quantity ? quantity.amount : '';
  if (name === 'corners' || quantity.kind === 'count') return 0.99;
  if (name === 'size' || name === 'area') return tolerances.across / 3;
  if (/ness$/.test(name)) return tolerances.colour;
  if (quantity.kind === 'turn' || quantity.kind === 'slope') return SAME * tolerances.angle;
  if ('aspect' in quantity && name !== 'place') return SAME * tolerances[quantity.aspect];
  return tolerances.across;
}

function nearness(quantity: Quantity & { aspect: SceneAspect }, threshold: number): Say {
  const { aspect } = quantity;
  const bound = amountWords(quantity, threshold);
  const to = (link: string, other?: string): string => (other ? ` ${link} ${other}` : '');
  if (threshold <= slightFor(quantity)) {
    if (aspect === 'gap') return (other) => (other ? `touch ${other}` : 'touch');
    const like = LIKENESS[aspect] ?? ((as: string) => `have the same ${aspectWords(aspect)}${as}`);
    return (other) => like(to('as', other));
  }
  const way = {
    place: '',
    across: ' horizontally',
    downward: ' vertically',
    gap: ', edge to edge',
  }[aspect as string];
  if (way === undefined)
    return (other) => `are close${to('to', other)} in ${aspectWords(aspect)} (within ${bound})`;
  return (other) => `lie ${other ? `near ${other}` : 'close together'} (within ${bound}${way})`;
}

function level(amount: SceneAmount, threshold: number, isMean: boolean): Predicate {
  const both = (say: (word: string) => string, more = 'more', less = 'less'): Predicate => {
    const said = (word: string) => (): string => say(word) + (isMean ? ' on average' : '');
    return { say: said(more), opposite: said(less), isAbove: true, of: 'all' };
  };
  const bound = amountWords({ kind: 'mean', amount }, threshold);
  if (amount === 'x' || amount === 'y') {
    const way = amount === 'x' ? 'across from the left' : 'down the picture';
    return both((word) => `lie ${word} than ${percentage(threshold)} of the way ${way}`);
  }
  if (amount === 'offset') return both((word) => `lie ${word} than ${bound} from its centre`);
  if (amount === 'area')
    return both((word) => `cover ${word} than ${percentage(threshold ** 2)} of the picture`);
  if (amount !== 'corners')
    return both((word) => `have a ${amountNoun(amount)} ${word} ${bound}`, 'above', 'below');
  if (isMean) return both((word) => `have ${word} than ${bound} corners`, 'more', 'fewer');
  const least = leastAbove(threshold);
  const fewer = least === 1 ? 'no' : `fewer than ${numberWord(least)}`;
  return both(
    (word) => `have ${word}corners`,
    least === 1 ? '' : `at least ${numberWord(least)} `,
    `${fewer} `,
  );
}

/** A signed quantity is spoken of by the side of its threshold that lies away from 0. */
function excess(
  quantity: Quantity,
  threshold: number,
  say: (sign: boolean, other: string) => string,
): Predicate {
  const size = Math.abs(threshold);
  const by = size > slightFor(quantity) ? ` by more than ${amountWords(quantity, size)}` : '';
  return { say: (other) => say(threshold >= 0, other!) + by, isAbove: threshold >= 0, of: 'first' };
}

/** `isLone` says that the group is one object. */
export function predicateOf(quantity: Quantity, threshold: number, isLone: boolean): Predicate {
  const bound = amountWords(quantity, threshold);
  const isSlight = threshold <= slightFor(quantity);
  const atMost = (of: Predicate['of'], say: Say): Predicate => ({ say, isAbove: false, of });
  const within = isSlight ? '' : ` (within ${bound})`;
  switch (quantity.kind) {
    case 'widest':
    case 'closest':
      return atMost('either', nearness(quantity, threshold));
    case 'mean':
      return level(quantity.amount, threshold, !isLone);
    case 'lead':
      return excess(quantity, threshold, (isMore, other) => {
        const op = isMore ? 'more' : 'less';
        return quantity.amount === 'corners'
          ? `have ${isMore ? 'more' : 'fewer'} corners than ${other}`
          : `are ${comparative(op, quantity.amount)} than ${other}`;
      });
    case 'turn':
      return excess(
        quantity,
        threshold,
        (isMore, other) => `are turned ${isMore ? 'anticlockwise' : 'clockwise'} from ${other}`,
      );
    case 'count': {
      const least = leastAbove(threshold);
      const opposite = (): string => `number at most ${numberWord(least - 1)}`;
      return {
        say: () => `number at least ${numberWord(least)}`,
        opposite,
        isAbove: true,
        of: 'all',
      };
    }
    case 'offCentre':
      return atMost(
        'all',
        () => `${isSlight ? 'are centred in' : 'lie near the centre of'} the picture${within}`,
      );
    case 'slope':
      return threshold > 0.5
        ? {
            say: () =>
              `lie along an upright axis (to within ${amountWords(quantity, 1 - threshold)})`,
            isAbove: true,
            of: 'all',
          }
        : atMost('all', () => `lie along a level axis (to within ${bound})`);
    case 'bend':
      return atMost('all', () => `lie ${isSlight ? 'in' : 'near'} a line${within}`);
    case 'unevenness':
      return atMost(
        'first',
        (other) => `are ${isSlight ? '' : 'about '}equally far from ${other}${within}`,
      );
    case 'eccentricity':
      return atMost(
        'first',
        (other) => `lie ${isSlight ? 'in' : 'near'} the middle of ${other}${within}`,
      );
  }
}

/** A predicate for a subject of this number, and denied if need be. */
export function inflected(said: string, isPlural: boolean, isDenied = false): string {
  const [, verb, rest] = /^(\w+)(.*)$/s.exec(said)!;
  if (verb === 'are') return `${isPlural ? 'are' : 'is'}${isDenied ? ' not' : ''}${rest}`;
  if (isDenied) return `${isPlural ? 'do' : 'does'} not ${said}`;
  return isPlural ? said : ({ have: 'has', touch: 'touches' }[verb] ?? `${verb}s`) + rest;
}
