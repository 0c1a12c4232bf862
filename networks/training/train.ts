import { range, shuffler } from 'd3';
import seedrandom from 'seedrandom';
import { type Engine, Stopped, withSession } from '../engines/engine.js';
import { type Inputs, matrix, type NdArray, type NdArrays, type Table } from '../model/arrays.js';
import { initialWeights, type Model, type Random } from '../model/model.js';
import type { TrainingSettings } from '../settings.js';
import { score } from '../tasks/index.js';
import { finiteLoss, type Scores } from '../tasks/scores.js';
import { adamInputs, adamState, weightsIn } from './adam.js';
import { batchOf, countOf, featuresOf, mapRows } from './features.js';
import { packingOf } from './packing.js';
import { createSchedule, firstRate } from './schedule.js';
import { calibration, inference, trainingStep } from './step.js';
import { bestCheck, type Check, hasStalled, type Stopping } from './stopping.js';

export const CALIBRATION_EXAMPLES = 64;

export interface Labelled extends Inputs {
  /** [count, outputs], each 0 or 1. */
  readonly labels: Uint8Array;
}

export interface Trained {
  readonly weights: NdArrays;
  /** The mean training loss of each epoch. */
  readonly curve: readonly number[];
  /** Under `stopping`. The weights are then those of the best check. */
  readonly checks: readonly Check[];
}

/** A training between two steps. The order, the dropout and the rate are replayed from the losses. */
export interface Checkpoint {
  readonly state: NdArrays;
  readonly losses: readonly number[];
  readonly checks: readonly Check[];
  /** The weights at the best check. */
  readonly best?: NdArrays;
}

export interface Saver {
  /** Where an earlier try of the same training got to. */
  readonly saved?: Checkpoint;
  /** Asked after each step. A training that is stopped saves without asking. */
  isDue(): boolean;
  save(checkpoint: Checkpoint): Promise<void>;
}

export interface FitOptions {
  readonly training: TrainingSettings;
  /** Decides the starting weights, the order of the examples and the dropout. */
  readonly seed: string;
  /** The examples to learn from; all of them by default. */
  readonly rows?: readonly number[];
  /** The weights to go on from, in place of random ones. */
  readonly from?: NdArrays;
  readonly stopping?: Stopping;
  /** It never changes the result. */
  readonly saver?: Saver;
  readonly onStep?: (loss: number, done: number, total: number) => void;
}

function labelTable(examples: Labelled): Table {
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

/** What a training draws its dropout from. */
export const noiseOf = (seed: string): Random => seedrandom.alea(`${seed}/noise`);

function rowsOf(table: Table, rows: readonly number[]): Float32Array[] {
  return rows.map((row) => batchOf(table, [row], 1).data);
}

/** Random weights, with what the model measures or fits on the training examples beforehand. */
export async function startingWeights(
  engine: Engine,
  model: Model,
  images: Labelled,
  seed: string,
  rows: readonly number[] = range(countOf(images)),
): Promise<NdArrays> {
  const weights = initialWeights(model, seed);
  if (!model.calibrate) return { ...weights, ...model.ruleOn?.(images, rows).weights };
  const sample = rows.slice(0, CALIBRATION_EXAMPLES);
  const table = await featuresOf(engine, model, images);
  const features = batchOf(table, sample, sample.length);
  const measured = await withSession(engine, calibration(model), weights, (session) =>
    session.run({ features, ...model.structure }),
  );
  const primed = model.prime?.(rowsOf(table, rows), rowsOf(labelTable(images), rows));
  return { ...weights, ...measured, ...primed };
}

/** Trains a model from fresh weights, or from where its saver left it. */
export async function fit(
  engine: Engine,
  model: Model,
  examples: Labelled,
  { training, seed, rows = range(countOf(examples)), from, stopping, saver, onStep }: FitOptions,
): Promise<Trained> {
  const features = await featuresOf(engine, model, examples);
  const labels = labelTable(examples);
  const size = evenBatchSize(rows.length, training.batchSize);
  const steps = training.epochs * Math.ceil(rows.length / size);
  const schedule = createSchedule(training, steps);
  const noise = noiseOf(seed);
  const { pack, unpack, trained } = packingOf(model);
  const saved = saver?.saved;
  const start =
    saved?.state ??
    adamState(pack(from ?? (await startingWeights(engine, model, examples, seed, rows))), trained);
  const [losses, checks] = [[...(saved?.losses ?? [])], [...(saved?.checks ?? [])]];
  let best = saved?.best;

  return withSession(engine, trainingStep(model), start, async (session) => {
    const read = async (names: readonly string[]): Promise<NdArrays> => {
      const arrays: Record<string, NdArray> = {};
      for (const name of names) arrays[name] = { ...start[name], data: await session.read(name) };
      return arrays;
    };
    const weights = async (): Promise<NdArrays> => unpack(await read(weightsIn(start)));
    const save = async (): Promise<void> =>
      saver?.save({ state: await read(Object.keys(start)), losses, checks, best });
    let inputs: NdArray | undefined;
    let [step, rate] = [0, firstRate(training, steps)];

    /** Returns the mean loss. */
    async function goThrough(order: readonly number[]): Promise<number> {
      let total = 0;
      for (let first = 0; first < order.length; first += size) {
        const batch = order.slice(first, first + size);
        const masks = model.noise?.(size, noise);
        if (++step > losses.length) {
          inputs = batchOf(features, batch, size, inputs);
          const outputs = await session.run({
            features: inputs,
            labels: batchOf(labels, batch, size),
            shares: matrix(size, 1, (row) => (row < batch.length ? 1 / batch.length : 0)),
            ...model.structure,
            ...masks,
            ...adamInputs(step, rate, training.weightDecay),
          });
          losses.push(outputs.loss.data[0]);
          if (saver?.isDue()) await save();
          onStep?.(losses[step - 1], step, steps);
        }
        total += losses[step - 1] * batch.length;
        rate = schedule(losses[step - 1]);
      }
      return total / order.length;
    }

    /** Returns whether to stop. */
    async function check(epoch: number): Promise<boolean> {
      if (!stopping || (epoch % stopping.every !== 0 && epoch < training.epochs)) return false;
      if (checks.some((earlier) => earlier.epoch === epoch)) {
        return epoch === checks.at(-1)!.epoch && hasStalled(checks, stopping.patience);
      }
      const now = await weights();
      checks.push({ epoch, ...(await stopping.validate(now)) });
      if (bestCheck(checks) === checks.length - 1) best = now;
      return hasStalled(checks, stopping.patience);
    }

    const curve: number[] = [];
    try {
      do curve.push(finiteLoss(await goThrough(epochOrder(rows, seed, curve.length))));
      while (!(await check(curve.length)) && curve.length < training.epochs);
    } catch (error) {
      if (error instanceof Stopped) await save();
      throw error;
    }
    return { weights: best ?? (await weights()), curve, checks };
  });
}

/** [rows, outputs] logits, with dropout off. */
export async function predict(
  engine: Engine,
  model: Model,
  weights: NdArrays,
  images: Inputs,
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
  examples: Labelled,
  rows: readonly number[] = range(countOf(examples)),
): Promise<Scores> {
  const logits = await predict(engine, model, weights, examples, rows);
  const labels = batchOf(labelTable(examples), rows, rows.length);
  return score(model.problem.kind, logits, labels.data);
}
