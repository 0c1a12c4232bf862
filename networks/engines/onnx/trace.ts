// A TensorFlow.js backend that computes nothing: its kernels record ONNX nodes. Running a training
// step on it, automatic differentiation included, yields the whole step as one graph.
import { mapValues, type Named, type NdArrays, type Tensors } from '../../model/arrays.js';
import type { Computation } from '../engine.js';
import { kernels, type KernelAttributes } from './kernels.js';
import type { Node } from './node.js';
import tf from '../../tf.cjs';

const BACKEND = 'gssnn-trace';

/** A computation as a graph. Its inputs keep their names, and its state's are `state/NAME`. */
export interface Trace {
  readonly updates: Named<Node>;
  readonly outputs: Named<Node>;
}

const nodes = new WeakMap<object, Node>();

function record(node: Node, dtype: tf.DataType): tf.TensorInfo {
  const dataId = {};
  nodes.set(dataId, node);
  return { dataId, shape: [...node.shape], dtype };
}

function nodeOf(tensor: tf.TensorInfo | undefined): Node {
  const node = tensor && nodes.get(tensor.dataId);
  if (!node) throw new Error('onnx: a traced computation used a tensor made outside it');
  return node;
}

/** Nodes are garbage collected, so there is no storage to manage. */
class TraceBackend extends tf.KernelBackend {
  override write(values: tf.backend_util.BackendValues, shape: number[]): object {
    const data = values as Float32Array | Int32Array;
    return record({ kind: 'constant', data, shape }, 'float32').dataId;
  }
  override disposeData = (): boolean => true;
  override incRef = (): void => undefined;
  override refCount = (): number => 1;
  override numDataIds = (): number => 0;
  override memory = (): { unreliable: boolean } => ({ unreliable: true });
  override floatPrecision = (): 32 => 32;
  override dispose = (): void => undefined;
}

function register(): void {
  // The lowest priority, so that TensorFlow.js never picks this backend for a user's own tensors.
  tf.registerBackend(BACKEND, () => new TraceBackend(), -1);
  for (const [kernelName, kernel] of Object.entries(kernels)) {
    tf.registerKernel({
      kernelName,
      backendName: BACKEND,
      kernelFunc: ({ inputs, attrs = {} }) => {
        const attributes = attrs as unknown as KernelAttributes;
        const [first] = Object.values(inputs);
        const dtype =
          kernelName === tf.Equal ? 'bool' : (attributes.dtype ?? first?.dtype ?? 'float32');
        const result = kernel(mapValues(inputs, nodeOf), attributes);
        return Array.isArray(result)
          ? result.map((node) => record(node, dtype))
          : record(result, dtype);
      },
    });
  }
}

function placeholders(prefix: string, arrays: NdArrays): Tensors {
  return mapValues(arrays, ({ shape }, name) =>
    tf
      .engine()
      .makeTensorFromTensorInfo(record({ kind: 'input', name: prefix + name, shape }, 'float32')),
  );
}

/** Traces a computation for arguments of these shapes; their values are not read. */
export function trace(
  computation: Pick<Computation, 'apply'>,
  state: NdArrays,
  inputs: NdArrays,
): Trace {
  if (tf.findBackendFactory(BACKEND) === null) register();
  // The program around us may use TensorFlow.js too, so it gets its backend back. Both switches take
  // effect at once, as neither backend has anything to load.
  const previous = tf.getBackend() ?? 'cpu';
  void tf.setBackend(BACKEND);
  try {
    let traced: Trace = { updates: {}, outputs: {} };
    tf.tidy(() => {
      const { updates = {}, outputs } = computation.apply(
        placeholders('state/', state),
        placeholders('', inputs),
      );
      traced = { updates: mapValues(updates, nodeOf), outputs: mapValues(outputs, nodeOf) };
    });
    return traced;
  } finally {
    void tf.setBackend(previous);
  }
}
