// A drill, too slow for the tests: runs are killed at random moments, then resumed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { range, rollups } from 'd3';
import seedrandom from 'seedrandom';
import { isRun, readRun } from '../../population/index.js';
import { inScratch, timed, type Benchmark } from './benchmark.js';

const KILLS = 20;

const executable = createRequire(import.meta.url).resolve('#built/scripts/gssnn.js');

const settings = {
  ...{ population: 6, iterations: 4, efficiency: [16], repeats: 2, baselines: 1, controls: 1 },
  data: { train: 64, validation: 32, test: 32 },
};

function contentsOf(folder: string): [string, Buffer | undefined][] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => [
      name,
      statSync(join(folder, name)).isFile() ? readFileSync(join(folder, name)) : undefined,
    ]);
}

function stageOf(folder: string): string {
  if (!isRun(folder)) return 'starting';
  if (existsSync(join(folder, 'figures'))) return 'plotting';
  return readRun(folder).iterations.length < settings.iterations ? 'evolving' : 'summing up';
}

export const killsBenchmark: Benchmark = () =>
  inScratch(async (scratch) => {
    const config = join(scratch, 'config.json');
    writeFileSync(config, JSON.stringify(settings));
    const run = (out: string, timeout?: number): boolean => {
      const args = [executable, 'evolve', '--config', config, '--out', out, '--resume'];
      return spawnSync(process.execPath, args, { timeout, killSignal: 'SIGKILL' }).signal !== null;
    };
    const whole = join(scratch, 'whole');
    const [, seconds] = await timed(() => run(whole));

    const random = seedrandom('kills');
    const killed: string[] = [];
    // A run that happens to finish before its moment does not count.
    for (const i of range(2 * KILLS)) {
      const out = join(scratch, String(i));
      if (killed.length < KILLS && run(out, Math.ceil(random() * seconds * 1000))) killed.push(out);
    }
    const stages = rollups(killed, ({ length }) => length, stageOf);
    for (const out of killed) run(out);
    const same = killed.filter((out) => isDeepStrictEqual(contentsOf(out), contentsOf(whole)));
    if (same.length < KILLS) process.exitCode = 1;
    return [
      `killed while ${stages.map(([stage, count]) => `${stage} (${count})`).join(', ')}`,
      `${same.length} of ${killed.length} resumed runs have the uninterrupted run's bytes`,
    ];
  });
