import { mapValues, volume, type NdArrays } from '../../model/arrays.js';
import type { Computation } from '../engine.js';
import { encodeModel } from './encode.js';
import { findLoops } from './fusion.js';
import { dependencies } from './node.js';
import type { Provider } from './providers.js';
import type { Runtime, RuntimeSession } from './runtime.js';
import { trace } from './trace.js';
import { createUpdater, type Updater } from './updater.js';

/** Idle sessions hold their working memory; these bound how much of it is kept for reuse. */
const MAX_IDLE_SESSIONS = 64;
const MAX_IDLE_VALUES = 400e6;

export interface Compiled {
  readonly key: string;
  /** Its outputs are named `state'/NAME`, `output/NAME` and, for the updater, `operand/INDEX`. */
  readonly session: RuntimeSession;
  /** Makes the updates of large state, if there are any. The session makes those in `updates`. */
  readonly updater?: Updater;
  readonly updates: readonly string[];
  readonly outputs: readonly string[];
  /** The number of values in all its tensors: an overestimate of its working memory. */
  readonly values: number;
}

/** Compiles computations to single-threaded sessions, and keeps the recent ones for reuse. */
export class Compiler {
  readonly #runtime: Runtime;
  readonly #options: Provider['options'];
  readonly #idle: Compiled[] = [];

  constructor(runtime: Runtime, options: Provider['options']) {
    this.#runtime = runtime;
    this.#options = options;
  }

  async borrow(computation: Computation, state: NdArrays, inputs: NdArrays): Promise<Compiled> {
    const shapes = [state, inputs].map((arrays) => mapValues(arrays, ({ shape }) => shape));
    const key = computation.key + JSON.stringify(shapes);
    const index = this.#idle.findIndex((compiled) => compiled.key === key);
    if (index >= 0) return this.#idle.splice(index, 1)[0];

    const { updates, outputs } = trace(computation, state, inputs);
    const loops = findLoops(updates);
    const updater = loops.length > 0 ? await createUpdater(loops) : undefined;
    const others = Object.keys(updates).filter((name) => !updater?.state[name]);
    const results = Object.fromEntries([
      ...(updater?.operands ?? []).map(({ node }, i) => [`operand/${i}`, node] as const),
      ...others.map((name) => [`state'/${name}`, updates[name]] as const),
      ...Object.entries(outputs).map(([name, node]) => [`output/${name}`, node] as const),
    ]);
    const nodes = dependencies(Object.values(results));
    const values = nodes.reduce((sum, node) => sum + volume(node.shape), 0);
    const session = await this.#runtime.InferenceSession.create(encodeModel(results), {
      intraOpNumThreads: 1,
      interOpNumThreads: 1,
      logSeverityLevel: 3,
      // A planned block comes on top of the first run's memory, which doubles a large session's.
      enableMemPattern: values <= MAX_IDLE_VALUES,
      ...this.#options,
    });
    return { key, session, updater, updates: others, outputs: Object.keys(outputs), values };
  }

  async giveBack(compiled: Compiled): Promise<void> {
    this.#idle.push(compiled);
    const held = (): number => this.#idle.reduce((sum, { values }) => sum + values, 0);
    while (this.#idle.length > MAX_IDLE_SESSIONS || held() > MAX_IDLE_VALUES) {
      await this.#idle.shift()?.session.release();
    }
  }
}
