// A measure as a noun, such as "the greatest gap between an object and the object nearest to it".
import type { Measure, Quantity } from '../../../networks/index.js';
import { groupWords, membersOf, type Subject } from './subjects.js';
import { amountNoun, distanceNoun } from './units.js';

const LAYOUTS = {
  offCentre: "distance from the picture's centre to the middle of",
  slope: 'slope of the line through',
  bend: 'departure from a straight line of',
};

/** Without its article. */
export function quantityWords(quantity: Quantity, subject: Subject): string {
  const group = groupWords(subject);
  const [first, ...rest] = membersOf(subject, 'a') ?? [];
  const [lead, others] =
    rest.length === 1
      ? [first, rest[0].replace('any other object', 'another')]
      : [
          subject.first.includes('them')
            ? subject.first.replace('them', group)
            : `the first of ${group}`,
          'the rest',
        ];
  switch (quantity.kind) {
    case 'count':
      return /^the [^,]*\bobjects\b/.test(group) && rest.length === 0
        ? `number of ${group.slice(4)}`
        : `number of objects in ${group}`;
    case 'widest':
    case 'closest':
      if (subject.mostObjects === 2) return `${distanceNoun(quantity.aspect)} between ${group}`;
      return `${quantity.kind === 'widest' ? 'greatest' : 'least'} ${distanceNoun(quantity.aspect)} ${first ? 'among' : 'within'} ${group}`;
    case 'mean':
      return `${subject.mostObjects > 1 ? 'mean ' : ''}${amountNoun(quantity.amount)} of ${group}`;
    case 'lead':
      return `excess in ${amountNoun(quantity.amount)} of ${lead} over ${others}`;
    case 'turn':
      return `clockwise turn from ${lead} to ${others}`;
    case 'unevenness':
      return `spread of the distances from ${lead} to ${others}`;
    case 'eccentricity':
      return `distance from ${lead} to the middle of ${others}`;
    default:
      return `${LAYOUTS[quantity.kind]} ${group}`;
  }
}

/** What `number` counts. A part that forks makes a group of the same objects from each of them. */
export const countedWords = ({ many }: Subject): string =>
  many.replace(/^(pair|triple)s of objects$/, '$& (each counted from each of its objects)');

export function measureWords(measure: Measure, subject: Subject): string {
  if (!('quantity' in measure)) {
    const number = `the number of ${countedWords(subject)}`;
    return measure.over === 'number' ? number : `the parity of ${number}`;
  }
  const words = quantityWords(measure.quantity, subject);
  if (measure.over === 'range') return `the range of the ${words}`;
  const extreme = measure.over === 'most' ? 'greatest' : 'least';
  if (subject.isSingle || words.startsWith(extreme)) return `the ${words}`;
  return /^(greatest|least) /.test(words)
    ? `the ${words} (in the group where that is ${extreme})`
    : `the ${extreme} ${words}`;
}
