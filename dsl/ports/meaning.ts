import { perform } from '../own/perform.js';
import { recursionPrimitives } from '../terms/recursion.js';
import type { Own, PrimitiveTerm } from '../terms/term.js';
import { openMachine, Overgrown } from './own-machine.js';
import { primitives, type Transition, type Value } from './primitives.js';
import type { MachineState } from './state.js';

const isOvergrown = (error: unknown): boolean => error instanceof Overgrown;

function ownMeaning(name: string, own: Own, maxPorts: number): Value {
  function step(bodies: readonly Transition[], state: MachineState): MachineState {
    const { machine, run, reached } = openMachine(state, maxPorts);
    const runners = bodies.map((body) => () => void run(body));
    try {
      perform(name, own, machine, runners, isOvergrown);
      return reached();
    } catch (error) {
      if (isOvergrown(error)) return state;
      throw error;
    }
  }
  const gather =
    (bodies: readonly Transition[]): Value =>
    (program: Transition) =>
      bodies.length + 1 < own.arity
        ? gather([...bodies, program])
        : (state: MachineState) => program(step(bodies, state));
  return gather([]);
}

/** What a primitive does on the port machine. */
export function meaningOf({ name, own, recursion }: PrimitiveTerm, maxPorts: number): Value {
  if (own) return ownMeaning(name, own, maxPorts);
  return recursion ? recursionPrimitives.get(name)!.value : primitives.get(name)!.meaning(maxPorts);
}
