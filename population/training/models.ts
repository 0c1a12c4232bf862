// RAVEN's benchmark models as a run's controls. Each reads the run's puzzles at a size of its own.
import { join } from 'node:path';
import type { BenchmarkName, Engine } from '../../networks/index.js';
import { loadData } from '../data/load.js';
import { setupForModel } from '../settings/benchmark.js';
import type { Setup } from '../settings/request.js';
import type { Settings } from '../settings/schema.js';
import { paths } from '../store/stored.js';
import type { Job, Outcome, Workbench } from './job.js';
import { checkMemory } from './memory.js';
import { Scheduler } from './scheduler.js';
import type { Trainer } from './trainer.js';

export const modelJob = (settings: Settings, model: BenchmarkName): Job => ({
  structure: { network: 'benchmark', model },
  repeat: 0,
  images: settings.data.train,
  patience: settings.benchmark.patience ?? undefined,
  test: true,
});

/** Refuses, before a run begins, a model that could not be trained at its end. */
export function checkModels(
  engine: Engine,
  setup: Setup,
  { models = setup.settings.benchmark.models, isRemote = false },
): void {
  for (const model of models) {
    checkMemory(engine, setupForModel(setup, model), {
      design: { benchmark: model },
      isRemote,
    });
  }
}

/** The run's trainer, made to hand each such job to a trainer that `open` makes for it alone. */
export function withModels(
  trainer: Trainer,
  { engine, ...shared }: Setup & Pick<Workbench, 'engine'>,
  { out, workers }: { out: string; workers: number },
  open: (workbench: Workbench) => Promise<Trainer>,
): Trainer {
  const [scheduler, stop] = [new Scheduler(workers), new AbortController()];
  const opened = new Set<Trainer>();
  async function runAlone(job: Job, model: BenchmarkName): Promise<Outcome> {
    stop.signal.throwIfAborted();
    const setup = setupForModel(shared, model);
    const dataset = await loadData(setup, { signal: stop.signal, workers: 1 });
    const checkpoint = join(out, paths.pending, `${model}-${job.repeat}.safetensors`);
    const own = await open({ engine, settings: setup.settings, dataset, checkpoint });
    opened.add(own);
    try {
      stop.signal.throwIfAborted();
      return await own.run(job);
    } finally {
      await own.close();
      opened.delete(own);
    }
  }
  return {
    ...trainer,
    run(job) {
      const { structure } = job;
      if (structure.network !== 'benchmark') return trainer.run(job);
      return scheduler.run(() => runAlone(job, structure.model));
    },
    async close() {
      stop.abort(new Error('Training was stopped.'));
      await Promise.all([trainer, ...opened].map((one) => one.close()));
    },
  };
}
