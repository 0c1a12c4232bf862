// What a rank statistic would be if the two samples did not differ.
import { createRequire } from 'node:module';
import { ascending, bisectLeft, bisectRight, range, sum } from 'd3';

/** Cephes is loaded on first use, as search seldom needs it. */
const normalCdf = (z: number): number => createRequire(import.meta.url)('cephes').ndtr(z);

/** Counting every outcome takes about n^3 steps for n pairs, and n^4 for n unpaired values. */
const MOST_EXACT_PAIRS = 200;
const MOST_EXACT_VALUES = 100;

export interface NullDistribution {
  readonly exact: boolean;
  readonly atMost: (statistic: number) => number;
  readonly atLeast: (statistic: number) => number;
}

/** Ranks from 1. Equal values share the mean of their ranks, which is whole or a half. */
export function midranks(values: readonly number[]): number[] {
  const rising = values.toSorted(ascending);
  return values.map((value) => (bisectLeft(rising, value) + 1 + bisectRight(rising, value)) / 2);
}

/** `ways[i]` counts the outcomes whose statistic is i / 2. */
function counted(ways: Float64Array): NullDistribution {
  const total = sum(ways);
  return {
    exact: true,
    atMost: (statistic) => sum(ways.subarray(0, 2 * statistic + 1)) / total,
    atLeast: (statistic) => sum(ways.subarray(2 * statistic)) / total,
  };
}

/** With a continuity correction of one half. */
function normal(mean: number, variance: number): NullDistribution {
  const below = (distance: number): number =>
    variance === 0 ? 1 : normalCdf((distance + 0.5) / Math.sqrt(variance));
  return {
    exact: false,
    atMost: (statistic) => below(statistic - mean),
    atLeast: (statistic) => below(mean - statistic),
  };
}

/** The sum of the ranks that a fair coin keeps. Moments of the midranks allow for ties. */
export function signedRankNull(ranks: readonly number[]): NullDistribution {
  if (ranks.length > MOST_EXACT_PAIRS) {
    return normal(sum(ranks) / 2, sum(ranks, (rank) => rank ** 2) / 4);
  }
  const ways = new Float64Array(2 * sum(ranks) + 1);
  ways[0] = 1;
  for (const rank of ranks) {
    for (let at = ways.length - 1; at >= 2 * rank; at--) ways[at] += ways[at - 2 * rank];
  }
  return counted(ways);
}

/** Mann and Whitney's U for `size` of the ranks, drawn without replacement. */
export function rankSumNull(ranks: readonly number[], size: number): NullDistribution {
  const [all, others] = [ranks.length, ranks.length - size];
  if (all > MOST_EXACT_VALUES) {
    const spread = sum(ranks, (rank) => (rank - (all + 1) / 2) ** 2);
    return normal((size * others) / 2, (size * others * spread) / (all * (all - 1)));
  }
  // ways[k][s] counts the sets of k ranks whose sum is s / 2.
  const least = size * (size + 1);
  const ways = range(size + 1).map(() => new Float64Array(least + 2 * size * others + 1));
  ways[0][0] = 1;
  ranks.forEach((rank, seen) => {
    const needed = Math.max(1, size - (all - 1 - seen));
    for (let k = Math.min(size, seen + 1); k >= needed; k--) {
      const [from, to] = [ways[k - 1], ways[k]];
      for (let at = 2 * rank; at < to.length; at++) to[at] += from[at - 2 * rank];
    }
  });
  return counted(ways[size].subarray(least));
}
