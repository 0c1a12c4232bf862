// What the training of a single model returns.
import {
  type BenchmarkName,
  countWeights,
  type EncoderName,
  type EngineName,
} from '../../networks/index.js';
import type { Survey } from '../../raven/index.js';
import type { Structure } from '../families/family.js';
import { modelOf } from '../families/index.js';
import { guess } from '../loop/guesses.js';
import type { Evaluation, Summary } from '../store/records.js';
import type { Workbench } from './job.js';

export interface TrainResult extends Evaluation {
  readonly engine: EngineName;
  /** If it is one of the benchmark's. */
  readonly model?: BenchmarkName;
  /** Of the relational network. */
  readonly encoder?: EncoderName;
  readonly weights: number;
  /** To train and score, without loading the images: on the clock, and on the processor. */
  readonly seconds: number;
  readonly processorSeconds: number;
  readonly problem: Pick<Summary['problem'], 'kind' | 'outputs'>;
  /** The validation images, and the accuracies on them of guesses that never look at a picture. */
  readonly guesses: Readonly<Record<'images' | 'majority' | 'layout', number>>;
  /** The same of the test images, for a model that was stopped on validation. */
  readonly testGuesses?: TrainResult['guesses'];
  /** What was read, if the images come from a folder. */
  readonly survey?: Survey;
}

export function resultOf(
  { engine, settings, dataset }: Workbench,
  structure: Structure,
  measured: Evaluation & Pick<TrainResult, 'seconds' | 'processorSeconds'>,
  survey?: Survey,
): TrainResult {
  const guessesOn = (split: 'validation' | 'test'): TrainResult['guesses'] => ({
    images: settings.data[split],
    majority: guess(dataset, settings.data.train, 'majority')[split],
    layout: guess(dataset, settings.data.train, 'layout')[split],
  });
  return {
    engine: engine.name,
    ...('encoder' in structure && { encoder: structure.encoder }),
    weights: countWeights(modelOf(settings, dataset.problem, structure)),
    ...measured,
    problem: { kind: dataset.kind, outputs: dataset.outputs },
    guesses: guessesOn('validation'),
    ...(measured.test && { testGuesses: guessesOn('test') }),
    ...(survey && { survey }),
  };
}
