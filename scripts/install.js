// Runs as gssnn is installed, which npm does before any package's `postinstall`.
//
// On Linux x64, onnxruntime-node's `postinstall` fetches CUDA files from outside the registry, and if
// that fails npm drops the package without a word. It fetches nothing when the files exist, so this
// leaves empty ones. Asking that script for CUDA by name still fetches the real ones over them.
import { appendFileSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const root = dirname(dirname(fileURLToPath(import.meta.url)));

function forestallDownloads(runtime, binaries) {
  const { requirements, manifests } = require(join(runtime, 'script/install-metadata.js'));
  const platform = `${process.platform}/${process.arch}`;
  for (const name of requirements[platform] ?? []) {
    for (const file of Object.keys(manifests[`${platform}:${name}`])) {
      appendFileSync(join(binaries, platform, file), '');
    }
  }
}

/** The package holds a build for every system, and those of the others are over 200 MB. */
function removeOtherSystems(binaries) {
  for (const system of readdirSync(binaries)) {
    if (system !== process.platform && system !== process.env.npm_config_os) {
      rmSync(join(binaries, system), { recursive: true });
    }
  }
}

try {
  const runtime = dirname(require.resolve('onnxruntime-node/package.json'));
  const binaries = join(runtime, 'bin/napi-v6');
  forestallDownloads(runtime, binaries);
  // A copy that other packages can reach is not ours to thin.
  if (runtime === join(root, 'node_modules/onnxruntime-node')) removeOtherSystems(binaries);
} catch (error) {
  // The runtime is optional, and gssnn says so when it starts without it.
  if (error.code !== 'MODULE_NOT_FOUND') console.error(`gssnn: ${error.message}`);
}
