import { sum } from 'd3';
import type { Candidate, Run, Summary } from '../../population/index.js';
import { taskFacts } from '../../raven/index.js';
import { type BoundMethod, unitsForAnyError, unitsForError, upperBound } from './bounds.js';
import { isPerLabel } from './verdict.js';

export interface GuaranteeOptions {
  /** The chance that a bound is wrong; 0.05 by default. */
  readonly delta?: number;
  /** Asks how many test images would bring the bound this close to the measured error. */
  readonly epsilon?: number;
}

/** What one held-out set says about the champion. */
export interface ErrorBound {
  readonly images: number;
  /** How many independent draws the images amount to. */
  readonly units: number;
  /** The models that the run scored on this set, among which delta is shared. */
  readonly models: number;
  /** One minus the measured accuracy. */
  readonly error: number;
  /** The true error is at most this. */
  readonly bound: number;
  /** Images that equal one of an earlier split, if there are any. They are not independent draws. */
  readonly identical?: number;
}

/** Test images that bring the bound within `epsilon` of the measured error. */
export interface ImagesNeeded {
  readonly epsilon: number;
  /** If the measured error stays as it is. */
  readonly atMeasuredError: number;
  /** If the model makes no mistake on them, so that its true error is at most `epsilon`. */
  readonly atNoError: number;
  readonly atAnyError: number;
}

export interface Guarantee {
  readonly delta: number;
  readonly method: BoundMethod;
  /** What is drawn independently: an image, a puzzle's two images, or a balanced pair. */
  readonly unit: 'image' | 'puzzle' | 'pair';
  /** Present if an error is a wrong label among an image's several, and not a wrong image. */
  readonly metric?: 'per-label error';
  readonly test: ErrorBound;
  readonly validation: ErrorBound;
  readonly needed?: ImagesNeeded;
}

type Sampling = Pick<Guarantee, 'method' | 'unit'>;

/** Far below this, the counts of images outgrow the precision of the binomial tail. */
const LEAST_EPSILON = 0.001;

function samplingOf({ settings: { data } }: Run, { problem }: Summary): Sampling {
  if (taskFacts(data.task).isPaired) {
    return { method: 'kl', unit: 'puzzle' };
  }
  // The two images of a balanced pair share a layout and have opposite labels.
  if (data.balance) return { method: 'kl', unit: 'pair' };
  return { method: isPerLabel(problem) ? 'kl' : 'clopper-pearson', unit: 'image' };
}

const imagesPerUnit = ({ unit }: Sampling): number => (unit === 'image' ? 1 : 2);

/** Guesses count as models. One that was trained twice counts twice, which errs on the safe side. */
function modelCounts({ iterations }: Run, summary: Summary): Record<'test' | 'validation', number> {
  const { controls, efficiency, repeats } = summary;
  const guesses = 2;
  const { baseline, allPairs, noEdges, oneGroup } = controls;
  const trained = sum([baseline, allPairs, noEdges, oneGroup], (control) => control?.models.length);
  const test = 1 + trained + guesses + (3 + guesses) * efficiency.length;
  // A survivor's record repeats the evaluations that it brought with it.
  const counted = (records: readonly Candidate[]): number =>
    sum(records, ({ evaluations }) => evaluations.length);
  const evaluations = sum(
    iterations,
    ({ members }, i) => counted(members) - counted(iterations[i - 1]?.next ?? []),
  );
  const repeated = sum(repeats, ({ fitness }) => fitness.length);
  return { test, validation: test + evaluations + repeated };
}

function imagesNeeded(
  sampling: Sampling,
  { error, models }: ErrorBound,
  epsilon: number,
  delta: number,
): ImagesNeeded {
  const size = imagesPerUnit(sampling);
  return {
    epsilon,
    atMeasuredError: size * unitsForError(sampling.method, error, epsilon, delta / models),
    atNoError: size * unitsForError(sampling.method, 0, epsilon, delta / models),
    atAnyError: size * unitsForAnyError(epsilon, delta / models),
  };
}

/**
 * Bounds the champion's true error at confidence 1 - delta. A bound would hold as well for any
 * other model that the run scored on the same set, even one picked for its score there.
 */
export function guarantee(run: Run, { delta = 0.05, epsilon }: GuaranteeOptions = {}): Guarantee {
  if (!(delta > 0 && delta < 1)) {
    throw new Error(`delta cannot be ${delta}. Give a number between 0 and 1, such as 0.05.`);
  }
  if (epsilon !== undefined && !(epsilon >= LEAST_EPSILON && epsilon < 1)) {
    throw new Error(
      `epsilon cannot be ${epsilon}. Give a number from ${LEAST_EPSILON} to below 1, such as 0.02.`,
    );
  }
  const { summary, folder, settings } = run;
  if (summary === undefined) {
    throw new Error(`${folder} has no champion yet. Finish it with "gssnn evolve --resume".`);
  }
  const sampling = samplingOf(run, summary);
  const size = imagesPerUnit(sampling);
  const counts = modelCounts(run, summary);
  const boundOn = (split: 'test' | 'validation'): ErrorBound => {
    const [images, models] = [settings.data[split], counts[split]];
    const error = 1 - summary.champion[split];
    const units = Math.floor(images / size);
    // An unpaired last image is left out, and any mistake on it is charged to the pairs.
    const charged = Math.min(1, (error * images) / (units * size));
    const bound = upperBound(sampling.method, charged, units, delta / models);
    const identical = run.survey?.identical[split];
    return { images, units, models, error, bound, ...(identical && { identical }) };
  };
  const test = boundOn('test');
  return {
    delta,
    ...sampling,
    ...(isPerLabel(summary.problem) && { metric: 'per-label error' }),
    test,
    validation: boundOn('validation'),
    ...(epsilon !== undefined && { needed: imagesNeeded(sampling, test, epsilon, delta) }),
  };
}

/** Three decimals, rounded up so that the printed bound holds too. */
const formatBound = (bound: number): string => (Math.ceil(bound * 1000) / 1000).toFixed(3);

/** One line on the test set's bound. */
export function describeGuarantee({ delta, method, unit, metric, test }: Guarantee): string {
  if (test.images === 0)
    return "No bound on the champion's error can be given without test images.";
  const confidence = Number((100 * (1 - delta)).toPrecision(15));
  const name = method === 'kl' ? 'KL-Hoeffding' : 'Clopper-Pearson';
  const doubt = test.identical
    ? ` But the bound may not hold: it needs unseen images, and ${test.identical} of the ` +
      `${test.images} in the test set ${test.identical === 1 ? 'is' : 'are'} identical to a training or validation image.`
    : '';
  return (
    `With ${confidence}% confidence the champion's true ${metric ?? 'error'} is at most ` +
    `${formatBound(test.bound)} (measured ${test.error.toFixed(3)}; ${name} over ${test.units} ` +
    `test ${unit}${test.units === 1 ? '' : 's'}, corrected for ${test.models} models).${doubt}`
  );
}
