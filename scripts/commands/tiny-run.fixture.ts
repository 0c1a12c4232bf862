import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { callJson } from '../call.fixture.js';
import { executable } from '../gssnn.fixture.js';

const settings = {
  population: 6,
  iterations: 2,
  fitness: 'train-loss',
  baselines: 2,
  controls: 1,
  efficiency: [8, 16],
  data: { train: 16, validation: 32, test: 32, scramble: 7 },
  training: { epochs: 2 },
};

/** Test files share one real run, which is made again whenever the build changes. */
async function sharedRun(): Promise<string> {
  const dist = dirname(dirname(executable));
  const build = createHash('sha256').update(readFileSync(join(dist, 'tsconfig.tsbuildinfo')));
  const cache = join(dist, '../node_modules/.cache/gssnn');
  const folder = join(cache, build.update(JSON.stringify(settings)).digest('hex').slice(0, 16));
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  const draft = mkdtempSync(join(cache, 'draft-'));
  const [config, out] = [join(draft, 'config.json'), join(draft, 'run')];
  writeFileSync(config, JSON.stringify(settings));
  await callJson('evolve', '--config', config, '--workers', '1', '--out', out);
  await rename(out, folder).catch((error) => {
    // Another test file may have got there first.
    if (!existsSync(folder)) throw error;
  });
  rmSync(draft, { recursive: true });
  return folder;
}

/** A copy of a tiny grounded run: finished, or as it was after some of its two iterations. */
export async function tinyRun(folder: string, iterations?: 0 | 1): Promise<string> {
  cpSync(await sharedRun(), folder, { recursive: true });
  if (iterations === undefined) return folder;
  const later = iterations === 0 ? 'iterations' : 'iterations/002';
  for (const path of ['summary.json', 'figures', 'report.html', later]) {
    rmSync(join(folder, path), { recursive: true });
  }
  return folder;
}

export function editSettings(folder: string, edit: (settings) => void): void {
  const path = join(folder, 'run.json');
  const stored = JSON.parse(readFileSync(path, 'utf8'));
  edit(stored.settings);
  writeFileSync(path, JSON.stringify(stored));
}
