import { mean, sum } from 'd3';
import type { Member, Run } from '../../population/index.js';
import { midranks } from '../../synthesis/index.js';
import { allMembers } from '../records/members.js';
import { counted } from '../../dsl/index.js';

/** How well the cheap score foretold what training found. */
export interface Screening {
  /** The programs that got the cheap score. */
  readonly programs: number;
  /** The distinct members among them, which were also trained. */
  readonly trained: number;
  /** Between those members' cheap scores and fitness; null if either never varies. */
  readonly spearman: number | null;
}

/** Spearman's rank correlation, with ties at their mean rank. NaN if either list is constant. */
export function spearman(a: readonly number[], b: readonly number[]): number {
  if (a.length !== b.length) {
    throw new Error(
      `Lists of ${a.length} and ${b.length} values do not pair up. Give as many of each.`,
    );
  }
  const [x, y] = [a, b].map((values) => {
    const ranks = midranks(values);
    const middle = mean(ranks)!;
    return ranks.map((rank) => rank - middle);
  });
  const dot = (u: number[], v: number[]): number => sum(u, (value, i) => value * v[i]);
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

/** Each member that has both scores, once, with its latest fitness. */
export const scoredTwice = (run: Run): (Member & { cheapScore: number })[] =>
  allMembers(run).flatMap(({ cheapScore, ...member }) =>
    cheapScore === undefined ? [] : { ...member, cheapScore },
  );

/** Undefined unless some member has a cheap score. An unfinished run gives what it has so far. */
export function screening(run: Run): Screening | undefined {
  const members = scoredTwice(run);
  if (members.length === 0) return undefined;
  const correlation = spearman(
    members.map(({ cheapScore }) => cheapScore),
    members.map(({ fitness }) => fitness),
  );
  return {
    programs: sum(run.iterations, ({ screened }) => (screened ? screened.split(' ').length : 0)),
    trained: members.length,
    spearman: Number.isNaN(correlation) ? null : correlation,
  };
}

export function describeScreening({ programs, trained, spearman: rho }: Screening): string {
  const agreement =
    rho === null
      ? `unknown, as ${trained < 2 ? 'that is too few' : 'one of them never varies'}`
      : rho.toFixed(2);
  return (
    `The cheap score screened ${counted(programs, 'program')}. Over ${counted(trained, 'trained member')}, ` +
    `its rank correlation with fitness (Spearman) is ${agreement}.`
  );
}
