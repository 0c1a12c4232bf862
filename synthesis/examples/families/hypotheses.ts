// The programs among which a family is sought. Each has the form
//   (lam (PREFIX (recurse DEPTH (lam (BODY $0)) (SUFFIX identity))))
// where the three parts are runs of steps, and the depth is n or half of n, less up to three.
import { range } from 'd3';
import {
  apply,
  baseLibrary,
  isomorphic,
  lambda,
  recursionTerms,
  variable,
} from '../../../dsl/index.js';
import {
  graphOf,
  isValid,
  type Library,
  type MachineState,
  type Term,
} from '../../../dsl/index.js';
import { chain, END, type Step } from '../../ports/steps.js';
import { checkPorts } from '../targets/ports.js';
import { graphFrom, type GraphInput, type Target, targetOf } from '../targets/target.js';

export const DEFAULT_FAMILY_SIZE = 30;
const MAX_N = 200;

export interface Example {
  readonly n: number;
  readonly graph: GraphInput;
}

export interface Case {
  readonly n: number;
  readonly target: Target;
}

export interface HypothesisOptions {
  /** Its entries of type `T -> T` are the steps. */
  readonly library?: Library;
  readonly maxSize?: number;
  readonly maxPorts?: number;
}

export const withDefaults = ({
  library = baseLibrary,
  maxSize = DEFAULT_FAMILY_SIZE,
  maxPorts,
}: HypothesisOptions): HypothesisOptions & { library: Library } => ({ library, maxSize, maxPorts });

export interface Depth {
  readonly isHalved: boolean;
  readonly less: number;
}

export const depths: readonly Depth[] = [false, true].flatMap((isHalved) =>
  range(4).map((less) => ({ isHalved, less })),
);

export const levelsAt = (n: number, { isHalved, less }: Depth): number =>
  Math.max(0, (isHalved ? Math.floor(n / 2) : n) - less);

/** The size of a program with this depth and no steps. */
export const bareSize = ({ isHalved, less }: Depth): number => 4 + Number(isHalved) + less;

export function familyTerm(
  { isHalved, less }: Depth,
  [prefix, body, suffix]: readonly (readonly Step[])[],
): Term {
  const { half, pred, recurse } = recursionTerms;
  const n = isHalved ? apply(half, variable(0)) : variable(0);
  const depth = range(less).reduce((term) => apply(pred, term), n);
  const step = lambda(chain(body, variable(0)));
  return lambda(chain(prefix, apply(recurse, depth, step, chain(suffix, END))));
}

export function runAll(steps: readonly Step[], from: MachineState): MachineState | undefined {
  let state: MachineState | undefined = from;
  for (const step of steps) state &&= step.run(state);
  return state;
}

export const elementsOf = ({ names, pairs }: Target): number => names.length + pairs.length;

/** Equal counts rule out repeated edges, which isomorphism ignores. */
export const isTarget = (state: MachineState, target: Target): boolean =>
  state.nextId === elementsOf(target) &&
  isValid(state) &&
  isomorphic(graphOf(state), graphFrom(target));

/** One case for each n, in order of first appearance. Throws if an example cannot be built. */
export function casesOf(examples: readonly Example[], maxPorts: number): Case[] {
  if (examples.length === 0) throw new Error('There are no examples; give at least one.');
  const cases = new Map<number, Case & Example>();
  for (const { n, graph } of examples) {
    if (!Number.isInteger(n) || n < 0 || n > MAX_N) {
      throw new Error(`An example has n = ${n}; give a whole number from 0 to ${MAX_N}.`);
    }
    const known = cases.get(n);
    if (known?.graph === graph) continue;
    try {
      const target = targetOf(graph);
      checkPorts(target, maxPorts);
      if (!known) cases.set(n, { n, graph, target });
      else if (!isomorphic(graphFrom(known.target), graphFrom(target))) {
        throw new Error('Two different graphs are given; keep one.');
      }
    } catch (cause) {
      throw new Error(`For n = ${n}: ${(cause as Error).message}`, { cause });
    }
  }
  return [...cases.values()];
}
