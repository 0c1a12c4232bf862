import {
  type Accuracies,
  benchmarks,
  familyOf,
  hasGroups,
  type Run,
  type Summary,
} from '../../population/index.js';
import { type Interval, intervalsOf, withInterval } from '../statistics/intervals.js';

export type ControlKey = keyof Summary['controls'];

export const contestantNames: Readonly<Record<ControlKey | 'champion', string>> = {
  champion: 'champion',
  baseline: 'baseline',
  allPairs: 'all pairs',
  oneGroup: 'one group',
  noEdges: 'no edges',
  scl: benchmarks.scl.title,
  'resnet-drt': benchmarks['resnet-drt'].title,
  resnet: benchmarks.resnet.title,
  cnn: benchmarks.cnn.title,
  lstm: benchmarks.lstm.title,
  layout: 'layout-only guess',
  majority: 'majority class',
};

/** What these runs call a contestant. The relational network has groups where the others have edges. */
export function contestantName(key: Contestant['key'], runs: readonly Run[]): string {
  if (
    key === 'noEdges' &&
    runs.length > 0 &&
    runs.every(({ settings }) => familyOf(settings).hasRule)
  )
    return 'single objects';
  const relational = runs.filter(({ settings }) => hasGroups(settings));
  if (key !== 'noEdges' || relational.length === 0) return contestantNames[key];
  return relational.length === runs.length ? 'no groups' : 'no edges or groups';
}

export interface Contestant extends Accuracies {
  readonly key: keyof typeof contestantNames;
  readonly name: string;
  /** Of a run on objects, which often has few pictures. */
  readonly intervals?: { readonly validation?: Interval; readonly test?: Interval };
}

/** The layouts of the test images. A user's own images all have the same one. */
export const layoutsOf = ({ champion }: Summary): string[] =>
  Object.keys(champion.model.test?.layouts ?? {});

/** The champion and then the controls, without those that only repeat another. */
export function contestants(run: Run): Contestant[] {
  const { settings, summary } = run;
  if (!summary) return [];
  const scores = { champion: summary.champion, ...summary.controls };
  const repeats = {
    baseline: familyOf(settings).hasRegions,
    layout: layoutsOf(summary).length < 2,
  } as Partial<Record<Contestant['key'], boolean>>;
  return (Object.keys(contestantNames) as Contestant['key'][])
    .filter((key) => !repeats[key] && Number.isFinite(scores[key]?.train))
    .map((key) => {
      const { train, validation, test } = scores[key]!;
      const intervals =
        summary.champion.model.rule && intervalsOf(run, summary, { validation, test });
      return { key, name: contestantName(key, [run]), train, validation, test, intervals };
    });
}

/** A contestant's accuracies as text, each with its interval if it has one. */
export const accuracyCells = ({ train, validation, test, intervals }: Contestant): string[] => [
  withInterval(train),
  withInterval(validation, intervals?.validation),
  withInterval(test, intervals?.test),
];
