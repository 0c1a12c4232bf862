import type { Named, NdArrays } from '../../model/arrays.js';
import type { Computation, Engine, OnnxName, Session } from '../engine.js';
import { proven } from '../failure.js';
import { Compiler, type Compiled } from './compiler.js';
import { providerOf } from './providers.js';
import { loadRuntime, type Runtime, type RuntimeTensor } from './runtime.js';

const closed = new MessageChannel().port1;
closed.close();

/**
 * The runtime copies out even the results that it was given a place for. This frees those copies at
 * once, by sending them nowhere: collecting them would take time from the other workers.
 */
function freeCopies(fetches: Named<RuntimeTensor | null>, results: Named<RuntimeTensor>): void {
  const copies = Object.entries(fetches).flatMap(([name, place]) => {
    const { buffer } = results[name].data;
    return place && buffer !== place.data.buffer ? [buffer as ArrayBuffer] : [];
  });
  if (copies.length > 0) closed.postMessage(null, copies);
}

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
  const fetches: Record<string, RuntimeTensor | null> = {};

  async function prepare(inputs: NdArrays): Promise<Compiled> {
    const borrowed = await compiler.borrow(computation, state, inputs);
    const { session, updater } = borrowed;
    if (!updater) return borrowed;
    for (const name of session.outputNames) fetches[name] = null;
    for (const [name, { data }] of Object.entries(updater.state)) data.set(state[name].data);
    feed('state/', updater.state);
    updater.operands.forEach(({ node, data }, i) => {
      fetches[`operand/${i}`] = new runtime.Tensor('float32', data, node.shape);
    });
    return borrowed;
  }

  let compiled: Compiled | undefined;
  return {
    async run(inputs) {
      compiled ??= await prepare(inputs);
      feed('', inputs);
      const results = await compiled.session.run(feeds, fetches);
      compiled.updater?.update();
      freeCopies(fetches, results);
      for (const name of compiled.updates) feeds[`state/${name}`] = results[`state'/${name}`];
      return Object.fromEntries(
        compiled.outputs.map((name) => {
          const { dims, data } = results[`output/${name}`];
          return [name, { shape: dims, data }];
        }),
      );
    },
    // The updater's memory goes on to the next session.
    read: async (name) => feeds[`state/${name}`].data.slice(),
    close: async () => compiled && compiler.giveBack(compiled),
  };
}

/** Traces each computation once into an ONNX graph, for ONNX Runtime on one core or on a device. */
export async function openOnnx(name: OnnxName): Promise<Engine> {
  const runtime = loadRuntime();
  const { options, hasGpu, needs } = providerOf(name, runtime);
  const compiler = new Compiler(runtime, options);
  const engine: Engine = {
    name,
    hasGpu,
    start: async (computation, state) => startSession(runtime, compiler, computation, state),
  };
  return proven(engine, needs);
}
