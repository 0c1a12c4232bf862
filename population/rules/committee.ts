// Many rules that fit the training examples, which stand for the posterior over all rules.
import { sort } from 'd3';
import type { FittedRule, Judge } from '../../networks/index.js';

/** How many parts are searched together, and how many rules are kept. */
const [SHORTLIST, SIZE] = [30, 60];
/** How many rules are sought over all the shortlist at once, which is slow, and over each part of it. */
const [JOINT, EACH] = [12, 3];

/** The cheapest first. The `kept` parts are searched however little they explain alone. */
export function committeeOf(
  judge: Judge,
  parts: readonly string[],
  kept: readonly string[],
): FittedRule[] {
  const alone = sort(
    parts.map((part) => ({ part, fitted: judge.fit([part]) })),
    ({ fitted }) => fitted.cost,
  );
  const shortlist = [...new Set([...kept, ...alone.slice(0, SHORTLIST).map(({ part }) => part)])];
  const found = [
    ...judge.rivals(shortlist, JOINT),
    ...shortlist.flatMap((part) => judge.rivals([part], EACH)),
    ...alone.slice(SHORTLIST, SIZE).map(({ fitted }) => fitted),
  ];
  const distinct = new Map(found.map((one) => [JSON.stringify(one.rule), one]));
  return sort(distinct.values(), ({ cost }) => cost).slice(0, SIZE);
}
