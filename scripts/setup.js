// Makes a fresh clone runnable: installs the dependencies if they are missing or stale, then builds.
// It writes to standard error only, so that `npm start --silent -- --json` prints plain JSON.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  run('npm ci --include=dev');
}
run('npm run --silent build');
