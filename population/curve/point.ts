// The process that makes one point of a curve. It has the process to itself, so that the processor
// time is the point's alone. It stops, to be resumed later, when its parent lets go of it.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { countWeights, type BenchmarkName } from '../../networks/index.js';
import { finishedSummary, loadChampion } from '../champion/champion.js';
import { evolve } from '../loop/evolve.js';
import { runToEnd } from '../loop/steps.js';
import { settingsForModel } from '../settings/benchmark.js';
import type { Settings } from '../settings/schema.js';
import { timed } from '../store/clock.js';
import type { Evaluation } from '../store/records.js';
import { readRun } from '../store/run.js';
import { isTraining, trainingPaths } from '../store/training.js';
import { takeOrder } from '../training/fork.js';
import { trainModel } from '../training/train-model.js';
import type { Place } from './plan.js';
import { pointPath, savePoint, type Score } from './store.js';

export interface Order {
  readonly folder: string;
  readonly place: Place;
}

const stop = new AbortController();
const alone = { resume: true, workers: 1, signal: stop.signal };

const accuracies = ({
  train,
  validation,
  test,
}: Evaluation): Pick<Score, 'train' | 'validation' | 'test' | 'layouts'> => ({
  train: train.accuracy,
  validation: validation.accuracy,
  test: test!.accuracy,
  layouts: test!.layouts,
});

async function evolved(out: string, settings: Settings): Promise<Score> {
  const [, times] = await timed(`${out}.clock.json`, () =>
    runToEnd(evolve({ ...alone, out, settings })),
  );
  const run = readRun(out);
  const { champion, controls } = finishedSummary(run);
  return {
    ...accuracies(champion.model),
    ...times,
    weights: countWeights(loadChampion(run).model),
    program: champion.program,
    allPairs: controls.allPairs.test,
  };
}

async function trained(out: string, shared: Settings, model: BenchmarkName): Promise<Score> {
  const settings = isTraining(out) ? undefined : settingsForModel(shared, model);
  const result = await trainModel({ ...alone, out, model, settings });
  const { weights, seconds, processorSeconds, curve, stopping } = result;
  return {
    ...accuracies(result),
    ...{ weights, seconds, processorSeconds },
    epochs: curve.length,
    keptEpoch: stopping?.epoch ?? curve.length,
  };
}

async function make({ folder, place }: Order): Promise<void> {
  const { seed, condition, model } = place;
  const [out, settings] = [pointPath(folder, place), { ...condition.settings, seed }];
  const score = await (model === 'champion'
    ? evolved(out, settings)
    : trained(out, settings, model));
  await savePoint(folder, place, score);
  // The ResNets' weights alone would take half a gigabyte a seed.
  for (const path of [`${out}.clock.json`, join(out, trainingPaths.weights)]) {
    await rm(path, { force: true });
  }
}

for (const event of ['disconnect', 'SIGINT', 'SIGTERM']) process.on(event, () => stop.abort());
takeOrder(make);
