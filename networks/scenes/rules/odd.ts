// Sums of a few terms that find the odd panel. The best few terms are each extended while that pays.
import { sum } from 'd3';
import { cheapest, EVASION, type Offer, priceOf } from './offers.js';
import type { FittedRule, OddTerm } from './rule.js';
import { type Candidate, weigh, type Weighed } from './terms.js';

const MOST_TERMS = 3;
/** A term that loses no more than these nats is kept on trial, since the next may make up for it. */
const SLACK = 2;

interface Term extends Weighed {
  readonly part: Offer<Candidate[]>;
  readonly candidate: Candidate;
}

/** The last term's `surprise` is that of the whole sum. */
type Sum = readonly Term[];

const namingOf = (terms: Sum): number =>
  sum(terms, ({ candidate, cost }) => candidate.cost + cost) +
  priceOf(terms.map(({ part }) => part));
const costOf = (terms: Sum): number => namingOf(terms) + terms.at(-1)!.surprise;

function oddsUnder(terms: Sum): Float64Array | undefined {
  return terms[0]?.candidate.margins.map((_, at) => {
    let logit = 0;
    for (const { candidate, weight } of terms) logit += weight * candidate.margins[at];
    return Math.exp(logit);
  });
}

const written = ({ part, candidate, weight }: Term): OddTerm => ({
  part: part.part,
  ...candidate.reading,
  weight: Number((weight / candidate.spread).toPrecision(4)),
});

/** The sums that were tried, the cheapest first. `widths` are how many terms are tried in each place. */
export function sumsOf(
  parts: readonly Offer<Candidate[]>[],
  widths: readonly number[],
  [problems, panels]: readonly [number, number],
): FittedRule[] {
  const offered = parts.flatMap((part) => part.entry.map((candidate) => ({ part, candidate })));

  /** Each term's weight is set again in turn, beside the others. */
  const settled = (terms: Sum): Sum =>
    terms.reduce(
      ([first, ...rest]) => [
        ...rest,
        { ...first, ...weigh(first.candidate, panels, oddsUnder(rest)) },
      ],
      terms,
    );

  function extend(terms: Sum): Sum[] {
    const width = widths[terms.length] ?? 1;
    const bar = terms.length > 0 ? costOf(terms) + SLACK : Infinity;
    const base = oddsUnder(terms);
    const naming = namingOf(terms);
    const longer = offered.flatMap(({ part, candidate }) => {
      const price = terms.some((term) => term.part === part) ? 0 : part.price;
      if (naming + candidate.cost + price > bar) return [];
      if (terms.some((term) => term.candidate === candidate)) return [];
      return [[...terms, { part, candidate, ...weigh(candidate, panels, base) }]];
    });
    return cheapest(longer, width, costOf)
      .map((one) => (one.length > 1 ? settled(one) : one))
      .filter((one) => costOf(one) < bar)
      .flatMap((one) => [one, ...(one.length < MOST_TERMS ? extend(one) : [])]);
  }

  const fitted = cheapest(extend([]), Infinity, costOf).map((terms) => ({
    rule: { kind: 'odd-one-out' as const, terms: terms.map(written) },
    cost: costOf(terms),
  }));
  const guess = {
    rule: { kind: 'odd-one-out', terms: [] },
    cost: problems * Math.log(panels) + EVASION,
  } as const;
  return fitted.length > 0 ? fitted : [guess];
}
