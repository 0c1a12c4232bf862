// How many of the programs in `hypotheses.ts` fit the examples. Small sizes are counted one program
// at a time. Past the size at which the budget runs out every program counts, for an upper bound.
import { range, sum } from 'd3';
import seedrandom from 'seedrandom';
import { type MachineState, mass, startState, usesOwn } from '../../../dsl/index.js';
import type { PortSpace } from '../../ports/space.js';
import { END, type Step } from '../../ports/steps.js';
import { simpleMoves } from '../targets/moves.js';
import {
  bareSize,
  type Case,
  depths,
  elementsOf,
  isTarget,
  levelsAt,
  runAll,
} from './hypotheses.js';

export interface Counts {
  /** Entry i counts the programs that fit the first i cases. */
  readonly fitting: readonly number[];
  /** Up to this size they were all run. */
  readonly exactUpTo: number;
}

/** All the programs of one size: runs of steps, each cut in three. */
const programsOfSize = (size: number, steps: number): number =>
  sum(depths, (depth) => {
    const length = size - bareSize(depth);
    return length < 0 ? 0 : (steps ** length * (length + 1) * (length + 2)) / 2;
  });

/** Entry i counts the programs of one size that fit the first i cases, for i from 1. */
function countSize(
  size: number,
  cases: readonly Case[],
  steps: readonly Step[],
  spend: () => void,
): number[] {
  const fitting = Array<number>(cases.length + 1).fill(0);
  const terms = steps.map((step) => step.before(END));
  const mostAdded = terms.some(usesOwn) ? 1e6 : Math.max(...terms.map((term) => mass(term) - 1));
  const goal = elementsOf(cases[0].target);

  /** Every run of up to `most` steps from a state, but none that `goesOn` has turned down a start of. */
  function runs(
    from: MachineState,
    most: number,
    goesOn: (state: MachineState, run: readonly Step[]) => boolean,
    run: Step[] = [],
  ): void {
    spend();
    if (!goesOn(from, run) || run.length === most) return;
    for (const step of steps) {
      const state = step.run(from);
      if (state) runs(state, most, goesOn, [...run, step]);
    }
  }

  function countSuffixes(start: MachineState, body: readonly Step[], used: number): void {
    const trace: (MachineState | undefined)[] = [start];
    const after = (levels: number): MachineState | undefined => {
      while (trace.length <= levels) trace.push(trace.at(-1) && runAll(body, trace.at(-1)!));
      return trace[levels];
    };
    for (const depth of depths) {
      const length = size - bareSize(depth) - used;
      const first = length < 0 ? undefined : after(levelsAt(cases[0].n, depth));
      if (!first) continue;
      runs(first, length, ({ nextId }, suffix) => {
        // A graph never shrinks, and a step adds no more than its mass.
        if (nextId > goal || nextId + mostAdded * (length - suffix.length) < goal) return false;
        if (suffix.length < length) return true;
        for (const [i, { n, target }] of cases.entries()) {
          const recursed = after(levelsAt(n, depth));
          const state = recursed && runAll(suffix, recursed);
          if (!state || !isTarget(state, target)) break;
          fitting[i + 1]++;
        }
        return false;
      });
    }
  }

  const most = size - bareSize(depths[0]);
  runs(startState, most, (start, prefix) => {
    runs(start, most - prefix.length, (_, body) => {
      countSuffixes(start, body, prefix.length + body.length);
      return true;
    });
    return true;
  });
  return fitting;
}

export function countFitting(cases: readonly Case[], space: PortSpace, budget: number): Counts {
  const steps = simpleMoves(space, seedrandom('family'));
  const fitting = Array<number>(cases.length + 1).fill(0);
  let [exactUpTo, spent] = [bareSize(depths[0]) - 1, 0];
  for (const size of range(exactUpTo + 1, space.maxSize + 1)) {
    let counted = fitting.map(() => programsOfSize(size, steps.length));
    // Each size takes about as many times more than the last as there are steps.
    if (Math.max(1, spent * steps.length) <= budget) {
      spent = 0;
      counted = countSize(size, cases, steps, () => spent++).with(0, counted[0]);
      exactUpTo = size;
    }
    counted.forEach((count, i) => (fitting[i] += count));
  }
  return { fitting, exactUpTo };
}
