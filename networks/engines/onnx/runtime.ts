// The part of `onnxruntime-node` that we use. The package is optional, so the build cannot rely on
// its own type declarations.
import { createRequire } from 'node:module';
import type { Named } from '../../model/arrays.js';
import { causeOf, isInstalled, Unavailable } from '../failure.js';

export interface RuntimeTensor {
  readonly dims: readonly number[];
  readonly data: Float32Array;
}

export interface RuntimeSession {
  readonly outputNames: readonly string[];
  /** A length that is free has a name, or is not positive. */
  readonly inputMetadata: readonly { name: string; type: string; shape: (number | string)[] }[];
  /** An output is written into its tensor in `fetches`, unless that is null. No fetches means all. */
  run(
    feeds: Named<RuntimeTensor>,
    fetches?: Named<RuntimeTensor | null>,
  ): Promise<Named<RuntimeTensor>>;
  release(): Promise<void>;
}

export interface Runtime {
  Tensor: new (
    type: 'float32',
    data: Float32Array | Uint8Array,
    dims: readonly number[],
  ) => RuntimeTensor;
  InferenceSession: {
    create(model: Uint8Array | string, options: object): Promise<RuntimeSession>;
  };
  listSupportedBackends(): { name: string }[];
}

// The runtime reports usage to its vendor unless this is set. Native code sees only the main thread's
// environment, so it is set on import, before any worker exists.
process.env.ORT_DISABLE_TELEMETRY ??= '1';

export const RUNTIME = 'onnxruntime-node';

type Platform = Pick<NodeJS.Process, 'platform' | 'arch'>;

/**
 * The versions are the two that `package.json` allows; the older is the last with a build for Intel
 * Macs. Without its script the package downloads nothing, and the flag reads alike in every shell.
 */
const installCommand = (isIntelMac: boolean): string =>
  `npm install --ignore-scripts ${RUNTIME}@${isIntelMac ? '1.23.2' : '1.31.1'}`;

/** Why the runtime did not load. Without an error, it is not installed. */
export function loadFailure({ platform, arch }: Platform, error?: unknown): Unavailable {
  const system = `${platform} ${arch}`;
  if (!/^(linux|darwin|win32) (x64|arm64)$/.test(system)) {
    return new Unavailable(`${RUNTIME} has no build for ${system}`);
  }
  const isIntelMac = system === 'darwin x64';
  const remedy = `to add it: ${installCommand(isIntelMac)}`;
  if (error === undefined) return new Unavailable(`it is not installed; ${remedy}`);
  const isMissing = (error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND';
  if (isMissing && isIntelMac) {
    return new Unavailable(`${RUNTIME} has no build for Intel Macs after 1.23; ${remedy}`);
  }
  const needs =
    platform === 'linux'
      ? 'glibc 2.28 or later, which Alpine lacks'
      : platform === 'win32'
        ? "Microsoft's Visual C++ Redistributable"
        : 'a recent macOS';
  const advice = isMissing ? 'delete node_modules and install again' : `it needs ${needs}`;
  return new Unavailable(`it failed to start (${causeOf(error)}); ${advice}`);
}

export function loadRuntime(): Runtime {
  if (!isInstalled(RUNTIME)) throw loadFailure(process);
  try {
    return createRequire(import.meta.url)(RUNTIME) as Runtime;
  } catch (error) {
    throw loadFailure(process, error);
  }
}
