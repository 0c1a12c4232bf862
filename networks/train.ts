import { range, shuffler } from 'd3';
import seedrandom from 'seedrandom';
import { adamInputs, adamState } from './adam.js';
import { matrix, type Images, type NdArray, type NdArrays, type Table } from './arrays.js';
import { withSession, type Engine } from './engines/engine.js';
import { batchOf, countOf, featuresOf, mapRows } from './features.js';
import { finiteLoss, score, type Scores } from './metrics.js';
import { initialWeights, type Model } from './model.js';
import { packingOf } from './packing.js';
import { createSchedule, firstRate } from './schedule.js';
import type { TrainingSettings } from './settings.js';
import { calibration, inference, trainingStep } from './step.js';

export const CALIBRATION_EXAMPLES = 64;

export interface LabelledImages extends Images {
  /** [count, outputs], each 0 or 1. */
  readonly labels: Uint8Array;
}

export interface Trained {
  readonly weights: NdArrays;
  /** The mean training loss of each epoch. */
  readonly curve: readonly number[];
}

export interface FitOptions {
  readonly training: TrainingSettings;
  /** Decides the starting weights, the order of the examples and the dropout. */
  readonly seed: string;
  /** The examples to learn from; all of them by default. */
  readonly rows?: readonly number[];
  readonly onStep?: (loss: number, done: number, total: number) => void;
}

function labelTable(examples: LabelledImages): Table {
  const count = countOf(examples);
  return { shape: [count, examples.labels.length / count], data: examples.labels };
}

/** The size that covers the examples in the fewest batches and leaves the last one fullest. */
export function evenBatchSize(count: number, most: number): number {
  return Math.ceil(count / Math.ceil(count / most));
}

export function epochOrder(rows: readonly number[], seed: string, epoch: number): number[] {
  return shuffler(seedrandom.alea(`${seed}/order/${epoch}`))([...rows]);
}

function rowsOf(table: Table, rows: readonly number[]): Float32Array[] {
  return rows.map((row) => batchOf(table, [row], 1).data);
}

/** Random weights, with what the model measures or fits on the training examples beforehand. */
export async function startingWeights(
  engine: Engine,
  model: Model,
  images: LabelledImages,
  seed: string,
  rows: readonly number[] = range(countOf(images)),
): Promise<NdArrays> {
  const weights = initialWeights(model, seed);
  if (!model.calibrate) return weights;
  const sample = rows.slice(0, CALIBRATION_EXAMPLES);
  const table = await featuresOf(engine, model, images);
  const features = batchOf(table, sample, sample.length);
  const measured = await withSession(engine, calibration(model), weights, (session) =>
    session.run({ features, ...model.structure }),
  );
  const primed = model.prime?.(rowsOf(table, rows), rowsOf(labelTable(images), rows));
  return { ...weights, ...measured, ...primed };
}

/** Trains a model from fresh weights. */
export async function fit(
  engine: Engine,
  model: Model,
  examples: LabelledImages,
  { training, seed, rows = range(countOf(examples)), onStep }: FitOptions,
): Promise<Trained> {
  const features = await featuresOf(engine, model, examples);
  const labels = labelTable(examples);
  const size = evenBatchSize(rows.length, training.batchSize);
  const steps = training.epochs * Math.ceil(rows.length / size);
  const schedule = createSchedule(training, steps);
  const noise = seedrandom.alea(`${seed}/noise`);
  const { pack, unpack, trained } = packingOf(model);
  const start = pack(await startingWeights(engine, model, examples, seed, rows));
  const state = adamState(start, trained);

  return withSession(engine, trainingStep(model), state, async (session) => {
    const curve: number[] = [];
    let [step, rate] = [0, firstRate(training, steps)];
    while (curve.length < training.epochs) {
      const order = epochOrder(rows, seed, curve.length);
      let total = 0;
      for (let first = 0; first < order.length; first += size) {
        const batch = order.slice(first, first + size);
        const outputs = await session.run({
          features: batchOf(features, batch, size),
          labels: batchOf(labels, batch, size),
          shares: matrix(size, 1, (row) => (row < batch.length ? 1 / batch.length : 0)),
          ...model.structure,
          ...model.noise?.(size, noise),
          ...adamInputs(++step, rate, training.weightDecay),
        });
        const [loss] = outputs.loss.data;
        total += loss * batch.length;
        rate = schedule(loss);
        onStep?.(loss, step, steps);
      }
      curve.push(finiteLoss(total / order.length));
    }
    const weights: Record<string, NdArray> = {};
    for (const [name, { shape }] of Object.entries(start)) {
      weights[name] = { shape, data: await session.read(name) };
    }
    return { weights: unpack(weights), curve };
  });
}

/** [rows, outputs] logits, with dropout off. */
export async function predict(
  engine: Engine,
  model: Model,
  weights: NdArrays,
  images: Images,
  rows: readonly number[] = range(countOf(images)),
): Promise<NdArray> {
  const features = await featuresOf(engine, model, images);
  const fixed = { state: weights, inputs: model.structure };
  return mapRows(engine, inference(model), fixed, features, rows, model.inferenceBatch);
}

export async function evaluate(
  engine: Engine,
  model: Model,
  weights: NdArrays,
  examples: LabelledImages,
  rows: readonly number[] = range(countOf(examples)),
): Promise<Scores> {
  const logits = await predict(engine, model, weights, examples, rows);
  const labels = batchOf(labelTable(examples), rows, rows.length);
  return score(model.problem.kind, logits, labels.data);
}
