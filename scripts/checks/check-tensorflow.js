// Runs networks/engines/tensorflow.test.ts without the download that tfjs-node-gpu makes as it installs.
// Its addon is compiled from the package's own sources, against conda-forge's libtensorflow for the
// CPU. All of it is kept in the user's cache folder.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

const PACKAGE = '@tensorflow/tfjs-node-gpu';
/** The package itself would download 2.9.1. */
const LIBTENSORFLOW = '2.8.0';

const cache = join(
  process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
  `gssnn/libtensorflow-${LIBTENSORFLOW}`,
);
const modules = join(cache, 'node_modules');
const binding = join(modules, PACKAGE);

function run(command, args) {
  const { status } = spawnSync(command, args, { cwd: cache, stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error(`This failed: ${command} ${args.join(' ')}`);
}

const isOnPath = (program) => !spawnSync(program, ['--version']).error;

function setUp() {
  const lacking = ['micromamba', 'g++', 'make', 'python3'].filter((name) => !isOnPath(name));
  if (lacking.length > 0) {
    throw new Error(
      'It needs micromamba, to install libtensorflow from conda-forge, and g++, make and python3, ' +
        `to compile the addon. Install what is not on your PATH: ${lacking.join(', ')}.`,
    );
  }
  // Without these, node-gyp would download a copy.
  const node = resolve(process.execPath, '../..');
  if (!fs.existsSync(join(node, 'include/node/node_api.h'))) {
    throw new Error(
      `It needs Node's headers in ${node}/include. Install them, or Node's own build.`,
    );
  }
  console.error(`Setting up ${cache}. This takes a few minutes, once.`);
  fs.rmSync(cache, { recursive: true, force: true });
  fs.mkdirSync(cache, { recursive: true });
  // npm lends its own node-gyp to scripts.
  fs.writeFileSync(
    join(cache, 'package.json'),
    '{"private": true, "scripts": {"gyp": "node-gyp"}}',
  );
  run('npm', ['install', '--ignore-scripts', `${PACKAGE}@4.22.0`]);
  // The addon looks for `include` and `lib` in this folder.
  const prefix = ['--prefix', join(binding, 'deps')];
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  const library = `libtensorflow=${LIBTENSORFLOW}=cpu*`;
  run('micromamba', ['create', '--yes', '--quiet', ...prefix, ...channel, library]);
  const addon = [
    '--module_name=tfjs_binding',
    `--module_path=${join(binding, 'lib/napi-v8')}`,
    '--napi_build_version=8',
  ];
  const build = ['rebuild', '--silent', `--directory=${binding}`, `--nodedir=${node}`, ...addon];
  run('npm', ['run', '--silent', 'gyp', '--', ...build]);
}

/** In a user's install there is one copy of each package that we and tfjs-node-gpu both need. */
function shareOurPackages() {
  for (const name of ['tfjs-core', 'tfjs-layers', 'tfjs-backend-cpu']) {
    const theirs = join(modules, '@tensorflow', name);
    fs.rmSync(theirs, { recursive: true, force: true });
    fs.symlinkSync(resolve('node_modules/@tensorflow', name), theirs);
  }
}

try {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    throw new Error('It needs Linux x64.');
  if (!fs.existsSync(join(binding, 'lib/napi-v8/tfjs_binding.node'))) setUp();
  shareOurPackages();
} catch (error) {
  console.error(`Cannot set up the check of the tensorflow engine. ${error.message}`);
  process.exit(1);
}
const jest = [
  'run',
  '--silent',
  'jest',
  '--',
  '--runInBand',
  'networks/engines/tensorflow.test.ts',
];
const { status } = spawnSync('npm', [...jest, ...process.argv.slice(2)], {
  stdio: 'inherit',
  env: { ...process.env, NODE_PATH: modules, GSSNN_CHECK_TENSORFLOW: '1' },
});
process.exit(status ?? 1);
