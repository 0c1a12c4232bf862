// Whether there are enough examples, by SynGuar (Wang, Baluta, Kolluri and Saxena, FSE 2021).
import { portSpaceOf } from '../../ports/space.js';
import { checkWhole } from '../../search/space.js';
import { countFitting } from './count.js';
import { casesOf, type Example, type HypothesisOptions, withDefaults } from './hypotheses.js';

export interface SufficiencyOptions extends HypothesisOptions {
  /** The share of values of n on which the program may be wrong. */
  readonly epsilon: number;
  /** The chance that it is wrong on more. */
  readonly delta: number;
  /** About how many programs may be run to count those that fit. */
  readonly budget?: number;
}

export interface Sufficiency {
  readonly epsilon: number;
  readonly delta: number;
  readonly maxSize: number;
  readonly examples: number;
  /** H: the programs within the size limit that fit all the examples, or a bound from above. */
  readonly programs: number;
  /** H is exact if this is `maxSize`. All larger programs are counted as if they fitted. */
  readonly exactUpTo: number;
  /** How many examples the guarantee takes. Further examples can only lower it. */
  readonly needed: number;
  readonly missing: number;
  readonly guaranteed: boolean;
}

const BUDGET = 3_000_000;

/** The examples needed, where `counts[s]` is H after s of them. Past its end, H stays as it is. */
export function examplesNeeded(counts: readonly number[], epsilon: number, delta: number): number {
  const confidence = Math.log(1 / delta);
  let [n, s, size] = [Infinity, 0, 0];
  for (; s < counts.length; s++) {
    size = Math.log(Math.max(1, counts[s]));
    n = Math.min(n, s + Math.max(0, (size - confidence) / epsilon));
    if (s > n) break;
  }
  return Math.max(s, Math.floor(n) + 1) + Math.ceil((size + confidence) / epsilon);
}

/**
 * If `guaranteed`, then with probability 1 - delta every program within the size limit that fits
 * the examples is right on all but epsilon of the source that they were drawn from, independently.
 */
export function sufficiency(
  examples: readonly Example[],
  options: SufficiencyOptions,
): Sufficiency {
  const { epsilon, delta, budget = BUDGET } = options;
  for (const [name, value] of Object.entries({ epsilon, delta })) {
    if (!(value > 0 && value < 1))
      throw new Error(`${name} is ${value}; give a number between 0 and 1.`);
  }
  checkWhole('budget', budget, 0);
  const space = portSpaceOf(withDefaults(options));
  const { fitting, exactUpTo } = countFitting(casesOf(examples, space.maxPorts), space, budget);
  const seen = new Set<number>();
  const counts = [fitting[0], ...examples.map(({ n }) => fitting[seen.add(n).size])];
  const needed = examplesNeeded(counts, epsilon, delta);
  const missing = Math.max(0, needed - examples.length);
  const programs = counts[examples.length];
  const given = { epsilon, delta, maxSize: space.maxSize, examples: examples.length };
  return {
    ...given,
    programs,
    exactUpTo,
    needed,
    missing,
    guaranteed: missing === 0 && programs > 0,
  };
}
