import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { evolve } from './loop/evolve.js';
import { runToEnd } from './loop/steps.js';
import { combineOverrides } from './settings/settings.js';
import { readRun } from './store/run.js';

/** Settings under which a whole run takes a second or two. */
export const tiny = {
  population: 6,
  iterations: 3,
  baselines: 1,
  controls: 1,
  repeats: 0,
  efficiency: [],
  data: { train: 24, validation: 16, test: 16 },
  training: { epochs: 2 },
};

export async function tinyRun(out, overrides = {}, options = {}) {
  const iterations = evolve({
    out,
    settings: combineOverrides(tiny, overrides),
    workers: 1,
    ...options,
  });
  await runToEnd(iterations);
  return readRun(out);
}

/** Every file of a folder, by its path within it. */
export function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(
    files.map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
  );
}
