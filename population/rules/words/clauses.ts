// One claim as a clause, such as "no red triangle touches the object nearest to it".
import type { Quantity } from '../../../networks/index.js';
import { type Claim } from './claims.js';
import { countedWords, quantityWords } from './measures.js';
import { slightFor } from './predicates.js';
import { quantified } from './quantified.js';
import type { Subject } from './subjects.js';
import { amountWords, leastAbove, numberWord } from './units.js';

const article = (noun: string): string => `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;

function thereAre({ test, isAbove }: Claim, one: string, many: string): string {
  const least = leastAbove(test.threshold);
  const [, noun, link] = /^(.*) (\w+) no other$/.exec(one) ?? [];
  if (least === 1 && link && !isAbove) return `every ${noun} is ${link} another`;
  if (least === 1) return `there is ${isAbove ? article(one) : `no ${one}`}`;
  if (isAbove) return `there are at least ${numberWord(least)} ${many}`;
  return least === 2
    ? `there is at most one ${one}`
    : `there are at most ${numberWord(least - 1)} ${many}`;
}

function spread({ test, isAbove }: Claim, quantity: Quantity, subject: Subject): string {
  const words = `the ${quantityWords(quantity, subject)}`;
  if (test.threshold <= slightFor(quantity))
    return `${words} is ${isAbove ? 'not ' : ''}the same throughout the picture`;
  const bound = amountWords(quantity, test.threshold);
  return `${words} varies within the picture by ${isAbove ? 'more than' : 'at most'} ${bound}`;
}

/** If the part's one group is the objects of some kind: that kind, as one and as many. */
function kindOf({ isSingle, members = [], mostObjects }: Subject): [string, string] | undefined {
  const [, many] = /^the (.*)$/.exec(members[0]) ?? [];
  if (!isSingle || members.length > 1 || mostObjects === 1 || !many) return undefined;
  return [many.replace(/\b(object|triangle)s\b/, '$1'), many];
}

export function clauseOf(claim: Claim, subject: Subject): string {
  const [{ measure }, kind] = [claim.test, kindOf(subject)];
  if (!('quantity' in measure)) {
    const many = countedWords(subject);
    if (measure.over === 'parity')
      return `the number of ${many} is ${claim.isAbove ? 'odd' : 'even'}`;
    return thereAre(claim, kind?.[0] ?? subject.one, many);
  }
  const { over, quantity } = measure;
  if (over === 'range') return spread(claim, quantity, subject);
  if (!kind || quantity.kind !== 'count') return quantified(claim, quantity, subject);
  // The least count of no groups is as high as a count can be.
  const none = claim.isAbove ? ' (or none)' : ' (but not none)';
  return thereAre(claim, ...kind) + (over === 'least' && subject.mayLack ? none : '');
}
