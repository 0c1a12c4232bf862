import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../../../scripts/gssnn.fixture.js';
import { codeIn, modulesIn, queueName, thisBuild } from './build.js';

const copy = scratchFolder();
const modules = modulesIn('dist');

function write(path, text) {
  mkdirSync(dirname(join(copy, path)), { recursive: true });
  writeFileSync(join(copy, path), text);
}

test('the code is the same in any folder and with any line ends, until a module that computes changes', () => {
  for (const [path, text] of modules) write(path, text.replaceAll('\n', '\r\n'));
  write('scripts/main.js', 'another command line');
  write('networks/left-over.js', 'from an earlier build');
  expect(codeIn(copy)).toBe(thisBuild().code);
  for (const path of [
    'networks/training/train.js',
    'population/loop/selection.js',
    'synthesis/search/worker.js',
  ]) {
    write(path, `${modules.get(path)};`);
    expect(codeIn(copy)).not.toBe(thisBuild().code);
    write(path, modules.get(path));
  }
});

test('it covers the scripts of threads, which nothing imports', () => {
  const scripts = ['networks', 'population', 'raven']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /(worker|process)\.ts$/.test(path))
    .map((path) => path.replaceAll('\\', '/').replace(/ts$/, 'js'));
  expect(scripts).toContain('population/training/worker.js');
  expect(scripts.filter((path) => !modules.has(path))).toEqual([]);
});

test("a queue follows the code and its engine's packages, and not the release", () => {
  const build = thisBuild();
  const upgraded = (name) => ({ ...build, packages: { ...build.packages, [name]: '99' } });
  const isShared = (other) => queueName('onnx', other) === queueName('onnx');
  expect(Object.values(build.packages).filter(Boolean).length).toBeGreaterThanOrEqual(4);
  expect(
    [{ ...build, version: '9.9.9' }, upgraded('@tensorflow/tfjs-backend-wasm')].map(isShared),
  ).toEqual([true, true]);
  expect(
    [{ ...build, code: 'other' }, upgraded('onnxruntime-node'), upgraded('seedrandom')].map(
      isShared,
    ),
  ).toEqual([false, false, false]);
});
