import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { type EngineReport, isEncoderFile, selectEngine } from '../../networks/index.js';
import { checkWorkers } from '../../synthesis/index.js';
import { readData, type Watchers } from '../data/load.js';
import { withEncoderAt } from '../data/user-encoder.js';
import { controlsOf, modelOf, structureOf } from '../families/index.js';
import { checkOptions, runOptions } from '../settings/options.js';
import { type Setup, setupOf } from '../settings/request.js';
import type { Overrides } from '../settings/schema.js';
import { combineOverrides, conflicts } from '../settings/settings.js';
import { checkFolder, folderKinds, lockFolder, refuseChanges } from '../store/folder.js';
import type { Iteration } from '../store/records.js';
import { RunWriter } from '../store/run-writer.js';
import { readRun, type Run } from '../store/run.js';
import type { Workbench } from '../training/job.js';
import { engineFor } from '../training/memory-estimate.js';
import { trainersFitting } from '../training/memory.js';
import { checkModels, withModels } from '../training/models.js';
import { queueTrainer } from '../training/queue/index.js';
import { Scheduler } from '../training/scheduler.js';
import { localTrainer, scheduled, type Trainer } from '../training/trainer.js';
import { advance } from './advance.js';
import { chooseSetup } from './regions.js';
import { perceive } from './perceive.js';
import { firstPrograms, includedPrograms } from './start.js';

export interface EvolveOptions extends Watchers {
  /** The run folder. It must be new or empty, unless `resume` is set. */
  readonly out: string;
  readonly settings?: Overrides;
  /** Continues the run in `out`, if there is one, with the settings that it began with. */
  readonly resume?: boolean;
  /** One a core by default. It never changes the result. */
  readonly workers?: number;
  /** A `redis://` URL. Trainings then go to the workers there. */
  readonly queue?: string;
  /** Stops the run promptly, and makes the iterator throw the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onEngine?: (choice: EngineReport) => void;

  /** `done` and `total` count images while loading them, then the whole run's evaluations. */
  readonly onProgress?: (stage: string, done: number, total: number) => void;
}

/** A run may be resumed from another working directory. */
export function withAbsolutePaths(overrides: Overrides): Overrides {
  const absolute = (path: unknown): string | undefined =>
    typeof path === 'string' && path !== '' ? resolve(path) : undefined;
  const { data } = overrides;
  const [folder, objects, primitives] = [data?.folder, data?.objects, overrides.primitives].map(
    absolute,
  );
  const encoder = overrides.relational?.encoder;
  return combineOverrides(overrides, {
    primitives,
    ...(folder && { data: { folder } }),
    ...(objects && { data: { objects } }),
    ...(isEncoderFile(String(encoder)) && { relational: { encoder: absolute(encoder) } }),
  });
}

export function savedRun(out: string, overrides: Overrides): Run {
  const run = readRun(out);
  const engine = overrides.engine === run.engine ? undefined : overrides.engine;
  // A module of primitives or an encoder may have moved. Each is checked as it is loaded.
  const primitives = run.settings.primitives && (overrides.primitives ?? run.settings.primitives);
  const settings = withEncoderAt({ ...run.settings, primitives }, overrides.relational?.encoder);
  refuseChanges(out, conflicts(settings, { ...overrides, engine }));
  return { ...run, settings };
}

/** Examples that were loaded and checked on another machine. */
export type Loaded = Awaited<ReturnType<typeof readData>>;

interface Prepared extends Pick<Run, 'survey' | 'perception'> {
  readonly workbench: Workbench;
  readonly trainer: Trainer;
}

/** Checks all that can be checked, loads the examples, and opens what trains on them. */
async function prepare(setup: Setup, options: EvolveOptions, saved?: Run): Promise<Prepared> {
  const { settings } = setup;
  const included = includedPrograms(settings, saved ? undefined : options.onNotice);
  firstPrograms(settings);
  const engine = await engineFor(setup, options, { began: saved?.engine });
  const workers = trainersFitting(engine, setup, options);
  checkModels(engine, setup, { isRemote: options.queue !== undefined });
  const { dataset, survey } = await readData(setup, options);
  // A network that does not fit the images is refused now, and not at the end of the run.
  const structures = included.map((found) => structureOf(settings, found));
  for (const structure of [controlsOf(settings).allPairs, ...structures]) {
    modelOf(settings, dataset.problem, structure);
  }
  const { workbench, perception } = await perceive({ engine, settings, dataset }, options);
  const trainer = withModels(
    await openTrainer(workbench, workers, options),
    { engine, ...setup },
    { out: options.out, workers },
    (alone) => openTrainer(alone, 1, options),
  );
  return { workbench, trainer, survey, perception };
}

async function prepareLoaded(
  { dataset, survey }: Loaded,
  { settings, ...run }: Run,
  options: EvolveOptions,
): Promise<Prepared> {
  const { engine } = await selectEngine(run.engine);
  const { workbench, perception } = await perceive({ engine, settings, dataset }, options);
  return { workbench, trainer: await openTrainer(workbench, 1, options), survey, perception };
}

async function openTrainer(
  workbench: Workbench,
  workers: number,
  options: EvolveOptions,
): Promise<Trainer> {
  if (options.queue !== undefined) return queueTrainer(workbench, options.queue, options.onNotice);
  return scheduled(localTrainer(workbench, workers), new Scheduler(workers));
}

/** Lends the folder's writer to `use`, once no other process can have begun a run there. */
async function* writing<T>(
  out: string,
  isSaved: boolean,
  use: (writer: RunWriter) => AsyncIterable<T> | T[],
): AsyncGenerator<T, void> {
  const release = await lockFolder(folderKinds.run, out, isSaved);
  try {
    const writer = new RunWriter(out);
    yield* use(writer);
    await writer.clearPending();
  } finally {
    await release();
  }
}

/** As `evolve`. A queue's worker resumes a run on examples that it was sent. */
export async function* evolveOn(
  loaded: Loaded | undefined,
  options: EvolveOptions,
): AsyncGenerator<Iteration, void> {
  checkOptions('evolve', options, runOptions);
  const { out, resume, workers = availableParallelism() } = options;
  checkWorkers(workers);
  const overrides = withAbsolutePaths(options.settings ?? {});
  const saved = checkFolder(folderKinds.run, out, resume) ? savedRun(out, overrides) : undefined;
  if (resume && !saved) options.onNotice?.(`${out} holds no run to resume, so one starts there.`);
  // A finished run may only have been killed before it could tidy up.
  if (saved?.summary) return yield* writing<Iteration>(out, true, () => []);

  const { workbench, trainer, ...found } = await (loaded
    ? prepareLoaded(loaded, saved!, options)
    : prepare(
        saved ? setupOf(saved.settings) : await chooseSetup(overrides, options),
        options,
        saved,
      ));
  try {
    yield* writing(out, saved !== undefined, (writer) =>
      advance(workbench, trainer, writer, { ...options, workers, ...found }),
    );
  } finally {
    await trainer.close();
  }
}

/**
 * Evolves a population in the folder `out`, and yields each new iteration once it is saved. After
 * the last it scores the champion and the controls. `readRun(out)` gives the results at any time.
 */
export function evolve(options: EvolveOptions): AsyncGenerator<Iteration, void> {
  return evolveOn(undefined, options);
}
