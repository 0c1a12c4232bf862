import { isPromise } from 'node:util/types';
import type { Own } from '../terms/term.js';
import { loadModule, reasonOf } from './load.js';

/** Names the primitive at fault, so the ones around it pass it on as it is. */
class PrimitiveError extends Error {}

/** Has a user's primitive drive a machine. An error that `isOurs` is not the primitive's fault. */
export function perform(
  name: string,
  { module }: Own,
  machine: object,
  bodies: readonly (() => void)[],
  isOurs: (error: unknown) => boolean,
): void {
  if (module === undefined) {
    throw new PrimitiveError(`The primitive ${name} needs its module; give it with --primitives.`);
  }
  const definition = loadModule(module)[name];
  try {
    const result: unknown = definition.run(machine, ...bodies);
    if (isPromise(result)) result.catch(() => undefined);
    // A step's own result may be passed on, as `(machine) => machine.push()` does.
    if (result !== undefined && typeof result !== 'boolean') {
      throw new Error('it returned a value, and should only drive the machine, without waiting');
    }
  } catch (cause) {
    if (cause instanceof PrimitiveError || isOurs(cause)) throw cause;
    const message = `The primitive ${name} of ${module} failed (${reasonOf(cause)}); mend it.`;
    throw new PrimitiveError(message, { cause });
  }
}
