// What an invention of the port language does, shown by one call on a small graph.
import { greatest } from 'd3';
import {
  apply,
  checkProgram,
  compile,
  DEFAULT_MAX_PORTS,
  lacksModule,
  lambda,
  normalize,
  primitive,
  printTerm,
  programType,
  sameType,
  startState,
  variable,
  type LibraryEntry,
  type Term,
  type Type,
} from '../../dsl/index.js';
import { describeChange, snapshotOf, type Snapshot } from './snapshot.js';

/** An invention at work on a small graph. */
export interface Effect {
  /** The invention with arguments that do nothing. */
  readonly call: string;
  /** The primitives that led from the start state to `before`. */
  readonly setup: readonly string[];
  readonly before: Snapshot;
  readonly after: Snapshot;
  readonly description: string;
}

/** Most primitives do nothing in the start state, so an invention is tried after each of these. */
const SETUPS = ['', 'push', 'push add', 'push add connect', 'push add connect next_port push'].map(
  (names) => names.split(' ').filter(Boolean),
);

const identity = primitive('identity');

function idleValue(type: Type): Term {
  if (type.kind !== 'arrow' || sameType(type, programType)) return identity;
  return lambda(sameType(type.from, type.to) ? variable(0) : idleValue(type.to));
}

function idleCall(call: Term, type: Type): Term | undefined {
  if (type.kind === 'arrow' && !sameType(type, programType)) {
    return idleCall(apply(call, idleValue(type.from)), type.to);
  }
  try {
    checkProgram(call);
    return call;
  } catch {
    return undefined;
  }
}

function effectOfCall(call: Term): Effect {
  const transition = compile(normalize(call), DEFAULT_MAX_PORTS);
  const trials = SETUPS.map((setup) => {
    const program = setup.reduceRight((next, name) => apply(primitive(name), next), identity);
    const state = compile(program, DEFAULT_MAX_PORTS)(startState);
    const [before, after] = [state, transition(state)].map(snapshotOf);
    return { setup, before, after, description: describeChange(before, after) };
  });
  // The first trial in which it does the most.
  const best = greatest(trials, ({ before, after, description }) => {
    const gain = (part: 'nodes' | 'edges'): number =>
      after.graph[part].length - before.graph[part].length;
    return 2 * (gain('nodes') + gain('edges')) + (description ? 1 : 0);
  })!;
  return { call: printTerm(call), ...best, description: best.description || 'changes nothing' };
}

/** Nothing if no simple arguments make a program of it, or it needs a module that was not given. */
export function effectOf({ term, type }: LibraryEntry): Effect | undefined {
  const call = idleCall(term, type);
  return call && !lacksModule(call) ? effectOfCall(call) : undefined;
}
