import { difference, groups, mean, permute, range, rollups, shuffler, sort } from 'd3';
import seedrandom from 'seedrandom';
import {
  bestCheck,
  type Engine,
  epochsBetweenChecks,
  evaluate,
  fitOnRule,
  type FitOptions,
  type NdArray,
  type NdArrays,
  predict,
  type Problem,
  score,
  type Scorer,
  type Scores,
} from '../../networks/index.js';
import { puzzleOf, type Rows } from '../../raven/index.js';
import type { Data } from '../data/data.js';
import type { Structure } from '../families/family.js';
import { familyOf, modelOf } from '../families/index.js';
import type { Overrides, Settings } from '../settings/schema.js';
import { openSaver } from '../store/checkpoint.js';
import type { Evaluation } from '../store/records.js';

/** One evaluation, as plain data. With the settings, it decides its result on any worker. */
export interface Job {
  readonly structure: Structure;
  /** Jobs that differ in this alone are independent trainings of one structure. */
  readonly repeat: number;
  /** How many training images to use. */
  readonly images: number;
  readonly crossValidate?: boolean;
  /** Trains one model without the first fold, and scores it there. */
  readonly holdOut?: boolean;
  /** Fits the rule of a model that has one, and trains nothing on top. */
  readonly ruleAlone?: boolean;
  /** In place of the settings' own. */
  readonly epochs?: number;
  /** Gives up after fold i if the mean loss so far is above entry i. */
  readonly stopAbove?: readonly number[];
  /** Stops after this many checks on the validation set without a gain. No member does that. */
  readonly patience?: number;
  readonly test?: boolean;
  readonly keepWeights?: boolean;
}

export interface Outcome {
  readonly evaluation: Evaluation;
  readonly weights?: NdArrays;
}

export interface Workbench {
  readonly engine: Engine;
  readonly settings: Settings;
  readonly dataset: Data;
  /** For a bench with one long job: the file in which it saves as it goes, and from which it resumes. */
  readonly checkpoint?: string;
}

/** The settings that a worker needs. Runs that agree in these and in their images can share jobs. */
export function modelSettings(settings: Settings): Overrides {
  const { seed, network, fitness, folds, training, paper, grounded, relational } = settings;
  const data = { train: settings.data.train };
  const { scenes, primitives } = settings;
  // Parts over objects are run where they are trained.
  const own = familyOf(settings).hasRule && { scenes, primitives };
  return { seed, network, fitness, folds, training, paper, grounded, relational, data, ...own };
}

/** The cheap score on the training images, if the network has one. */
export async function scorerOf({
  engine,
  settings,
  dataset,
}: Workbench): Promise<Scorer | undefined> {
  return familyOf(settings).openScorer?.(engine, settings, dataset);
}

/** Deals puzzles, not images, so that a fold never holds the twin of an image outside it. */
export function dealFolds(ids: readonly string[], count: number, seed: string): number[][] {
  const puzzles = groups(ids.keys(), (row) => puzzleOf(ids[row])).map(([, rows]) => rows);
  shuffler(seedrandom(seed))(puzzles);
  return range(count).map((fold) => puzzles.filter((_, i) => i % count === fold).flat());
}

/** Fewer images than the run's get more epochs, so that they never mean fewer steps. */
function trainingFor({ training, data }: Settings, job: Job): Settings['training'] {
  const { images, epochs = training.epochs } = job;
  const steps = (count: number): number => Math.ceil(count / training.batchSize);
  const stretch = Math.max(1, steps(data.train) / steps(images));
  return { ...training, epochs: Math.ceil(epochs * stretch) };
}

/** Six digits keep run files readable. */
const rounded = (value: number): number => Number(value.toPrecision(6));

const roundedScores = ({ accuracy, f1, loss }: Scores): Scores => ({
  accuracy,
  f1: rounded(f1),
  loss: rounded(loss),
});

const UNSCORED: Scores = { accuracy: NaN, f1: NaN, loss: NaN };

function testScores(kind: Problem['kind'], logits: NdArray, test: Rows): Evaluation['test'] {
  if (test.ids.length === 0) return { ...UNSCORED, layouts: {} };
  const outputs = logits.shape[1];
  const accuracy = (rows: number[]): number => {
    const entries = rows.flatMap((row) => range(row * outputs, (row + 1) * outputs));
    const data = Float32Array.from(permute(logits.data, entries));
    return score(kind, { shape: [rows.length, outputs], data }, permute(test.labels, entries))
      .accuracy;
  };
  const layouts = rollups(test.layouts.keys(), accuracy, (row) => test.layouts[row]);
  return {
    ...roundedScores(score(kind, logits, test.labels)),
    layouts: Object.fromEntries(sort(layouts, ([name]) => name)),
  };
}

/** Hears of each model's logits for the training examples that were held out from it. */
export type OnHeldOut = (rows: readonly number[], logits: NdArray) => void;

export async function runJob(
  { engine, settings, dataset, checkpoint }: Workbench,
  job: Job,
  onStep?: FitOptions['onStep'],
  onHeldOut?: OnHeldOut,
): Promise<Outcome> {
  const { train, validation, test } = dataset;
  const whole = modelOf(settings, dataset.problem, job.structure);
  const model = (job.ruleAlone && whole.ruleAlone) || whole;
  const seed = `${settings.seed}/model/${JSON.stringify(job.structure)}/${job.repeat}`;
  const training = trainingFor(settings, job);

  const foldLosses: number[] = [];
  // Every member meets the same folds, so that differences between members are not the folds'.
  const foldSeed = `${settings.seed}/folds/${job.repeat}`;
  const ids = train.ids.slice(0, job.images);
  const folds = job.crossValidate || job.holdOut ? dealFolds(ids, settings.folds, foldSeed) : [];
  const without = (fold: readonly number[]): number[] => [...difference(range(job.images), fold)];
  async function holdOut(weights: NdArrays, fold: readonly number[]): Promise<void> {
    foldLosses.push(rounded((await evaluate(engine, model, weights, train, fold)).loss));
    onHeldOut?.(fold, await predict(engine, model, weights, train, fold));
  }
  for (const [i, fold] of (job.crossValidate ? folds : []).entries()) {
    const trained = await fitOnRule(engine, model, train, {
      training,
      seed: `${seed}/${i}`,
      rows: without(fold),
    });
    await holdOut(trained.weights, fold);
    if ((mean(foldLosses) ?? 0) > (job.stopAbove?.[i] ?? Infinity)) break;
  }

  const rows = without(job.holdOut ? folds[0] : []);
  const { weights, curve, checks, ruled } = await fitOnRule(engine, model, train, {
    ...{ training, seed, rows, onStep },
    saver: checkpoint === undefined ? undefined : openSaver(checkpoint),
    stopping:
      job.patience === undefined
        ? undefined
        : {
            patience: job.patience,
            every: epochsBetweenChecks(rows.length, validation.ids.length, training.batchSize),
            validate: (now) => evaluate(engine, model, now, validation),
          },
  });
  const applied = (!ruled?.residual && model.ruleAlone) || model;
  const scoresOn = async (examples: Rows, some?: number[]): Promise<Scores> =>
    examples.ids.length === 0
      ? UNSCORED
      : roundedScores(await evaluate(engine, applied, weights, examples, some));
  if (job.holdOut) await holdOut(weights, folds[0]);
  const evaluation = {
    train: await scoresOn(train, rows),
    validation: await scoresOn(validation),
    curve: curve.map(rounded),
    foldLosses,
    ...(ruled && { ...ruled, evidence: rounded(ruled.evidence) }),
    ...(checks.length > 0 && {
      stopping: {
        epoch: checks[bestCheck(checks)].epoch,
        checks: checks.map((check) => ({ epoch: check.epoch, ...roundedScores(check) })),
      },
    }),
    ...(job.test && {
      test: testScores(dataset.kind, await predict(engine, applied, weights, test), test),
    }),
  };
  return {
    evaluation,
    ...(job.keepWeights && { weights: { ...weights, ...dataset.problem.fitted } }),
  };
}
