// `npm run experiments -- NAME...` reproduces results/archive/NAME. Stopped at any point, it goes on
// from there, since its runs stay in runs/experiments.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { range } from 'd3';
import {
  combineOverrides,
  evolve,
  type Overrides,
  readRun,
  runToEnd,
  sideBySide,
} from '../../population/index.js';
import { Progress } from '../terminal/progress.js';
import { archive } from './archive.js';
import { askingExperiment } from './asking.js';
import { curriculumExperiment } from './curriculum.js';
import { type Experiment, experiments as generated } from './definitions.js';
import { familiesExperiment } from './families.js';
import { generalizationExperiment } from './generalization.js';
import { arraysExperiment, symbolsExperiment } from './own-data.js';
import { rankingExperiment } from './ranking.js';

const experiments: Readonly<Record<string, Experiment>> = {
  ...generated,
  symbols: symbolsExperiment,
  arrays: arraysExperiment,
};

/** Several runs at once keep the cores busier than one run, whose search waits for its training. */
async function finishAll(
  jobs: { out: string; settings: Overrides }[],
  label: string,
): Promise<void> {
  const [progress, stop] = [new Progress(), new AbortController()];
  const lanes = Math.min(availableParallelism(), jobs.length);
  const workers = Math.floor(availableParallelism() / lanes);
  let done = 0;
  const tasks = jobs.map((job) => () => {
    const iterations = evolve({ ...job, workers, resume: true, signal: stop.signal });
    return runToEnd(iterations, () => progress.update(label, done, jobs.length));
  });
  await runToEnd(sideBySide(tasks, { lanes, halt: () => stop.abort() }), () => done++);
  progress.stop();
}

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
};

const [names, known] = [process.argv.slice(2), Object.keys({ ...experiments, ...others })];
if (names.length === 0 || !names.every((name) => known.includes(name))) {
  console.error(`Name one or more experiments: ${known.join(', ')}.`);
  process.exit(1);
}
for (const name of names) {
  console.log(await (others[name]?.() ?? runExperiment(name)));
}
