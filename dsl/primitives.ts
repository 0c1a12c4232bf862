import type { MachineState } from './state.js';
import { arrow, programType, type Type } from './type.js';

/** The meaning of a term of type `T`. */
export type Transition = (state: MachineState) => MachineState;

/** The meaning of any term. Type checking is what makes the casts between its forms safe. */
export type Value = MachineState | ((argument: never) => Value);

interface Primitive {
  readonly type: Type;
  readonly meaning: (maxPorts: number) => Value;
}

type Step = (state: MachineState, maxPorts: number) => MachineState;

function neighbour(state: MachineState, node: number): number | undefined {
  for (let link = state.edges; link; link = link.below) {
    const { source, target, port } = link.top;
    if (port !== state.port) continue;
    if (source === node) return target;
    if (target === node) return source;
  }
  return undefined;
}

const nextPort: Step = (state, maxPorts) => ({ ...state, port: (state.port + 1) % maxPorts });

const prevPort: Step = (state, maxPorts) => ({ ...state, port: (state.port || maxPorts) - 1 });

const move: Step = (state) => {
  const cursor = neighbour(state, state.cursor);
  return cursor === undefined ? state : { ...state, cursor };
};

const push: Step = (state) => ({ ...state, stack: { top: state.cursor, below: state.stack } });

const pop: Step = (state) => {
  if (!state.stack) return state;
  // A loose node must keep something on the stack to be joined to.
  let anchor = state.stack.below;
  while (anchor?.top === state.cursor) anchor = anchor.below;
  return state.loose && !anchor ? state : { ...state, stack: state.stack.below };
};

const add: Step = (state) =>
  !state.stack || state.loose
    ? state
    : { ...state, nextId: state.nextId + 1, loose: true, cursor: state.nextId };

const connect: Step = (state) => {
  const { cursor, stack, port, nextId } = state;
  if (!stack || stack.top === cursor) return state;
  if ((neighbour(state, stack.top) ?? neighbour(state, cursor)) !== undefined) return state;
  const edge = { id: nextId, source: stack.top, target: cursor, port };
  return { ...state, edges: { top: edge, below: state.edges }, nextId: nextId + 1, loose: false };
};

const identity: Transition = (state) => state;

const func = (body: Transition) => (next: Transition) => (state: MachineState) => {
  const { edges, nextId, loose } = body(state);
  return next(loose ? state : { ...state, edges, nextId, loose });
};

const ifPositionsEqual =
  (f: Transition) =>
  (g: Transition) =>
  (equal: Transition) =>
  (different: Transition) =>
  (state: MachineState) =>
    (f(state).cursor === g(state).cursor ? equal : different)(state);

const taking = (programs: number): Type =>
  programs === 0 ? programType : arrow(programType, taking(programs - 1));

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
  ['if_positions_equal', { type: taking(4), meaning: () => ifPositionsEqual }],
]);
