// What was read from a folder, in the words that the terminal and the report share.
import { sum } from 'd3';
import type { Survey } from '../../raven/index.js';

const SPLITS = ['train', 'validation', 'test'] as const;

export interface SurveyWords {
  readonly opening: string;
  /** The first row is the header. */
  readonly classes: (string | number)[][];
  /** Undefined if every file is used. */
  readonly unused?: { readonly heading: string; readonly lines: string[] };
  readonly warnings: string[];
}

function describeSplits({ ownSplits, classes }: Survey): string {
  const isUsed = (split: (typeof SPLITS)[number]): boolean =>
    classes.some((counts) => counts[split] > 0);
  if (classes.length > 0 && !isUsed('validation') && !isUsed('test'))
    return 'All are for training.';
  if (ownSplits.length === 0) return 'The seed chose the splits.';
  const lent = SPLITS.find(
    (split) => !ownSplits.includes(split) && (classes.length === 0 || isUsed(split)),
  );
  const own = "The splits are the data's own";
  return lent ? `${own}, but the seed took ${lent} from its training set.` : `${own}.`;
}

function describeIdentical({ identical }: Survey): string[] {
  const parts = (['test', 'validation'] as const)
    .filter((split) => identical[split] > 0)
    .map((split) => `${identical[split]} in the ${split} set`);
  if (parts.length === 0) return [];
  return [
    `Some images are identical to one in another split (${parts.join(' and ')}), such as ` +
      `${identical.pairs[0].join(' and ')}. Scores on them may be too high, so remove the copies.`,
  ];
}

/** At most `most` classes get a row of their own. */
export function surveyWords(survey: Survey, most = Infinity): SurveyWords {
  const { description, classes, exclusive, unused, notices } = survey;
  const noun = exclusive ? 'class' : 'label';
  const row = (
    name: string,
    counts: Record<(typeof SPLITS)[number], number>,
  ): (string | number)[] => [name, ...SPLITS.map((split) => counts[split])];
  const rest = classes.slice(most);
  const others = [`${rest.length} more`, ...SPLITS.map((split) => sum(rest, (own) => own[split]))];
  const has = exclusive
    ? `There are ${classes.length} classes.`
    : `Each image may have any of ${classes.length} labels.`;
  const lines = unused.map(
    ({ count, reason, example }) =>
      `${count}: ${reason}${example ? ` (${count > 1 ? 'such as ' : ''}${example})` : ''}`,
  );
  return {
    opening: `Read ${description}. ${has} ${describeSplits(survey)}`,
    classes: [
      [noun, ...SPLITS],
      ...classes.slice(0, most).map((own) => row(own.name, own)),
      ...(rest.length > 0 ? [others] : []),
      row('in all', survey),
    ],
    ...(lines.length > 0 && {
      unused: { heading: `Left unused: ${sum(unused, ({ count }) => count)}`, lines },
    }),
    warnings: [...notices, ...describeIdentical(survey)],
  };
}
