// What the examples say of a recursion's trace before any program is tried: how much each level adds.
import { min } from 'd3';
import type { MachineState } from '../../../dsl/index.js';
import { type Case, type Depth, depths, levelsAt } from './hypotheses.js';

/** Nodes and edges, the first node aside. */
export type Amount = readonly [nodes: number, edges: number];

export interface Growth {
  readonly depth: Depth;
  /** What each level of the recursion adds. */
  readonly each: Amount;
  /** What the prefix and the suffix add between them. */
  readonly rest: Amount;
}

export function amountOf(state: MachineState): Amount {
  let edges = 0;
  for (let link = state.edges; link; link = link.below) edges++;
  return [state.nextId - 1 - edges, edges];
}

export const plus = (a: Amount, times: number, b: Amount): Amount => [
  a[0] + times * b[0],
  a[1] + times * b[1],
];

export const sameAmount = (a: Amount, b: Amount): boolean => a[0] === b[0] && a[1] === b[1];

const wanted = ({ target }: Case): Amount => [target.names.length - 1, target.pairs.length];

/** A node comes with its first edge. */
const isPossible = ([nodes, edges]: Amount): boolean => nodes >= 0 && edges >= nodes;

/** Two examples settle what a level adds. One leaves the whole numbers around its averages. */
function ratesOf([first, second]: readonly Case[], isHalved: boolean): Amount[] {
  const [m, other] = [first, second ?? first].map(({ n }) => levelsAt(n, { isHalved, less: 0 }));
  if (second) return [plus([0, 0], 1 / (other - m), plus(wanted(second), -1, wanted(first)))];
  const around = (count: number): number[] => [
    ...new Set([Math.floor, Math.ceil].map((round) => round(count / m))),
  ];
  return around(first.target.names.length).flatMap((nodes) =>
    around(first.target.pairs.length).map((edges): Amount => [nodes, edges]),
  );
}

/** The growths that agree with every example. */
export function growthsOf(cases: readonly Case[]): Growth[] {
  const smallest = min(cases, ({ n }) => n)!;
  const canHalve = cases.every(({ n }) => n % 2 === smallest % 2);
  return depths
    .filter(({ isHalved, less }) =>
      isHalved ? canHalve && 2 * less <= smallest : less <= smallest,
    )
    .flatMap((depth) =>
      ratesOf(cases, depth.isHalved).map((rate): Growth => {
        const each: Amount = [Math.round(rate[0]), Math.round(rate[1])];
        return { depth, each, rest: plus(wanted(cases[0]), -levelsAt(cases[0].n, depth), each) };
      }),
    )
    .filter(
      ({ depth, each, rest }) =>
        each[0] > 0 &&
        [each, rest].every(isPossible) &&
        cases.every((one) => sameAmount(wanted(one), plus(rest, levelsAt(one.n, depth), each))),
    );
}
