import { mean, sum } from 'd3';
import type { Run } from '../../population/index.js';
import { fQuantile } from './distributions.js';

/** How much of the spread in fitness is the programs' doing, and how much the seeds'. */
export interface Repeatability {
  readonly programs: number;
  readonly evaluations: number;
  /** The variance of the programs' true fitness. */
  readonly betweenPrograms: number;
  /** The variance of one program's fitness from seed to seed. */
  readonly betweenSeeds: number;
  /** The intraclass correlation: the programs' share of the two variances. */
  readonly correlation: number;
  /** Its 95% interval. */
  readonly low: number;
  readonly high: number;
}

/** One-way random-effects analysis of variance. A negative estimate is reported as 0. */
export function intraclass(groups: readonly (readonly number[])[]): Repeatability | undefined {
  const values = groups.flat();
  const [programs, evaluations] = [groups.length, values.length];
  const [between, within] = [programs - 1, evaluations - programs];
  if (between < 1 || within < 1 || new Set(values).size === 1) return undefined;

  const grand = mean(values) ?? NaN;
  const centres = groups.map((group) => mean(group) ?? NaN);
  const squaresBetween = sum(groups, (group, i) => group.length * (centres[i] - grand) ** 2);
  const squaresWithin = sum(groups, (group, i) => sum(group, (x) => (x - centres[i]) ** 2));
  const [meanBetween, meanWithin] = [squaresBetween / between, squaresWithin / within];
  // The size of a group, or its usual stand-in when sizes differ.
  const size = (evaluations - sum(groups, ({ length }) => length ** 2) / evaluations) / between;
  const share = (quantile: number): number => {
    const noise = quantile * meanWithin;
    return Math.max(0, (meanBetween - noise) / (meanBetween + (size - 1) * noise));
  };
  return {
    programs,
    evaluations,
    betweenPrograms: Math.max(0, (meanBetween - meanWithin) / size),
    betweenSeeds: meanWithin,
    correlation: share(1),
    low: share(fQuantile(0.975, between, within)),
    high: share(fQuantile(0.025, between, within)),
  };
}

/** Undefined unless the run has finished, repeated two programs or more, and seen fitness vary. */
export function repeatability({ summary }: Run): Repeatability | undefined {
  const groups = summary?.repeats.map(({ fitness }) => fitness) ?? [];
  return intraclass(groups.filter(({ length }) => length > 0));
}

/** One line, which says what is missing when there is no estimate. */
export function describeRepeatability(estimate: Repeatability | undefined): string {
  if (estimate === undefined) {
    return 'Repeatability of fitness is unknown: it needs the setting repeats at 2 or more, and fitness that varies.';
  }
  const { programs, betweenPrograms, betweenSeeds, correlation, low, high } = estimate;
  return (
    `Repeatability of fitness is ${correlation.toFixed(2)} (95% interval ${low.toFixed(2)} to ` +
    `${high.toFixed(2)}): variance ${betweenPrograms.toPrecision(2)} between ${programs} ` +
    `programs, ${betweenSeeds.toPrecision(2)} between seeds.`
  );
}
