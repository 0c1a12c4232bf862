import {
  apply,
  argumentTypes,
  compile,
  type LibraryEntry,
  type MachineState,
  primitive,
  programType,
  size,
  type Term,
} from '../../dsl/index.js';
import { below, pick, type Random } from '../search/random.js';
import { isProgramType, sampleTerm } from '../search/sampling.js';
import { isRunnable, type PortSpace } from './space.js';

export const END = primitive('identity');
export const HOLE: Term = { kind: 'parameter', index: 0 };

/** A piece of program that the rest of the program follows. */
export interface Step {
  readonly before: (rest: Term) => Term;
  /** The state that the rest starts in, or nothing if the rest would not have the last word. */
  readonly run: (state: MachineState) => MachineState | undefined;
  /** The negative log-probability. */
  readonly cost: number;
  readonly size: number;
  /** Whether it only changes the port. */
  readonly isTurn: boolean;
}

/** Each port further costs this share of a step. At full cost, far ports would never be drawn. */
const FURTHER_PORT_COST = 1 / 8;

export const TURNS = ['next_port', 'prev_port'];

export const chain = (steps: readonly Step[], rest: Term): Term =>
  steps.reduceRight((term, step) => step.before(term), rest);

export const entryNamed = (name: string, space: PortSpace): LibraryEntry | undefined =>
  space.library.entries.find((entry) => entry.name === name);

function stepOf(before: Step['before'], cost: number, space: PortSpace, isTurn = false): Step {
  let reached: MachineState | undefined;
  const transition = compile(before(HOLE), space.maxPorts, (state) => (reached = state));
  const run: Step['run'] = (state) => {
    reached = undefined;
    return transition(state) === reached ? reached : undefined;
  };
  return { before, run, cost, size: size(before(END)) - 1, isTurn };
}

/** The steps as the body of `func`: they build, and leave cursor, port and stack as they were. */
export function aside(steps: readonly Step[], space: PortSpace): Step | undefined {
  const func = entryNamed('func', space);
  const cost = steps.reduce((sum, step) => sum + step.cost, 0);
  const body = chain(steps, END);
  return func && stepOf((rest) => apply(func.term, body, rest), cost - func.logProbability, space);
}

/** One step for each other port, the short way round if the library has both directions. */
export function turns(space: PortSpace): Step[] {
  const [next, previous] = TURNS.map((name) => entryNamed(name, space));
  return Array.from({ length: space.maxPorts - 1 }, (_, i) => i + 1).flatMap((ahead) => {
    const behind = space.maxPorts - ahead;
    const [entry, times] =
      next && (ahead <= behind || !previous) ? [next, ahead] : [previous, behind];
    if (!entry) return [];
    const fns = Array<Term>(times).fill(entry.term);
    const cost = -entry.logProbability * (1 + (times - 1) * FURTHER_PORT_COST);
    return stepOf((rest) => fns.reduce((term, fn) => apply(fn, term), rest), cost, space, true);
  });
}

/** The entry as a step, with the rest as one of its `T` arguments and the others sampled. */
export function sampleStep(
  entry: LibraryEntry,
  space: PortSpace,
  random: Random,
): Step | undefined {
  const types = argumentTypes(entry.type, programType) ?? [];
  const slots = [...types.keys()].filter((i) => isProgramType(types[i]));
  // Inventions can take their continuation anywhere, though most take it last.
  const slot = slots.length === 1 || random() < 0.5 ? slots.at(-1) : pick(slots, random);
  if (slot === undefined) return undefined;
  const args = types.map((type, i) =>
    i === slot ? END : sampleTerm(space.library, type, below(3, random), random),
  );
  if (!args.every((argument) => argument !== undefined)) return undefined;
  const before: Step['before'] = (rest) => apply(entry.term, ...args.with(slot, rest));
  if (args.length > 1 && !isRunnable(before(END))) return undefined;
  const sampled = size(before(END)) - 2;
  const cost = sampled * Math.log(space.library.entries.length) - entry.logProbability;
  return stepOf(before, cost, space);
}

/** A step for each entry that can be one, turns aside. */
export function sampleSteps(space: PortSpace, random: Random): Step[] {
  return space.library.entries
    .filter((entry) => !TURNS.includes(entry.name))
    .flatMap((entry) => sampleStep(entry, space, random) ?? []);
}
