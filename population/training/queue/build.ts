// What decides a job's result besides the job: this code, and the libraries that compute with it.
// Processes share a queue, and so their results, only where those are the same.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { engineNames, type EngineName } from '../../../networks/index.js';

const require = createRequire(import.meta.url);

/** Every other module is found from this, so what an earlier build left in `dist` does not count. */
const ROOT = 'population/training/queue/worker.js';
/** An import, or the script of a thread or a process. */
const REFERENCE = /['"](?:#built\/)?([\w./-]+\.c?js)['"]/g;

const SHARED_PACKAGES = [
  '@tensorflow/tfjs-core',
  '@tensorflow/tfjs-layers',
  'd3-array',
  'seedrandom',
];

function packageOf(engine: EngineName): string {
  if (engine === 'tensorflow') return '@tensorflow/tfjs-node-gpu';
  return engine === 'wasm' ? '@tensorflow/tfjs-backend-wasm' : 'onnxruntime-node';
}

export interface Build {
  /** The release, which is only for messages. */
  readonly version: string;
  readonly code: string;
  /** The versions of those that are installed. */
  readonly packages: Readonly<Record<string, string | undefined>>;
}

const digest = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);

/** The text of the modules that a worker may run, by their paths in a built folder. */
export function modulesIn(dist: string): Map<string, string> {
  const modules = new Map([[ROOT, '']]);
  for (const path of modules.keys()) {
    // A checkout on Windows may have other line ends.
    const text = readFileSync(join(dist, path), 'utf8').replaceAll('\r\n', '\n');
    modules.set(path, text);
    for (const [, named] of text.matchAll(REFERENCE)) {
      const found = named.startsWith('.') ? posix.join(posix.dirname(path), named) : named;
      if (!modules.has(found) && existsSync(join(dist, found))) modules.set(found, '');
    }
  }
  return modules;
}

export const codeIn = (
  dist = join(dirname(require.resolve('gssnn/package.json')), 'dist'),
): string => digest([...modulesIn(dist)]);

/** Not every package lets its package.json be imported. */
function versionOf(name: string, from = require): string | undefined {
  const path = from.resolve
    .paths(name)
    ?.map((folder) => join(folder, name, 'package.json'))
    .find(existsSync);
  return path && (JSON.parse(readFileSync(path, 'utf8')) as { version: string }).version;
}

let build: Build | undefined;

export function thisBuild(): Build {
  // The d3-array that counts is d3's own.
  const from = (name: string): NodeJS.Require =>
    name === 'd3-array' ? createRequire(require.resolve('d3')) : require;
  return (build ??= {
    version: (require('gssnn/package.json') as { version: string }).version,
    code: codeIn(),
    packages: Object.fromEntries(
      [...SHARED_PACKAGES, ...engineNames.map(packageOf)].map((name) => [
        name,
        versionOf(name, from(name)),
      ]),
    ),
  });
}

/** A phrase for each thing that decides an engine's results. */
export const traitsOf = ({ code, packages }: Build, engine: EngineName): string[] => [
  `the code ${code}`,
  ...[...SHARED_PACKAGES, packageOf(engine)].map((name) => `${name} ${packages[name]}`),
];

export const queueName = (engine: EngineName, of = thisBuild()): string =>
  `${engine}-${digest(traitsOf(of, engine))}`;
