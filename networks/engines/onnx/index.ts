import type { NdArrays } from '../../arrays.js';
import type { Computation, Engine, Session } from '../engine.js';
import { Compiler, type Compiled } from './compiler.js';
import { loadRuntime, type Runtime, type RuntimeTensor } from './runtime.js';

function startSession(
  runtime: Runtime,
  compiler: Compiler,
  computation: Computation,
  state: NdArrays,
): Session {
  const feeds: Record<string, RuntimeTensor> = {};
  const feed = (prefix: string, arrays: NdArrays): void => {
    for (const [name, { data, shape }] of Object.entries(arrays)) {
      feeds[prefix + name] = new runtime.Tensor('float32', data, shape);
    }
  };
  feed('state/', state);
  let compiled: Compiled | undefined;
  return {
    async run(inputs) {
      compiled ??= await compiler.borrow(computation, state, inputs);
      feed('', inputs);
      const results = await compiled.session.run(feeds);
      for (const name of compiled.updates) feeds[`state/${name}`] = results[`state'/${name}`];
      return Object.fromEntries(
        compiled.outputs.map((name) => {
          const { dims, data } = results[`output/${name}`];
          return [name, { shape: dims, data }];
        }),
      );
    },
    read: async (name) => feeds[`state/${name}`].data,
    close: async () => compiled && compiler.giveBack(compiled),
  };
}

/** Traces each computation once into an ONNX graph, which ONNX Runtime executes on one core. */
export async function openOnnx(): Promise<Engine> {
  const runtime = loadRuntime();
  const compiler = new Compiler(runtime);
  return {
    name: 'onnx',
    hasGpu: false,
    start: async (computation, state) => startSession(runtime, compiler, computation, state),
  };
}
