// One run for each of several seeds, side by side in a folder. With a queue, each is one job.
import { readdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { sort, sum } from 'd3';
import type { Source } from '../../raven/index.js';
import { checkWorkers } from '../../synthesis/index.js';
import { readData } from '../data/load.js';
import { checkOptions, runOptions } from '../settings/options.js';
import { setupOf } from '../settings/request.js';
import type { Overrides, Settings } from '../settings/schema.js';
import { resolveSetup } from '../settings/settings.js';
import {
  checkFolder,
  folderKinds,
  lockFolder,
  seedFolder,
  seedsIn,
  writeHeader,
} from '../store/folder.js';
import { RunWriter } from '../store/run-writer.js';
import { isRun, readRun, type Run } from '../store/run.js';
import { paths } from '../store/stored.js';
import { engineFor } from '../training/memory-estimate.js';
import { checkMemory } from '../training/memory.js';
import { canTravel, runSender, type RunSender } from '../training/queue/index.js';
import { evolve, type EvolveOptions, type Loaded, savedRun, withAbsolutePaths } from './evolve.js';
import { firstPrograms, includedPrograms } from './start.js';
import { runToEnd, sideBySide } from './steps.js';

import { chooseSetup } from './regions.js';

export interface SeedsOptions extends EvolveOptions {
  /** They replace `settings.seed`. On resuming, those in `out` need not be named again. */
  readonly seeds?: readonly number[];
  /** `done` and `total` count the iterations of all the runs. */
  readonly onProgress?: EvolveOptions['onProgress'];
}

/** Every run's settings are written before any begins, so that all resume with the same ones. */
async function plan({ out, seeds = [], ...options }: SeedsOptions): Promise<Run[]> {
  const given = withAbsolutePaths(options.settings ?? {});
  const saved = seedsIn(out).map((seed) => savedRun(seedFolder(out, seed), { ...given, seed }));
  const [model] = saved;
  const fresh = [...new Set(seeds)].filter((seed) => !isRun(seedFolder(out, seed)));
  if (fresh.length === 0 && !model) throw new Error('Give some seeds, such as --seeds 100-109.');
  if (fresh.length === 0) return saved;
  const shared = (model?.settings as Overrides) ?? given;
  const first = await chooseSetup({ ...shared, seed: fresh[0] }, options);
  const { network } = first.settings;
  const added = fresh.map(
    (seed) => resolveSetup({ ...shared, network, seed }, first.source).settings,
  );

  includedPrograms(added[0]);
  firstPrograms(added[0]);
  const engine = await engineFor(first, options, { began: model?.engine });
  checkMemory(engine, first, { isRemote: options.queue !== undefined });
  const runs = added.map((settings) => ({
    ...{ folder: seedFolder(out, settings.seed), engine: engine.name, settings, iterations: [] },
  }));
  for (const { folder } of runs) checkFolder(folderKinds.run, folder);
  for (const { folder, settings } of runs) {
    await writeHeader(folderKinds.run, folder, { engine: engine.name, settings });
  }
  return sort([...saved, ...runs], ({ settings }) => settings.seed);
}

type Finishing = (runs: Run[], options: SeedsOptions, step: () => void) => AsyncGenerator<string>;

const oneByOne: Finishing = async function* (runs, options, step) {
  for (const { folder, settings } of runs) {
    const iterations = evolve({
      ...{ ...options, out: folder, resume: true, onProgress: undefined },
      settings: { primitives: settings.primitives },
    });
    await runToEnd(iterations, step);
    yield folder;
  }
};

async function finishOn(sender: RunSender, run: Run, step: () => void): Promise<string> {
  const release = await lockFolder(folderKinds.run, run.folder, true);
  try {
    await sender.finish(run.folder, run.settings, step);
    await new RunWriter(run.folder).clearPending();
    return run.folder;
  } catch (cause) {
    throw new Error(`Seed ${run.settings.seed}: ${(cause as Error).message}`, { cause });
  } finally {
    await release();
  }
}

const atOnce: Finishing = async function* (runs, options, step) {
  const { queue, workers, signal, onNotice, onSurvey } = options;
  const stop = new AbortController();
  let source: Source | undefined;
  const read = (settings: Settings): Promise<Loaded> => {
    stop.signal.throwIfAborted();
    const isFirst = source === undefined;
    source ??= setupOf(settings).source;
    return readData(
      { settings, source },
      { workers, signal: stop.signal, ...(isFirst && { onSurvey }) },
    );
  };
  const sender = await runSender(queue!, runs[0].engine, read, onNotice);
  const halt = (): Promise<void> => (stop.abort(), sender.close());
  const tasks = runs.map((run) => () => finishOn(sender, run, step));
  yield* sideBySide(tasks, { lanes: Infinity, halt, signal });
};

async function* finishAll(runs: Run[], options: SeedsOptions): AsyncGenerator<Run, void> {
  const total = sum(runs, ({ settings }) => settings.iterations);
  let done = sum(runs, ({ iterations }) => iterations.length);
  const tell = (): void => options.onProgress?.(`iterations of ${runs.length} seeds`, done, total);
  const left = runs.filter(({ summary }) => !summary);
  yield* runs.filter(({ summary }) => summary);
  if (left.length === 0) return;
  const isQueued = options.queue !== undefined;
  const travels = left.every((run) => canTravel(run.settings) && run.engine === left[0].engine);
  if (isQueued && !travels) {
    options.onNotice?.(
      'These runs need files on this machine, so they take turns here and send only their trainings to the queue.',
    );
  }
  tell();
  const finishing = isQueued && travels ? atOnce : oneByOne;
  for await (const folder of finishing(left, options, () => (done++, tell()))) {
    yield readRun(folder);
  }
}

/**
 * Evolves a population for each seed, in `out/seed-N`, and yields every run once it is finished. Each
 * has the files that `evolve` writes for that seed.
 */
export async function* evolveSeeds(options: SeedsOptions): AsyncGenerator<Run, void> {
  checkOptions('evolveSeeds', options, runOptions);
  const { out, resume, workers = 1, signal } = options;
  checkWorkers(workers);
  if (isRun(out)) {
    throw new Error(`${out} holds a single run. Leave out --seeds, or choose another --out.`);
  }
  const isSaved = checkFolder(folderKinds.seeds, out, resume);
  const runs = await plan(options);
  try {
    yield* finishAll(runs, options);
  } catch (error) {
    // Settings that could not even begin a run must not stand in the way of better ones.
    const hasBegun = runs.some(({ folder }) =>
      readdirSync(folder).some((name) => name !== paths.run),
    );
    if (!isSaved && !hasBegun && !signal?.aborted) {
      for (const { folder } of runs) await rm(folder, { recursive: true });
    }
    throw error;
  }
}
