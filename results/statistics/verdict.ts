// What an accuracy means: which metric it is, and whether it beats a guess.
import { max, min } from 'd3';
import { type Run, type Summary, taskOf } from '../../population/index.js';
import type { Survey } from '../../raven/index.js';
import { upperBound } from './bounds.js';

/** Classes are unbalanced if one is this many times as common as another. */
const IMBALANCE = 1.5;
const DELTA = 0.05;

/** One model's result on one held-out set. */
export interface Result {
  readonly problem: Pick<Summary['problem'], 'kind' | 'outputs'>;
  readonly images: number;
  readonly accuracy: number;
  readonly f1?: number;
  /** The accuracy of always giving the commonest answer of the training set. */
  readonly majority: number;
  /** That of giving the commonest answer for the puzzle's layout. */
  readonly layout?: number;
  readonly survey?: Survey;
}

export interface Verdict {
  /** With several independent labels an image, accuracy is the share of labels that are right. */
  readonly metric: 'accuracy' | 'per-label accuracy';
  readonly unbalanced: boolean;
  readonly f1?: number;
  /** The accuracy of the best answer that never looks at the picture. */
  readonly guess: number;
  /** `unclear` is a lead so small that luck gives it more than one time in twenty, or one that was not measured. */
  readonly beatsGuess: 'yes' | 'unclear' | 'no';
}

export const isPerLabel = (problem: Result['problem']): boolean =>
  !taskOf(problem).isExclusive && problem.outputs.length > 1;

const answersOf = (problem: Result['problem']): number =>
  taskOf(problem).isExclusive ? problem.outputs.length : 2;

function isUnbalanced({ problem, majority, survey }: Result): boolean {
  if (taskOf(problem).hasCandidates) return false;
  if (!survey?.exclusive) return majority >= IMBALANCE / (IMBALANCE + answersOf(problem) - 1);
  const totals = survey.classes.map(({ train, validation, test }) => train + validation + test);
  return max(totals)! >= IMBALANCE * min(totals)!;
}

export function verdictOn(result: Result): Verdict {
  const { problem, images, accuracy, f1, majority, layout = 0 } = result;
  const guess = Math.max(majority, layout, 1 / answersOf(problem));
  const method = isPerLabel(problem) ? 'kl' : 'clopper-pearson';
  const isClear = 1 - upperBound(method, 1 - accuracy, images, DELTA) > guess;
  return {
    metric: isPerLabel(problem) ? 'per-label accuracy' : 'accuracy',
    ...{ unbalanced: isUnbalanced(result), f1, guess },
    // Accuracies are means that were summed in different orders.
    beatsGuess: accuracy <= guess + 1e-9 ? 'no' : isClear ? 'yes' : 'unclear',
  };
}

/** The verdict on a champion's test accuracy. */
export function verdict(
  { settings, survey }: Run,
  { problem, champion, controls }: Summary,
): Verdict {
  return verdictOn({
    ...{ problem, survey, images: settings.data.test },
    ...{ accuracy: champion.test, f1: champion.model.test?.f1 },
    ...{ majority: controls.majority.test, layout: controls.layout.test },
  });
}

/** Sentences on whatever makes the accuracy mean less than it seems to. There may be none. */
export function describeVerdict(
  { metric, unbalanced, f1, guess, beatsGuess }: Verdict,
  subject = 'champion',
  set = 'test',
): string[] {
  const isPlain = metric === 'accuracy';
  const blind = `a guess that never looks at the picture, which scores ${guess.toFixed(3)} on the ${set} set`;
  if (Number.isNaN(guess))
    return [`There is no ${set} set, so the ${subject}'s accuracy on new pictures is unknown.`];
  const sentences = [
    !isPlain &&
      'The metric is per-label accuracy: the share of all yes-or-no labels that are right, and not of images.',
    f1 !== undefined &&
      unbalanced &&
      `The ${isPlain ? 'classes' : 'labels'} are unbalanced, so accuracy flatters. The ${subject}'s ` +
        `macro F1, which weighs them all alike, is ${f1.toFixed(3)} on the ${set} set.`,
    beatsGuess === 'no' && `The ${subject} does not beat ${blind}.`,
    beatsGuess === 'unclear' &&
      `The ${subject} does not clearly beat ${blind}: its lead could be luck.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}
