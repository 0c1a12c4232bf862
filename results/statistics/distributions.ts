// Distribution functions come from Cephes, and quantiles from bisection on them: Cephes's own
// inverse of the beta distribution is far off for some arguments.
import { createRequire } from 'node:module';

interface Cephes {
  /** The regularized incomplete beta function. */
  readonly incbet: (a: number, b: number, x: number) => number;
  readonly ndtr: (z: number) => number;
}

// Its ES module compiles asynchronously, and the CommonJS one is ready at once.
const cephes: Cephes = createRequire(import.meta.url)('cephes');

/** The least number in [low, high] that passes a test which all greater ones pass too, or `high`. */
export function leastPassing(low: number, high: number, passes: (x: number) => boolean): number {
  if (passes(low)) return low;
  for (let middle; (middle = (low + high) / 2) > low && middle < high;) {
    if (passes(middle)) high = middle;
    else low = middle;
  }
  return high;
}

export const normalCdf = (z: number): number => cephes.ndtr(z);

/** The chance of at most `count` events in `trials`, continued smoothly between whole counts. */
export const binomialCdf = (count: number, trials: number, chance: number): number =>
  count >= trials ? 1 : cephes.incbet(trials - count, count + 1, 1 - chance);

export function fQuantile(chance: number, numerator: number, denominator: number): number {
  const x = leastPassing(0, 1, (at) => cephes.incbet(numerator / 2, denominator / 2, at) >= chance);
  return (denominator * x) / (numerator * (1 - x));
}
