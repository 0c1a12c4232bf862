// A generalization curve's points, gathered across their seeds.
import { deviation, groups, mean, sort } from 'd3';
import type { Condition, Curve, CurveModel, CurvePoint } from '../../population/index.js';
import type { HoldOut } from '../../raven/index.js';
import { contestantNames } from '../records/controls.js';

/** The champion's runs also train the control that compares all pairs. */
export type CurveKey = CurveModel | 'allPairs';

/** One contestant under one condition. The times and the weights are means. */
export interface CurveCell {
  readonly key: CurveKey;
  readonly name: string;
  readonly puzzles: number;
  readonly holdOut: HoldOut | null;
  readonly seeds: readonly number[];
  /** The test accuracy of each seed. */
  readonly tests: readonly number[];
  readonly mean: number;
  readonly deviation?: number;
  readonly weights?: number;
  readonly processorSeconds?: number;
  /** Of a model, for each seed: the epochs that it ran, and the one whose weights were kept. */
  readonly epochs?: readonly number[];
  readonly keptEpochs?: readonly number[];
}

/** On I-RAVEN, from 42,000 training puzzles: Hu et al., AAAI 2021, and for SCL Wu et al., 2020. */
export const PUBLISHED = {
  puzzles: 42_000,
  tests: { scl: 0.95, 'resnet-drt': 0.404, resnet: 0.403, lstm: 0.189 },
} as const;

const ORDER = ['champion', 'allPairs', 'scl', 'resnet-drt', 'resnet', 'cnn', 'lstm'] as const;

function cellOf(key: CurveKey, { settings }: Condition, points: CurvePoint[]): CurveCell {
  const tests = points.map((point) => (key === 'allPairs' ? point.allPairs! : point.test));
  return {
    ...{ key, name: contestantNames[key] },
    ...{ puzzles: settings.data.train, holdOut: settings.data.holdOut },
    seeds: points.map(({ seed }) => seed),
    ...{ tests, mean: mean(tests)!, deviation: deviation(tests) },
    ...(key !== 'allPairs' && {
      weights: Math.round(mean(points, ({ weights }) => weights)!),
      processorSeconds: mean(points, ({ processorSeconds }) => processorSeconds),
    }),
    ...(points[0].epochs !== undefined && {
      epochs: points.map(({ epochs }) => epochs!),
      keptEpochs: points.map(({ keptEpoch }) => keptEpoch!),
    }),
  };
}

/** Contestant by contestant, with the training sets rising and then the held-out ones. */
export function inspectCurve({ plan, points }: Curve): CurveCell[] {
  return ORDER.flatMap((key) =>
    plan.conditions.flatMap((condition) => {
      const model = key === 'allPairs' ? 'champion' : key;
      const own = points.filter(
        (point) => point.model === model && point.condition.name === condition.name,
      );
      return own.length > 0 ? cellOf(key, condition, own) : [];
    }),
  );
}

/** The budget that every model had. */
export function describeBudget({ plan }: Curve): string {
  const { size, patience, training } = plan.conditions[0].settings.benchmark;
  const stop = patience === null ? '' : `, or until ${patience} checks on validation bring no gain`;
  const input = size === null ? 'their published size' : `${size}x${size}`;
  return `The models read panels of ${input} and train for ${training.epochs ?? 200} epochs${stop}.`;
}

export const heldOutName = (holdOut: HoldOut): string =>
  'layout' in holdOut ? `layout ${holdOut.layout}` : `${holdOut.rule} on ${holdOut.attribute}`;

/** A row for each contestant and a column for each condition, under a row of headings. */
export function curveTable(
  cells: readonly CurveCell[],
  show: (cell: CurveCell) => string | undefined,
): string[][] {
  const columnOf = ({ puzzles, holdOut }: CurveCell): string =>
    holdOut ? `${heldOutName(holdOut)} held out` : puzzles.toLocaleString('en');
  const inOrder = sort(cells, ({ holdOut, puzzles }) => (holdOut ? Infinity : puzzles));
  const columns = [...new Set(inOrder.map(columnOf))];
  const rows = groups(cells, ({ name }) => name).map(([name, own]) => {
    const shown = new Map(own.map((cell) => [columnOf(cell), show(cell)]));
    return [
      name,
      own[0].weights?.toLocaleString('en') ?? '',
      ...columns.map((at) => shown.get(at) ?? ''),
    ];
  });
  return [['model', 'weights', ...columns], ...rows.filter((row) => row.slice(2).some(Boolean))];
}

export const accuracyOf = ({ mean, deviation }: CurveCell): string =>
  mean.toFixed(3) + (deviation === undefined ? '' : ` ± ${deviation.toFixed(3)}`);

export const timeOf = ({ processorSeconds: seconds }: CurveCell): string | undefined =>
  seconds === undefined
    ? undefined
    : seconds < 100
      ? `${seconds.toFixed(0)} s`
      : `${(seconds / 60).toFixed(1)} min`;
