import { range, sum } from 'd3';
import { SearchPool } from '../../synthesis/index.js';
import { continues, iterate } from './iteration.js';
import type { Iteration } from '../store/records.js';
import { scorerOf, type Workbench } from '../training/job.js';
import { evaluationCount } from './refill.js';
import { readRun, type Run } from '../store/run.js';
import type { RunWriter } from '../store/run-writer.js';
import { reopen } from './start.js';
import { publishStatus } from '../store/status.js';
import { haltable } from './steps.js';
import { summarize, summaryJobCount } from './summary.js';
import type { Trainer } from '../training/trainer.js';

import { familyOf } from '../families/index.js';

interface Options extends Pick<Run, 'survey' | 'perception'> {
  readonly out: string;
  readonly workers: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (stage: string, done: number, total: number) => void;
}

/** Takes a run from wherever its folder stands to the end, saving and reporting as it goes. */
export async function* advance(
  workbench: Workbench,
  trainer: Trainer,
  writer: RunWriter,
  { out, workers, signal, onProgress, survey, perception }: Options,
): AsyncGenerator<Iteration, void> {
  const { engine, settings, dataset } = workbench;
  await writer.begin({ engine: engine.name, settings, survey, perception }, dataset);
  const history = readRun(out).iterations.map((iteration, i, { length }) =>
    i === length - 1 ? reopen(settings, iteration) : iteration,
  );
  const planned = (count: number): number =>
    sum(range(count), (i) => evaluationCount(settings, i + 1));
  const total = planned(settings.iterations) + summaryJobCount(settings);
  let [stage, done] = ['starting', 0];
  const enter = (name: string): void => {
    signal?.throwIfAborted();
    [stage, done] = [name, planned(history.length)];
    onProgress?.(stage, done, total);
  };
  const run = writer.remembering((job) => trainer.run(job));
  const train: typeof run = async (job) => {
    const evaluation = await run(job);
    done = Math.min(done + 1, total);
    onProgress?.(stage, done, total);
    return evaluation;
  };

  const pool = new SearchPool(workers, { isBrief: familyOf(settings).isLight?.(settings) });
  const close = (): Promise<unknown> => Promise.all([pool.close(), trainer.close()]);
  const endStatus = publishStatus(out, () => ({ stage, done, total, workers }));
  async function* iterations(): AsyncGenerator<Iteration> {
    const score = continues(history) ? await scorerOf(workbench) : undefined;
    const loop = { settings, train, pool, score };
    while (continues(history)) {
      enter(`iteration ${history.length + 1} of ${settings.iterations}`);
      const iteration = await iterate(loop, history);
      await writer.saveIteration(iteration);
      history.push(iteration);
      yield iteration;
    }
    enter('champion and controls');
    await writer.saveSummary(await summarize(loop, dataset, history));
  }
  try {
    yield* haltable(iterations(), close, signal);
  } finally {
    endStatus();
  }
}
