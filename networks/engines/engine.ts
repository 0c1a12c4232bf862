// An engine executes computations written in TensorFlow.js ops. It knows nothing of models, losses or
// optimisers, and they know nothing of it. Each engine has a file or a folder beside this one.
import { setImmediate } from 'node:timers/promises';
import type { NdArrays, Tensors } from '../model/arrays.js';

/** ONNX Runtime's providers round differently, so a run and a queue treat each as an engine. */
const onnxNames = ['onnx', 'onnx-cuda', 'onnx-directml', 'onnx-coreml'] as const;
export type OnnxName = (typeof onnxNames)[number];

export const engineNames = ['tensorflow', ...onnxNames, 'wasm'] as const;
export type EngineName = (typeof engineNames)[number];

export const isOnnx = (name: EngineName): name is OnnxName => name.startsWith('onnx');

/** A pure function of float32 tensors. Its control flow may depend on their shapes alone. */
export interface Computation {
  /** Computations with equal keys are the same function, so an engine may compile them once. */
  readonly key: string;
  /** `updates` replaces entries of the state for the next call. */
  apply(state: Tensors, inputs: Tensors): { updates?: Tensors; outputs: Tensors };
}

/** A computation with its state, which stays inside the engine between calls. */
export interface Session {
  /** Every call must pass inputs of the same names and shapes. */
  run(inputs: NdArrays): Promise<NdArrays>;
  read(name: string): Promise<Float32Array>;
  close(): Promise<void>;
}

export interface Engine {
  readonly name: EngineName;
  readonly hasGpu: boolean;
  /** The engine never writes to `state`. */
  start(computation: Computation, state: NdArrays): Promise<Session>;
}

/** Lends a session to `use`, and closes it whatever happens. */
export async function withSession<T>(
  engine: Engine,
  computation: Computation,
  state: NdArrays,
  use: (session: Session) => Promise<T>,
): Promise<T> {
  const session = await engine.start(computation, state);
  try {
    return await use(session);
  } finally {
    await session.close();
  }
}

/** Thrown between steps, so the session's state is whole. */
export class Stopped extends Error {
  override readonly message = 'Training was stopped.';
}

/** The engine, made to throw at its next step once any thread sets `stop[0]`. */
export function interruptible(engine: Engine, stop: Int32Array): Engine {
  const check = async (): Promise<void> => {
    // Eager engines never wait, and a signal handler needs a turn of the event loop.
    if (!isOnnx(engine.name)) await setImmediate();
    if (Atomics.load(stop, 0) !== 0) throw new Stopped();
  };
  return {
    ...engine,
    async start(computation, state) {
      await check();
      const session = await engine.start(computation, state);
      return { ...session, run: (inputs) => check().then(() => session.run(inputs)) };
    },
  };
}
