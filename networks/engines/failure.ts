// How an engine finds out that it cannot run, and says why.
import { createRequire } from 'node:module';
import { scalar } from '../model/arrays.js';
import { withSession, type Computation, type Engine } from './engine.js';
import tf from '../tf.cjs';

/** Its message is a clause that gives the cause, and the remedy if there is one. */
export class Unavailable extends Error {}

/** An error's whole message on one line. Native libraries often give the cause on a later one. */
export function causeOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error)
    .split('\nRequire stack:')[0]
    .trim()
    .replace(/\s*\n\s*/g, ' ');
}

/** Whether a package is there, without loading it. */
export function isInstalled(name: string): boolean {
  try {
    return Boolean(createRequire(import.meta.url).resolve(`${name}/package.json`));
  } catch {
    return false;
  }
}

/** `needs` is what the engine asks of the machine. */
export function startFailure(error: unknown, needs?: string): Unavailable {
  if (error instanceof Unavailable) return error;
  const advice = needs ? `; it needs ${needs}` : '';
  return new Unavailable(`it failed to start (${causeOf(error)})${advice}`);
}

const square: Computation = {
  key: 'square',
  apply: (_, { x }) => ({ outputs: { y: tf.mul(x, x) } }),
};

/** The engine, once it has computed something. A device's faults show only then. */
export async function proven(engine: Engine, needs?: string): Promise<Engine> {
  const { y } = await withSession(engine, square, {}, (session) =>
    session.run({ x: scalar(3) }),
  ).catch((error: unknown) => {
    throw startFailure(error, needs);
  });
  if (y.data[0] !== 9) throw new Unavailable('it computes wrong results');
  return engine;
}
