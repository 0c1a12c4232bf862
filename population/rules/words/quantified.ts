// A claim about the greatest or the least of a quantity, as one about some group, every group or none.
import { listOf } from '../../../dsl/index.js';
import type { Quantity } from '../../../networks/index.js';
import { type Claim, quantifierOf } from './claims.js';
import { inflected, type Predicate, predicateOf } from './predicates.js';
import { membersOf, type Subject } from './subjects.js';
import { numberWord, objectsFor } from './units.js';

interface Saying {
  readonly subject: Subject;
  readonly quantity: Quantity;
  readonly say: Predicate['say'];
  readonly isSome: boolean;
  readonly isDenied: boolean;
}

type Quantifier = 'some' | 'every' | 'no';

/** A member that is any object, or that must pass a test, is named to suit the quantifier. */
function namedUnder(
  subject: Subject,
  quantifier: Quantifier,
  isDenied = false,
): string[] | undefined {
  const other = { some: isDenied ? 'some other' : 'another', every: 'every other', no: 'another' }[
    quantifier
  ];
  return membersOf(subject, quantifier)?.map((member) => {
    const named = member
      .replace('any other', other)
      .replace(/^(another|every other) object$/, '$1');
    return quantifier === 'every' ? named : named.replace(/\(if (that|it) is/g, '(which is');
  });
}

/** As in "no object touches the object nearest to it". */
function ofFirst({ subject, quantity, say, isSome, isDenied }: Saying): string {
  const { isSingle, mostObjects, first } = subject;
  const takesNo = isDenied && !isSome && subject.noun !== undefined;
  const quantifier = takesNo ? 'no' : isSome ? 'some' : 'every';
  const members = namedUnder(subject, quantifier, isDenied);
  const mean = mostObjects > 2 && ['lead', 'turn'].includes(quantity.kind) ? ', on average' : '';
  const said = (others: string): string =>
    inflected(say(others), false, isDenied && !takesNo) + mean;
  if (!members) return `in ${quantifier} ${subject.one}, ${first} ${said('the rest')}`;
  if (isSingle && first.endsWith('of them'))
    return `among ${listOf(members)}, ${first.replace(' of them', '')} ${said('the rest')}`;
  // The nearest is alike just when any is.
  const isAny = 'aspect' in quantity && quantity.aspect === subject.nearestIn;
  const others = isAny ? (isDenied ? 'any other' : 'another') : listOf(members.slice(1));
  return `${members[0]} ${said(others)}`;
}

/** As in "the red objects lie in a line". */
function ofAll({ subject, quantity, say, isSome, isDenied }: Saying): string {
  const quantifier = isSome ? 'some' : 'every';
  const members = namedUnder(subject, quantifier);
  const frame = `in ${quantifier} ${subject.one}, `;
  const all = members ? listOf(members) : `${frame}the objects`;
  if (subject.mostObjects === 2 || !('aspect' in quantity))
    return `${all} ${inflected(say(), true, isDenied)}`;
  const [, alike] = /^set of (objects .*)$/.exec(subject.one) ?? [];
  const each = (word: string): string =>
    say().startsWith('are')
      ? inflected(say().replace('are', `are ${word}`), true, isDenied)
      : `${isDenied ? 'do not ' : ''}${word} ${say()}`;
  if (quantity.kind === 'widest')
    return alike && isSome === isDenied ? `${alike} ${each('always')}` : `${all} ${each('all')}`;
  const two = isDenied ? 'no two' : 'two';
  if (alike && isSome !== isDenied) return `${two} ${alike} ${say()}`;
  if (members?.length === 1) return `${two} of ${all} ${say()}`;
  return `${members ? `among ${all}, ` : frame}${two} objects ${say()}`;
}

/** What the words would leave out about groups that are missing, or too small for the quantity. */
function provisoOf({ subject, quantity, isSome, isDenied }: Saying): string | undefined {
  const { isSingle, mayLack, mostObjects, whole } = subject;
  const need = objectsFor(quantity);
  if (whole === 'all objects') return undefined;
  if (mostObjects === Infinity && quantity.kind === 'widest') {
    const isOfPlace = ['place', 'across', 'downward', 'gap'].includes(quantity.aspect);
    return !isDenied && (isSingle ? isOfPlace : isSome) ? 'one alone counts' : undefined;
  }
  if (mostObjects === Infinity && need > 1) {
    // "Two of them touch" needs none, and nor does its denial.
    if (isSome !== isDenied && need === 2) return undefined;
    if (!isSingle) return `counting groups of ${numberWord(need)} or more`;
    return `${isSome ? 'and there are at least' : 'or there are fewer than'} ${numberWord(need)}`;
  }
  return isSingle && mayLack && !isSome ? 'or there is none' : undefined;
}

export function quantified(claim: Claim, quantity: Quantity, subject: Subject): string {
  const { mostObjects } = subject;
  const { say, opposite, isAbove, of } = predicateOf(
    quantity,
    claim.test.threshold,
    mostObjects === 1,
  );
  const isPlain = isAbove === claim.isAbove;
  const saying = {
    ...{ subject, quantity, say: isPlain ? say : (opposite ?? say) },
    ...{ isSome: quantifierOf(claim) === 'some', isDenied: !isPlain && !opposite },
  };
  const isPair = mostObjects === 2 && membersOf(subject, '')?.length === 2;
  const isOfFirst =
    of === 'first' || (of === 'either' && isPair) || (mostObjects === 1 && !!subject.members);
  const [said, proviso] = [(isOfFirst ? ofFirst : ofAll)(saying), provisoOf(saying)];
  return proviso ? `${said} (${proviso})`.replace(/\) \(([^(]*)$/, '; $1') : said;
}
