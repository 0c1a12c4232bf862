// What executes an ONNX graph: the CPU, or a device that the user asks for.
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { OnnxName } from '../engine.js';
import { Unavailable } from '../failure.js';
import { RUNTIME, type Runtime } from './runtime.js';

export interface Provider {
  /** Options of a session, in the runtime's own words. */
  readonly options: { executionProviders: [string]; enableMemPattern?: boolean };
  /** Whether it works in a memory other than the machine's. */
  readonly hasGpu: boolean;
  readonly needs?: string;
}

const providers: Readonly<Record<OnnxName, Provider>> = {
  onnx: { options: { executionProviders: ['cpu'] }, hasGpu: false },
  'onnx-cuda': {
    options: { executionProviders: ['cuda'] },
    hasGpu: true,
    needs: 'Linux x64, an NVIDIA GPU, CUDA 12 and cuDNN 9',
  },
  'onnx-directml': {
    // DirectML refuses a session that plans its memory ahead.
    options: { executionProviders: ['dml'], enableMemPattern: false },
    hasGpu: true,
    needs: 'Windows and a GPU with DirectX 12',
  },
  'onnx-coreml': { options: { executionProviders: ['coreml'] }, hasGpu: false, needs: 'macOS' },
};

/** The runtime lists CUDA even before its files are fetched. `scripts/install.js` leaves empty ones. */
function checkCudaFiles(): void {
  const folder = dirname(createRequire(import.meta.url).resolve(`${RUNTIME}/package.json`));
  const library = join(folder, 'bin/napi-v6/linux/x64/libonnxruntime_providers_cuda.so');
  if (statSync(library, { throwIfNoEntry: false })?.size) return;
  throw new Unavailable(
    `its CUDA files are not installed; to download them: node "${join(folder, 'script/install.js')}" ` +
      '--onnxruntime-node-install=cuda12',
  );
}

/** Throws if this build of the runtime lacks the provider. */
export function providerOf(
  name: OnnxName,
  runtime: Pick<Runtime, 'listSupportedBackends'>,
): Provider {
  const provider = providers[name];
  const [wanted] = provider.options.executionProviders;
  if (!runtime.listSupportedBackends().some((backend) => backend.name === wanted)) {
    throw new Unavailable(
      `this system's build of ${RUNTIME} lacks that provider; it needs ${provider.needs}`,
    );
  }
  if (wanted === 'cuda') checkCudaFiles();
  return provider;
}
