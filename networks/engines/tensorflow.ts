import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { loadBackend } from './backend.js';
import { eagerEngine } from './eager.js';
import type { Engine } from './engine.js';
import { isInstalled, proven, startFailure, Unavailable } from './failure.js';
import tf from '../tf.cjs';

const PACKAGE = '@tensorflow/tfjs-node-gpu';

export const GPU_NEEDS = 'an NVIDIA GPU, CUDA 11 and cuDNN 8';

export const hasTensorflow = (): boolean => isInstalled(PACKAGE);

/** Asks the driver, as libtensorflow is slow to load and stays in memory. */
export function hasNvidiaGpu(): boolean {
  if (['', '-1'].includes(process.env.CUDA_VISIBLE_DEVICES ?? 'all')) return false;
  const { stdout } = spawnSync('nvidia-smi', ['-L'], { encoding: 'utf8', timeout: 10_000 });
  return /^GPU \d/m.test(stdout ?? '');
}

async function load(): Promise<void> {
  // By default it logs at length as it starts, and takes all of the GPU's memory at once.
  process.env.TF_CPP_MIN_LOG_LEVEL ??= '3';
  process.env.TF_FORCE_GPU_ALLOW_GROWTH ??= 'true';
  const require = createRequire(import.meta.url);
  // Version 4.22 calls these, and Node 23 removed them (tensorflow/tfjs#8609).
  const util = require('node:util');
  util.isNullOrUndefined ??= (value: unknown): boolean => value === null || value === undefined;
  util.isArray ??= Array.isArray;
  require(PACKAGE);
  await loadBackend('tensorflow');
}

/**
 * Eager TensorFlow.js on libtensorflow. Its addon fails in a second thread (tensorflow/tfjs#8388),
 * so a process opens this engine on one thread only.
 */
export async function openTensorflow(): Promise<Engine> {
  if (!hasTensorflow()) {
    // In a clone, npm ignores a request for an optional peer that lacks the flag.
    throw new Unavailable(
      `it is not installed (for a GPU it needs CUDA 11 and cuDNN 8); to add it: npm install --save-prod "${PACKAGE}"`,
    );
  }
  await load().catch((error: unknown) => {
    throw startFailure(
      error,
      'Linux or Windows on x64, and the libtensorflow that its install script downloads. ' +
        `If npm blocked that script, run npm approve-scripts "${PACKAGE}" and then npm rebuild "${PACKAGE}"`,
    );
  });
  const { isUsingGpuDevice } = tf.backend() as { isUsingGpuDevice?: boolean };
  const hasGpu = isUsingGpuDevice === true;
  return proven(eagerEngine('tensorflow', hasGpu), hasGpu ? GPU_NEEDS : undefined);
}
