// Evolution in memory, on data that is loaded once, for experiments that make hundreds of short runs.
import type { Term } from '../../dsl/index.js';
import { type EncoderName, selectEngine } from '../../networks/index.js';
import type { SearchPool } from '../../synthesis/index.js';
import { loadData } from '../data/load.js';
import { build, structureOf } from '../families/index.js';
import type { Overrides } from '../settings/schema.js';
import { combineOverrides, resolveSetup } from '../settings/settings.js';
import type { Evaluation, Iteration, Member } from '../store/records.js';
import { type Job, runJob, scorerOf } from '../training/job.js';
import { continues, iterate } from './iteration.js';
import { inTurn } from './steps.js';
import { fittestOf } from './summary.js';

export interface Bench {
  /** The iterations and the champion of a run. `changes` must leave the data and the models alone. */
  evolve(
    changes: Overrides,
    pool: SearchPool,
  ): Promise<{ iterations: Iteration[]; champion: Member }>;
  /** The test accuracy of a program, trained as a champion is. */
  test(program: Term, encoder?: EncoderName): Promise<number>;
}

export async function openBench(overrides: Overrides): Promise<Bench> {
  const { settings, source } = resolveSetup(overrides);
  const { engine } = await selectEngine(settings.engine);
  const workbench = {
    engine,
    settings,
    dataset: await loadData({ settings, source }, { workers: 1 }),
  };
  const score = await scorerOf(workbench);
  const done = new Map<string, Promise<Evaluation>>();
  const run = inTurn(async (job: Job) => (await runJob(workbench, job)).evaluation);
  function train(job: Job): Promise<Evaluation> {
    const key = JSON.stringify(job);
    return done.get(key) ?? done.set(key, run(job)).get(key)!;
  }
  return {
    async evolve(changes, pool) {
      const loop = {
        settings: resolveSetup(combineOverrides(overrides, changes), source).settings,
        train,
        pool,
        score,
      };
      const iterations: Iteration[] = [];
      while (continues(iterations)) iterations.push(await iterate(loop, iterations));
      return { iterations, champion: fittestOf(loop.settings, iterations) };
    },
    async test(program, encoder) {
      const structure = structureOf(settings, { graph: build(settings, program).graph, encoder });
      const { test } = await train({
        structure,
        repeat: 0,
        images: settings.data.train,
        test: true,
      });
      return test!.accuracy;
    },
  };
}
