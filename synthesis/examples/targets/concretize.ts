// Adaptive concretization (Jeon, Qiu, Solar-Lezama and Foster, CAV 2015). A trial fixes part of the
// program at random and searches the rest; here the part is its first pairs, on which all else
// depends. The degree, how many to fix, is found on the way by climbing and then bisecting.
import { least, range } from 'd3';
import { size, type Term } from '../../../dsl/index.js';
import { openThreads } from '../../search/threads.js';
import { signedRankTest } from '../../ranks/index.js';
import type { PortSpace } from '../../ports/space.js';
import type { Target } from './target.js';
import type { Trial } from './worker.js';

/** The budget is shared among this many. Fixed, so that results do not depend on the workers. */
const TRIALS = 48;
const TRIALS_A_DEGREE = 6;

/** Lenient, since a wrong choice of degree costs only efficiency. */
const SIGNIFICANCE = 0.2;

/**
 * Doubles the degree until it does significantly worse than the best so far, then bisects between
 * the two. `costsAt` gives trials that pair by position, or nothing once there is no budget for them.
 */
export async function chooseDegree(
  most: number,
  costsAt: (degree: number) => Promise<readonly number[] | undefined>,
): Promise<number> {
  let [best, worse] = [1, most + 1];
  let costs = await costsAt(best);
  for (let low = 1; costs && worse - low > 1;) {
    const degree = Math.min(2 * low, worse > most ? most : Math.floor((low + worse) / 2));
    const rival = await costsAt(degree);
    if (!rival) break;
    const { p, effect } = signedRankTest(rival, costs);
    if (p < SIGNIFICANCE && effect > 0) worse = degree;
    else low = degree;
    if (p < SIGNIFICANCE && effect < 0) [best, costs] = [degree, rival];
  }
  return best;
}

export interface Concretized {
  readonly program?: Term;
  readonly degree: number;
}

export async function concretizedSearch(
  target: Target,
  space: PortSpace,
  { budget, seed, workers }: { budget: number; seed: string; workers: number },
): Promise<Concretized> {
  const threads = openThreads<Trial, Term | undefined>(
    'synthesis/examples/targets/worker.js',
    workers,
    TRIALS_A_DEGREE,
  );
  const programs: (Term | undefined)[] = [];
  // Every trial has the same effort, so its cost is the size that it ends with.
  const costOf = (program: Term | undefined): number => (program ? size(program) : 1e6);
  async function trials(fixed: number, from: number, count: number): Promise<number[]> {
    const shared = { target, space, fixed, budget: Math.ceil(budget / TRIALS) };
    const results = await Promise.all(
      range(from, from + count).map((i) => threads.run({ ...shared, seed: `${seed}/trial/${i}` })),
    );
    programs.push(...results);
    return results.map(costOf);
  }
  try {
    const degree = await chooseDegree(target.pairs.length, async (fixed) =>
      programs.length < TRIALS ? trials(fixed, 0, TRIALS_A_DEGREE) : undefined,
    );
    await trials(degree, TRIALS_A_DEGREE, TRIALS - programs.length);
    return { program: least(programs, costOf), degree };
  } finally {
    await threads.destroy();
  }
}
