import { mapValues, type NdArray, type NdArrays } from '../model/arrays.js';
import { onBackend } from './backend.js';
import type { Computation, Engine, EngineName, Session } from './engine.js';
import tf from '../tf.cjs';

const toTensor = ({ data, shape }: NdArray): tf.Tensor => tf.tensor(data, [...shape]);

/** An engine that runs each computation op by op, on the TensorFlow.js backend of its name. */
export const eagerEngine = (name: EngineName, hasGpu = false): Engine => ({
  name,
  hasGpu,
  start: (computation, state) => startEager(name, computation, state),
});

async function startEager(
  backend: string,
  computation: Computation,
  initial: NdArrays,
): Promise<Session> {
  const state = { ...(await onBackend(backend, () => mapValues(initial, toTensor))) };
  return {
    run: (inputs) =>
      onBackend(backend, () => {
        const { updates = {}, outputs } = tf.tidy(() =>
          computation.apply(state, mapValues(inputs, toTensor)),
        );
        const values = mapValues(outputs, (output) => ({
          shape: output.shape,
          data: output.dataSync<'float32'>(),
        }));
        tf.dispose([outputs, Object.keys(updates).map((name) => state[name])]);
        Object.assign(state, updates);
        return values;
      }),
    read: (name) => state[name].data<'float32'>(),
    close: async () => tf.dispose(state),
  };
}
