// `npm run experiments -- NAME...` reproduces results/archive/NAME. Stopped at any point, it goes on
// from there, since its runs stay in runs/experiments.
import { join } from 'node:path';
import { range } from 'd3';
import { combineOverrides, readRun } from '../../population/index.js';
import { archive } from './archive.js';
import { askingExperiment } from './asking.js';
import { curriculumExperiment } from './curriculum.js';
import { type Experiment, experiments as generated } from './definitions.js';
import { familiesExperiment } from './families.js';
import { finishAll } from './finish.js';
import { generalizationExperiment } from './generalization.js';
import { arraysExperiment, symbolsExperiment } from './own-data.js';
import { rankingExperiment } from './ranking.js';
import { suiteExperiment, suiteNames } from './suites.js';

const experiments: Readonly<Record<string, Experiment>> = {
  ...generated,
  symbols: symbolsExperiment,
  arrays: arraysExperiment,
};

async function runExperiment(name: string): Promise<string> {
  const { conditions, shared, seeds, firstSeeds } = experiments[name];
  const plan = Object.entries(conditions).map(([condition, settingsFor]) => ({
    condition,
    jobs: range(seeds(condition))
      .map((i) => i + (firstSeeds?.[condition] ?? 100))
      .map((seed) => ({
        out: join('runs', 'experiments', name, condition, `seed-${seed}`),
        settings: combineOverrides(shared, settingsFor(seed), { seed }),
      })),
  }));
  await finishAll(
    plan.flatMap(({ jobs }) => jobs),
    `${name} runs`,
  );
  const runs = plan.map(({ condition, jobs }) => [condition, jobs.map(({ out }) => readRun(out))]);
  return archive(name, experiments[name], Object.fromEntries(runs));
}

/** The experiments that are not made of runs. */
const others: Readonly<Record<string, () => Promise<string>>> = {
  asking: askingExperiment,
  curriculum: curriculumExperiment,
  families: familiesExperiment,
  generalization: generalizationExperiment,
  ranking: rankingExperiment,
  ...Object.fromEntries(suiteNames.map((name) => [name, () => suiteExperiment(name)])),
};

const [names, known] = [process.argv.slice(2), Object.keys({ ...experiments, ...others })];
if (names.length === 0 || !names.every((name) => known.includes(name))) {
  console.error(`Name one or more experiments: ${known.join(', ')}.`);
  process.exit(1);
}
for (const name of names) {
  console.log(await (others[name]?.() ?? runExperiment(name)));
}
