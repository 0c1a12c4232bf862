import type { MachineState } from './state.js';
import { CONDITIONAL } from '../terms/term.js';
import { taking, type Type } from '../terms/type.js';

/** The meaning of a term of type `T`. */
export type Transition = (state: MachineState) => MachineState;

/** The meaning of any term. Type checking is what makes the casts between its forms safe. */
export type Value = MachineState | number | ((argument: never) => Value);

export interface Primitive {
  readonly type: Type;
  readonly meaning: (maxPorts: number) => Value;
}

type Step = (state: MachineState, maxPorts: number) => MachineState;

/** The state's graph with this cursor, port and stack. Object spread would be far slower. */
export function placed(
  { edges, nextId, loose }: MachineState,
  cursor: number,
  port: number,
  stack: MachineState['stack'],
): MachineState {
  return { edges, nextId, loose, cursor, port, stack };
}

function neighbour(state: MachineState, node: number): number | undefined {
  for (let link = state.edges; link; link = link.below) {
    const { source, target, port } = link.top;
    if (port !== state.port) continue;
    if (source === node) return target;
    if (target === node) return source;
  }
  return undefined;
}

const nextPort: Step = (state, maxPorts) =>
  placed(state, state.cursor, (state.port + 1) % maxPorts, state.stack);

const prevPort: Step = (state, maxPorts) =>
  placed(state, state.cursor, (state.port || maxPorts) - 1, state.stack);

const move: Step = (state) => {
  const cursor = neighbour(state, state.cursor);
  return cursor === undefined ? state : placed(state, cursor, state.port, state.stack);
};

const push: Step = (state) =>
  placed(state, state.cursor, state.port, { top: state.cursor, below: state.stack });

const pop: Step = (state) => {
  const { cursor, port, stack, loose } = state;
  if (!stack) return state;
  // A loose node must keep something on the stack to be joined to.
  let anchor = stack.below;
  while (loose && anchor?.top === cursor) anchor = anchor.below;
  return loose && !anchor ? state : placed(state, cursor, port, stack.below);
};

const add: Step = (state) => {
  const { edges, nextId, loose, port, stack } = state;
  if (!stack || loose) return state;
  return { edges, nextId: nextId + 1, loose: true, cursor: nextId, port, stack };
};

const connect: Step = (state) => {
  const { cursor, stack, port, nextId } = state;
  if (!stack || stack.top === cursor) return state;
  if ((neighbour(state, stack.top) ?? neighbour(state, cursor)) !== undefined) return state;
  const edges = {
    top: { id: nextId, source: stack.top, target: cursor, port },
    below: state.edges,
  };
  return { edges, nextId: nextId + 1, loose: false, cursor, port, stack };
};

const identity: Transition = (state) => state;

const func = (body: Transition) => (next: Transition) => (state: MachineState) => {
  const after = body(state);
  return next(after.loose ? state : placed(after, state.cursor, state.port, state.stack));
};

/** After four arguments comes the rest of the program, or, where that is left out, the state. */
const ifPositionsEqual =
  (f: Transition) =>
  (g: Transition) =>
  (equal: Transition) =>
  (different: Transition): Value => {
    const branch: Transition = (state) =>
      (f(state).cursor === g(state).cursor ? equal : different)(state);
    return (next: Transition | MachineState) =>
      typeof next === 'function' ? (state: MachineState) => next(branch(state)) : branch(next);
  };

/** The primitives that take one step, and then go on with their only argument. */
export const steps = { nextPort, prevPort, move, push, pop, add, connect };

const continued = (step: Step): Primitive => ({
  type: taking(1),
  meaning: (maxPorts) => (next: Transition) => (state: MachineState) => next(step(state, maxPorts)),
});

export const primitives: ReadonlyMap<string, Primitive> = new Map([
  ['identity', { type: taking(0), meaning: () => identity }],
  ['next_port', continued(nextPort)],
  ['prev_port', continued(prevPort)],
  ['move', continued(move)],
  ['push', continued(push)],
  ['pop', continued(pop)],
  ['add', continued(add)],
  ['connect', continued(connect)],
  ['func', { type: taking(2), meaning: () => func }],
  [CONDITIONAL, { type: taking(5), meaning: () => ifPositionsEqual }],
]);
