import { isPromise } from 'node:util/types';
import type { Primitive, Transition, Value } from '../ports/primitives.js';
import type { MachineState } from '../ports/state.js';
import type { Own } from '../term.js';
import { taking } from '../type.js';
import { openMachine, Overgrown } from '../ports/own-machine.js';
import { loadModule, reasonOf } from './module.js';

/** Names the primitive at fault, so the ones around it pass it on as it is. */
class PrimitiveError extends Error {}

function perform(
  name: string,
  { module }: Own,
  bodies: readonly Transition[],
  state: MachineState,
  maxPorts: number,
): MachineState {
  if (module === undefined) {
    throw new PrimitiveError(`The primitive ${name} needs its module; give it with --primitives.`);
  }
  const { machine, run, reached } = openMachine(state, maxPorts);
  const definition = loadModule(module)[name];
  try {
    const result: unknown = definition.run(machine, ...bodies.map((body) => () => void run(body)));
    if (isPromise(result)) result.catch(() => undefined);
    // A step's own result may be passed on, as `(machine) => machine.push()` does.
    if (result !== undefined && typeof result !== 'boolean') {
      throw new Error('it returned a value, and should only drive the machine, without waiting');
    }
    return reached();
  } catch (cause) {
    if (cause instanceof Overgrown) return state;
    if (cause instanceof PrimitiveError) throw cause;
    const message = `The primitive ${name} of ${module} failed (${reasonOf(cause)}); mend it.`;
    throw new PrimitiveError(message, { cause });
  }
}

export function ownDefinition(name: string, own: Own): Primitive {
  const gather =
    (maxPorts: number, bodies: readonly Transition[]): Value =>
    (program: Transition) =>
      bodies.length + 1 < own.arity
        ? gather(maxPorts, [...bodies, program])
        : (state: MachineState) => program(perform(name, own, bodies, state, maxPorts));
  return { type: taking(own.arity), meaning: (maxPorts) => gather(maxPorts, []) };
}
