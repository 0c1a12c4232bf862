// Words for aspects, amounts and the objects that pass some tests.
import type { Statement } from '../grid/statements.js';
import { colourNames } from './conditions.js';
import type { SceneAmount, SceneAspect } from './scene.js';

/** As in "red triangle", "red triangles" and "a red triangle". */
export interface Noun {
  readonly one: string;
  readonly many: string;
  readonly some: string;
}

const ASPECTS: Record<SceneAspect, string> = {
  place: 'place',
  across: 'horizontal position',
  downward: 'height',
  gap: 'the gap between outlines',
  scale: 'size',
  colour: 'colour',
  hue: 'hue',
  outline: 'shape, size and orientation',
  shape: 'shape and orientation',
  form: 'form',
  silhouette: 'form (mirrored or not)',
  angle: 'orientation',
};

/** The name of an invention's parameter stays as it is, here and below. */
export const aspectWords = (aspect: string): string => ASPECTS[aspect as SceneAspect] ?? aspect;

/** With most of it, with least, with more than another and with less. */
const AMOUNTS: Record<SceneAmount, readonly [string, string, string, string]> = {
  x: ['rightmost', 'leftmost', 'further right', 'further left'],
  y: ['lowest', 'highest', 'lower', 'higher'],
  offset: ['least central', 'most central', 'less central', 'more central'],
  size: ['widest', 'narrowest', 'wider', 'narrower'],
  area: ['largest', 'smallest', 'larger', 'smaller'],
  redness: ['reddest', 'least red', 'redder', 'less red'],
  greenness: ['greenest', 'least green', 'greener', 'less green'],
  blueness: ['bluest', 'least blue', 'bluer', 'less blue'],
  brightness: ['brightest', 'darkest', 'brighter', 'darker'],
  roundness: ['roundest', 'least round', 'rounder', 'less round'],
  corners: ['most angular', 'least angular', 'more angular', 'less angular'],
};

export const superlative = (op: 'most' | 'least', amount: string): string =>
  AMOUNTS[amount as SceneAmount]?.[Number(op === 'least')] ?? `${op}-${amount}`;

export const comparative = (op: 'more' | 'less', amount: SceneAmount): string =>
  AMOUNTS[amount][op === 'more' ? 2 : 3];

const ADJECTIVES = ['large', 'small', ...colourNames, 'round', 'four_cornered', 'three_cornered'];

const hyphened = (word: string): string => word.replace('_', '-');

/** What follows the noun, for a test that passes and for its negation. */
function clausesOf([word, argument]: readonly string[]): readonly [string, string] {
  if (word === 'inside') return ['inside another', 'inside no other'];
  if (word === 'holding') return ['holding another', 'holding no other'];
  if (word === 'touching') return ['touching another', 'touching no other'];
  if (word === 'same') {
    if (argument === 'gap') return ['touching the first', 'not touching the first'];
    if (argument === 'place') return ['near the first', 'far from the first'];
    return [`of the same ${aspectWords(argument)}`, `of another ${aspectWords(argument)}`];
  }
  if (word === 'clockwise')
    return ['turned clockwise from the first', 'not turned clockwise from the first'];
  if (argument === undefined) return [`that is ${hyphened(word)}`, `other than ${hyphened(word)}`];
  const degree =
    AMOUNTS[argument as SceneAmount]?.[word === 'more' ? 2 : 3] ?? `with ${word} ${argument}`;
  return [`${degree} than the first`, `no ${degree} than the first`];
}

/** For the objects that pass these `if`s. */
export function nounFor(tests: readonly Statement[]): Noun {
  const spellings = tests.map(({ given }) => given!.words);
  const adjectives = ADJECTIVES.filter((name) => spellings.some(([word]) => word === name));
  const head = adjectives.at(-1) === 'three_cornered' ? (adjectives.pop(), 'triangle') : 'object';
  const before = [...adjectives.map(hyphened), head].join(' ');
  const clauses = spellings
    .filter(([word]) => !ADJECTIVES.includes(word))
    .map((words) => (words[0] === 'not' ? clausesOf(words.slice(1))[1] : clausesOf(words)[0]));
  const after = clauses.length > 0 ? ` ${clauses.join(' and ')}` : '';
  const one = before + after;
  return { one, many: `${before}s${after}`, some: `${/^[aeiou]/.test(one) ? 'an' : 'a'} ${one}` };
}
