// Trains one of RAVEN's benchmark models, in a folder that lets it stop and go on.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type BenchmarkName, benchmarkNames, interruptible } from '../../networks/index.js';
import { writeWeights } from '../champion/champion.js';
import { digestOf } from '../data/data.js';
import { readData } from '../data/load.js';
import { type EvolveOptions, withAbsolutePaths } from '../loop/evolve.js';
import { overridesForModel, resolveModelSetup } from '../settings/benchmark.js';
import { checkOptions, runOptions } from '../settings/options.js';
import { setupOf } from '../settings/request.js';
import type { Overrides } from '../settings/schema.js';
import { conflicts } from '../settings/settings.js';
import { timed } from '../store/clock.js';
import {
  checkDigest,
  checkFolder,
  folderKinds,
  lockFolder,
  refuseChanges,
  writeHeader,
} from '../store/folder.js';
import {
  type Header,
  readResult,
  readTraining,
  type Result,
  saveResult,
  trainingPaths,
} from '../store/training.js';
import { type Job, runJob, type Workbench } from './job.js';
import { engineFor } from './memory-estimate.js';
import { checkMemory } from './memory.js';
import { modelJob } from './models.js';
import { resultOf, type TrainResult } from './result.js';

export interface TrainModelOptions extends Omit<EvolveOptions, 'out' | 'workers' | 'queue'> {
  /** It may be left out when resuming. */
  readonly model?: BenchmarkName;
  /** A new or empty folder, unless `resume` is set. Without one, nothing is saved. */
  readonly out?: string;
  /** Threads for loading the puzzles. */
  readonly workers?: number;
}

function savedHeader(out: string, model: BenchmarkName | undefined, given: Overrides): Header {
  const saved = readTraining(out);
  const engine = given.engine === saved.engine ? undefined : given.engine;
  refuseChanges(out, [
    ...((model ?? saved.model) === saved.model
      ? []
      : [`the model is ${saved.model}, not ${model}`]),
    ...conflicts(saved.settings, overridesForModel({ ...given, engine }, saved.model)),
  ]);
  return saved;
}

async function finish(
  workbench: Workbench,
  job: Job,
  { out, signal, onProgress }: TrainModelOptions,
): Promise<Result> {
  const at = (name: keyof typeof trainingPaths): string | undefined =>
    out === undefined ? undefined : join(out, trainingPaths[name]);
  const stop = new Int32Array(1);
  const halt = (): void => void (stop[0] = 1);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', halt);
  try {
    const engine = interruptible(workbench.engine, stop);
    const [{ evaluation, weights }, times] = await timed(at('clock'), () =>
      runJob({ ...workbench, engine, checkpoint: at('checkpoint') }, job, (_, done, total) =>
        onProgress?.(job.patience ? 'training, unless it stops early' : 'training', done, total),
      ),
    );
    const result = { ...evaluation, ...times };
    if (out === undefined) return result;
    await writeWeights(at('weights')!, weights!);
    await saveResult(out, result);
    for (const name of ['checkpoint', 'clock'] as const) await rm(at(name)!, { force: true });
    return result;
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', halt);
  }
}

/** The result is the same whether or not the training was stopped on the way. */
export async function trainModel(options: TrainModelOptions): Promise<TrainResult> {
  checkOptions('trainModel', options, runOptions);
  const { out, resume, onNotice } = options;
  const given = withAbsolutePaths(options.settings ?? {});
  const isSaved = out !== undefined && checkFolder(folderKinds.training, out, resume);
  const saved = isSaved ? savedHeader(out, options.model, given) : undefined;
  const model = saved?.model ?? options.model;
  if (model === undefined || !benchmarkNames.includes(model)) {
    const fault = model ? `There is no model "${model}"` : 'There is no training to resume';
    throw new Error(`${fault}. Give --model with one of ${benchmarkNames.join(', ')}.`);
  }
  const setup = saved ? setupOf(saved.settings) : resolveModelSetup(given, model);
  const [{ settings }, design] = [setup, { benchmark: model }];
  const engine = await engineFor(setup, options, { began: saved?.engine, design });
  checkMemory(engine, setup, { design, onNotice });
  const { dataset, survey } = await readData(setup, options);
  const workbench = { engine, settings, dataset };
  const job = { ...modelJob(settings, model), keepWeights: out !== undefined };
  const described = (result: Result): TrainResult => ({
    model,
    ...resultOf(workbench, job.structure, result, survey),
  });
  if (out === undefined) return described(await finish(workbench, job, options));

  const digest = digestOf(dataset);
  if (saved) checkDigest(out, saved.digest, digest);
  const release = await lockFolder(folderKinds.training, out, isSaved);
  try {
    const header: Header = { model, engine: engine.name, digest, settings };
    if (!saved) await writeHeader(folderKinds.training, out, header);
    return described(readResult(out) ?? (await finish(workbench, job, options)));
  } finally {
    await release();
  }
}
