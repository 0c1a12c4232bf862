import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { range, sum } from 'd3';
import { selectEngine, type EngineChoice } from '../networks/index.js';
import { SearchPool } from '../synthesis/index.js';
import { loadData, problemOf } from './data.js';
import { continues, iterate, type Iteration } from './iteration.js';
import type { Workbench } from './job.js';
import { evaluationCount } from './refill.js';
import { isRun, readRun, type Run } from './run.js';
import { checkDestination, RunWriter } from './run-writer.js';
import { combineOverrides, conflicts, resolveSettings, type Overrides } from './settings.js';
import { publishStatus } from './status.js';
import { controlStructure, modelOf } from './structure.js';
import { summarize, summaryJobCount } from './summary.js';
import { localTrainer } from './trainer.js';

export interface EvolveOptions {
  /** The run folder. It must be new or empty, unless `resume` is set. */
  readonly out: string;
  readonly settings?: Overrides;
  /** Continues the run in `out`, if there is one, with the settings that it began with. */
  readonly resume?: boolean;
  /** One a core by default. It never changes the result. */
  readonly workers?: number;
  /** Stops the run promptly, and makes the iterator throw the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onEngine?: (choice: EngineChoice) => void;
  /** `done` and `total` count images while loading them, then the whole run's evaluations. */
  readonly onProgress?: (stage: string, done: number, total: number) => void;
}

/** A run may be resumed from another working directory. */
function withAbsolutePaths(overrides: Overrides): Overrides {
  const folder = overrides.data?.folder;
  if (typeof folder !== 'string' || folder === '') return overrides;
  return combineOverrides(overrides, { data: { folder: resolve(folder) } });
}

function savedRun(out: string, overrides: Overrides): Run | undefined {
  if (!isRun(out)) return undefined;
  const run = readRun(out);
  const engine = overrides.engine === run.engine ? undefined : overrides.engine;
  const changes = conflicts(run.settings, { ...overrides, engine });
  if (changes.length === 0) return run;
  throw new Error(
    `${out} cannot resume with other settings: ${changes.join('; ')}. Leave those out, or start ` +
      'a new run.',
  );
}

async function prepare(
  options: EvolveOptions,
  overrides: Overrides,
  saved?: Run,
): Promise<Workbench> {
  const settings = saved?.settings ?? resolveSettings(overrides);
  const choice = await selectEngine(saved?.engine ?? settings.engine);
  options.onEngine?.(choice);
  const dataset = await loadData(settings, (done, total) =>
    options.onProgress?.('loading images', done, total),
  );
  // A network that does not fit the images is refused now, and not at the end of the run.
  modelOf(settings, problemOf(dataset), controlStructure(settings, 'all'));
  return { engine: choice.engine, settings, dataset };
}

async function* proceed(
  workbench: Workbench,
  writer: RunWriter,
  { out, workers = availableParallelism(), signal, onProgress }: EvolveOptions,
): AsyncGenerator<Iteration, void> {
  const { settings, dataset } = workbench;
  const history = [...readRun(out).iterations];
  const pool = new SearchPool(workers);
  const trainer = localTrainer(workbench, workers);
  let closing: Promise<unknown> | undefined;
  const close = (): Promise<unknown> => (closing ??= Promise.all([pool.close(), trainer.close()]));
  signal?.addEventListener('abort', close);

  const planned = (count: number): number =>
    sum(range(count), (i) => evaluationCount(settings, i + 1));
  const total = planned(settings.iterations) + summaryJobCount(settings);
  let [stage, done] = ['starting', 0];
  const enter = (name: string): void => {
    signal?.throwIfAborted();
    [stage, done] = [name, planned(history.length)];
    onProgress?.(stage, done, total);
  };
  const endStatus = publishStatus(out, () => ({ stage, done, total, workers }));
  const run = writer.remembering((job) => trainer.run(job));
  const train: typeof run = async (job) => {
    const evaluation = await run(job);
    done = Math.min(done + 1, total);
    onProgress?.(stage, done, total);
    return evaluation;
  };

  try {
    while (continues(history)) {
      enter(`iteration ${history.length + 1} of ${settings.iterations}`);
      const iteration = await iterate({ settings, train, pool }, history);
      await writer.saveIteration(iteration);
      history.push(iteration);
      yield iteration;
    }
    enter('champion and controls');
    await writer.saveSummary(await summarize({ settings, train, pool }, dataset, history));
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', close);
    endStatus();
    await close();
  }
}

/**
 * Evolves a population in the folder `out`, and yields each new iteration once it is saved. After
 * the last it scores the champion and the controls. `readRun(out)` gives the results at any time.
 */
export async function* evolve(options: EvolveOptions): AsyncGenerator<Iteration, void> {
  const { out, resume = false } = options;
  const overrides = withAbsolutePaths(options.settings ?? {});
  await checkDestination(out, resume);
  const saved = savedRun(out, overrides);
  const workbench = saved?.summary ? undefined : await prepare(options, overrides, saved);

  const writer = await RunWriter.open(out);
  try {
    // Another process may have begun a run here while this one was loading its images.
    await checkDestination(out, saved !== undefined);
    if (workbench) {
      await writer.begin({ ...workbench, engine: workbench.engine.name }, workbench.dataset);
      yield* proceed(workbench, writer, options);
    }
    await writer.clearPending();
  } finally {
    await writer.close();
  }
}
