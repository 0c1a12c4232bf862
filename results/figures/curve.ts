// The figures of a generalization curve.
import { extent, format, groups } from 'd3';
import type { Curve } from '../../population/index.js';
import { contestantNames } from '../records/controls.js';
import { describeBudget, heldOutName, inspectCurve, PUBLISHED, timeOf } from '../studies/curve.js';
import type { CurveCell } from '../studies/curve.js';
import type { Estimate } from '../records/groups.js';
import { barChart } from './bar-chart.js';
import type { Figure } from './canvas.js';
import { contestantStyles } from './contestant-styles.js';
import { lineChart, type Series } from './line-chart.js';
import { colours } from './style.js';

const CHANCE = 1 / 8;

/** Trainings this long get few seeds, whose range says more than an interval would. */
function estimateOf({ mean, tests }: CurveCell): Estimate {
  const [low, high] = tests.length > 1 ? extent(tests) : [];
  return { value: mean, low, high, runs: tests.length };
}

function seedsNote(cells: readonly CurveCell[], mark: string): string {
  const [least, most] = extent(cells, ({ tests }) => tests.length);
  if (most === 1) return 'One seed.';
  return `Means of ${least === most ? most : `${least} to ${most}`} seeds; ${mark} span the seeds.`;
}

export function generalizationFigure(curve: Curve): Figure | undefined {
  const cells = inspectCurve(curve).filter(({ holdOut }) => !holdOut);
  if (cells.length === 0) return undefined;
  const series = groups(cells, ({ key }) => key).map(([key, own]): Series => {
    const { name, weights } = own.at(-1)!;
    return {
      name,
      legend: weights ? `${name} (${format('.3~s')(weights)}, ${timeOf(own.at(-1)!)})` : name,
      style: contestantStyles[key],
      points: own.map((cell) => ({ x: cell.puzzles, ...estimateOf(cell) })),
    };
  });
  const marks = Object.entries(PUBLISHED.tests).map(([model, value]): Series => {
    const key = model as keyof typeof PUBLISHED.tests;
    return {
      name: `${contestantNames[key]}, published`,
      style: { ...contestantStyles[key], dash: undefined },
      points: [{ x: PUBLISHED.puzzles, value }],
    };
  });
  return lineChart({
    title: 'Test accuracy against training puzzles',
    note:
      `${seedsNote(cells, 'bands')} ${describeBudget(curve)} The brackets give weights, and time ` +
      'on one core for the most puzzles. The lone marks are published results on I-RAVEN.',
    x: 'Training puzzles',
    y: 'Test accuracy',
    logX: true,
    include: [0, 1],
    series: [...series, ...marks],
    levels: [{ name: 'chance', style: { colour: colours.faint, dash: '1.5 3' }, value: CHANCE }],
  });
}

export function heldOutFigure(curve: Curve): Figure | undefined {
  const { holdOutSize } = curve.plan;
  const cells = inspectCurve(curve).filter(({ puzzles }) => puzzles === holdOutSize);
  if (!cells.some(({ holdOut }) => holdOut)) return undefined;
  const byCase = groups(cells, ({ holdOut }) => (holdOut ? heldOutName(holdOut) : 'nothing'));
  const keys = [...new Set(cells.map(({ key }) => key))];
  return barChart({
    title: 'Test accuracy on what training left out',
    note:
      `${seedsNote(cells, 'whiskers')} Each model trains on ${holdOutSize.toLocaleString('en')} ` +
      `puzzles without what is named, and is tested on that alone. Chance is ${CHANCE}.`,
    category: 'held out',
    x: 'Test accuracy',
    categories: byCase.map(([name]) => name),
    series: keys.map((key) => ({
      name: contestantNames[key],
      colour: contestantStyles[key].colour,
      values: byCase.map(([, own]) => own.filter((cell) => cell.key === key).map(estimateOf)[0]),
    })),
  });
}
