// A recursion's trace, and what it shows of a program beyond its examples.
import { range, rollups, sort, sum } from 'd3';
import {
  familyMember,
  graphOf,
  type MachineState,
  runProgram,
  startState,
  type Term,
} from '../../../dsl/index.js';
import type { Step } from '../../ports/steps.js';
import { type Amount, amountOf, type Growth, plus, sameAmount } from './growth.js';
import { familyTerm, levelsAt, runAll } from './hypotheses.js';

export interface Family {
  /** Of type `nat -> T`. `familyMember` gives its program for one n. */
  readonly family: Term;
  /** The first n at which it is known not to add what it adds among the examples, if there is one. */
  readonly breaksAt?: number;
}

/** The states after 0 to `levels` levels, as far as each adds what it should. */
export function traceOf(
  [prefix, body]: readonly (readonly Step[])[],
  each: Amount,
  levels: number,
): MachineState[] {
  const trace = [runAll(prefix, startState)!];
  for (let [state] = trace; trace.length <= levels; trace.push(state)) {
    const next = runAll(body, state);
    if (!next || next.loose || next.nextId !== state.nextId + each[0] + each[1]) break;
    if (!sameAmount(amountOf(next), plus(amountOf(state), 1, each))) break;
    state = next;
  }
  return trace;
}

function degreesOf(state: MachineState): number[] {
  const ends = graphOf(state).edges.flatMap(({ source, target }) => [source, target]);
  return rollups(ends, ({ length }) => length, Number).map(([, degree]) => degree);
}

/** Where each level does alike, the sum of the squared degrees is at most quadratic in n. */
function countKinks(states: readonly MachineState[]): number {
  const at = states.map((state) => sum(degreesOf(state), (degree) => degree ** 2));
  return sum(range(3, at.length), (i) => +(at[i] - 3 * at[i - 1] !== at[i - 3] - 3 * at[i - 2]));
}

export interface Verdict extends Family {
  /** Zero for a program that goes on alike. Stopping because a node has no port left is the least. */
  readonly faults: number;
}

/** Follows a program that fits the examples at `ns` for a whole round of the ports beyond them. */
export function judge(
  parts: readonly (readonly Step[])[],
  { depth, each, rest }: Growth,
  ns: readonly number[],
  maxPorts: number,
): Verdict {
  const stride = depth.isHalved ? 2 : 1;
  const rising = sort(ns);
  const sizes = range(rising[0], rising.at(-1)! + stride * maxPorts + 1, stride);
  const trace = traceOf(parts, each, levelsAt(sizes.at(-1)!, depth));
  const states: MachineState[] = [];
  for (const levels of sizes.map((n) => levelsAt(n, depth))) {
    const state = trace[levels] && runAll(parts[2], trace[levels]);
    if (!state || state.loose || !sameAmount(amountOf(state), plus(rest, levels, each))) break;
    states.push(state);
  }
  const isFull = degreesOf(states.at(-1)!).includes(maxPorts);
  // A family's smallest members are often exceptions, so kinks count from its last two examples.
  const kinks = countKinks(states.slice(sizes.indexOf(rising.at(-2) ?? rising[0])));
  const missed = sizes.length - states.length;
  const faults = kinks + (isFull ? Math.sign(missed) / 2 : sizes.length * missed);
  return { family: familyTerm(depth, parts), breaksAt: sizes[states.length], faults };
}

/** Whether a program builds a graph at n, with the counts that the examples' pattern gives. */
export function holdsAt(
  family: Term,
  { depth, each, rest }: Growth,
  n: number,
  example: number,
  maxPorts: number,
): boolean {
  const levels = levelsAt(example, depth) + (n - example) / (depth.isHalved ? 2 : 1);
  const { valid, graph } = runProgram(familyMember(family, n), { maxPorts });
  return (
    valid && sameAmount([graph.nodes.length - 1, graph.edges.length], plus(rest, levels, each))
  );
}
