import { isOnnx, type Engine, type EngineName } from './engine.js';
import { startFailure } from './failure.js';
import { openOnnx } from './onnx/index.js';
import { GPU_NEEDS, hasNvidiaGpu, hasTensorflow, openTensorflow } from './tensorflow.js';
import { openWasm } from './wasm.js';

/** What the choice depends on outside this process. */
export interface Host {
  open(name: EngineName): Promise<Engine>;
  hasTensorflow(): boolean;
  hasNvidiaGpu(): boolean;
}

export interface EngineChoice {
  readonly engine: Engine;
  readonly report: EngineReport;
}

export interface EngineReport {
  readonly name: EngineName;
  readonly hasGpu: boolean;
  /** The engines that `auto` would have preferred, and why it did not take them. */
  readonly skipped: readonly { name: EngineName; reason: string }[];
  /** Given where the engine is much slower than the user has reason to expect. */
  readonly warning?: string;
}

/**
 * A GPU trains one model at a time, and pays for each op that it is sent. Below about this many
 * weights, `onnx` on every core is likely to be faster. It is a judgement, and not a measurement.
 */
const GPU_WEIGHTS = 1e6;

/** Opening registers kernels with TensorFlow.js, which may happen once a thread. */
const opened = new Map<EngineName, Promise<Engine>>();

const thisHost: Host = {
  open(name) {
    const engine =
      opened.get(name) ??
      (isOnnx(name) ? openOnnx(name) : name === 'wasm' ? openWasm() : openTensorflow());
    opened.set(name, engine);
    return engine;
  },
  hasTensorflow,
  hasNvidiaGpu,
};

type Candidate = [name: EngineName, needsGpu?: true];

function preferences(host: Host, countWeights: () => number): Candidate[] {
  if (!host.hasTensorflow()) return [['onnx'], ['wasm']];
  const others: Candidate[] = [['onnx'], ['tensorflow'], ['wasm']];
  const suitsGpu = countWeights() >= GPU_WEIGHTS && host.hasNvidiaGpu();
  return suitsGpu ? [['tensorflow', true], ...others] : others;
}

function warningOn({ name, hasGpu }: Engine, wanted: EngineName | 'auto'): string | undefined {
  if (name === 'tensorflow' && !hasGpu) {
    return `It runs on the CPU, one model at a time. To use a GPU it needs ${GPU_NEEDS}.`;
  }
  if (name === 'wasm' && wanted === 'auto') return 'It is up to twenty times slower than onnx.';
  return undefined;
}

/** Some lines on which engine was chosen, and why no better one was. */
export function describeEngine({ name, hasGpu, skipped, warning }: EngineReport): string {
  return [
    `Engine: ${name}${hasGpu ? ' on a GPU' : ''}`,
    ...(warning ? [warning] : []),
    ...skipped.map((other) => `not ${other.name}: ${other.reason}`),
  ].join('\n  ');
}

/**
 * Opens an engine. `auto` takes `onnx`, then `tensorflow` if it is installed, then `wasm`; but it
 * puts `tensorflow` first for a large model where there is a GPU. `countWeights` gives the model's size.
 */
export async function selectEngine(
  wanted: EngineName | 'auto',
  countWeights: () => number = () => 0,
  host: Host = thisHost,
): Promise<EngineChoice> {
  const candidates: Candidate[] = wanted === 'auto' ? preferences(host, countWeights) : [[wanted]];
  const reasons = new Map<EngineName, string>();
  for (const [name, needsGpu] of candidates) {
    const engine = await host.open(name).catch((error: unknown) => startFailure(error));
    if (engine instanceof Error) reasons.set(name, engine.message);
    else if (needsGpu && !engine.hasGpu) {
      reasons.set(name, `it cannot use the GPU; it needs ${GPU_NEEDS}`);
    } else {
      reasons.delete(name);
      const skipped = [...reasons].map(([name, reason]) => ({ name, reason }));
      const warning = warningOn(engine, wanted);
      const report = { name, hasGpu: engine.hasGpu, skipped, ...(warning && { warning }) };
      return { engine, report };
    }
  }
  // A reason may end in a command to copy, so nothing follows it on its line.
  const failures = [...reasons].map(([name, reason]) => `The ${name} engine cannot run: ${reason}`);
  throw new Error(
    [...failures, ...(wanted === 'auto' ? [] : ['Or use --engine auto.'])].join('\n'),
  );
}
