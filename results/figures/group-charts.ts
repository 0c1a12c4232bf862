// Charts of one group of runs beside its controls, or of several groups beside each other.
// A single run is a group of one, and has no intervals.
import { groups as groupBy, mean, sort } from 'd3';
import type { Accuracies, Run } from '../../population/index.js';
import {
  contestantName,
  contestantNames,
  contestants,
  type Contestant,
} from '../records/controls.js';
import { acrossSeeds, type Estimate, type Group } from '../records/groups.js';
import type { History, Scored } from '../records/history.js';
import { hasTrials } from '../records/members.js';
import { barChart } from './bar-chart.js';
import type { Figure } from './canvas.js';
import { contestantStyles } from './contestant-styles.js';
import { lineChart, type Level, type Point, type Series } from './line-chart.js';
import { colours, nthStyle } from './style.js';

type Key = Contestant['key'];

const nameOf = ({ name, histories: { length } }: Group): string =>
  length > 1 ? `${name} (${length} seeds)` : name;

function noteOn(groups: readonly Group[], mark: string): string | undefined {
  if (groups.every(({ histories }) => histories.length === 1)) return undefined;
  const seeds = groups.length === 1 ? `${groups[0].histories.length} seeds` : 'seeds';
  return `Means across ${seeds}; ${mark} are 95% intervals.`;
}

/** The mean of the group's curves, at each x that any of them has. */
function meanCurve({ histories }: Group, curve: (history: History) => Point[]): Point[] {
  const atEachX = groupBy(histories.flatMap(curve), ({ x }) => x);
  return sort(atEachX, ([x]) => x).map(([x, points]) => ({
    x,
    ...acrossSeeds(points.map(({ value }) => value)),
  }));
}

const byIteration = (group: Group, score: (members: readonly Scored[]) => number): Point[] =>
  meanCurve(group, ({ iterations }) =>
    iterations.map((members, i) => ({ x: i + 1, value: score(members) })),
  );

const meanValidation = (members: readonly Scored[]): number =>
  mean(members, ({ validation }) => validation)!;

const fittestValidation = ([fittest]: readonly Scored[]): number => fittest.validation;

const contestantsOf = ({ histories }: Group): Contestant[] =>
  histories.flatMap(({ run }) => (run ? contestants(run) : []));

const runsOf = (groups: readonly Group[]): Run[] =>
  groups.flatMap(({ histories }) => histories.flatMap(({ run }) => run ?? []));

function keysOf(groups: readonly Group[]): Key[] {
  const present = new Set(groups.flatMap(contestantsOf).map(({ key }) => key));
  return (Object.keys(contestantNames) as Key[]).filter((key) => present.has(key));
}

function scoreOf(group: Group, key: Key, split: keyof Accuracies): Estimate | undefined {
  const found = contestantsOf(group).filter((contestant) => contestant.key === key);
  return found.length > 0 ? acrossSeeds(found.map((scores) => scores[split])) : undefined;
}

function controlLevels(group: Group): Level[] {
  const level = (key: Key, estimate: Estimate): Level => ({
    name: contestantName(key, runsOf([group])),
    style: { ...contestantStyles[key], symbol: undefined },
    ...estimate,
  });
  const [{ run, baselines }] = group.histories;
  if (!run && baselines.length > 0)
    return [level('baseline', { value: meanValidation(baselines) })];
  return keysOf([group])
    .filter((key) => key !== 'champion')
    .map((key) => level(key, scoreOf(group, key, 'validation')!));
}

/** With several groups, a line for each: its population's mean, or its fittest member. */
export function iterationFigure(
  groups: readonly Group[],
  who: 'mean' | 'fittest' = 'mean',
): Figure | undefined {
  const trials = runsOf(groups).some(hasTrials)
    ? 'Members get a shorter training than the champion and the controls.'
    : undefined;
  const note = [noteOn(groups, 'bands'), trials].filter(Boolean).join(' ');
  const axes = { x: 'Iteration', y: 'Validation accuracy', note };
  if (groups.length === 1) {
    const [group] = groups;
    return lineChart({
      ...axes,
      title: 'Accuracy across iterations',
      series: [
        { name: 'fittest member', points: byIteration(group, fittestValidation) },
        { name: 'population mean', points: byIteration(group, meanValidation) },
      ].map((series, i) => ({ ...series, style: nthStyle(i) })),
      levels: controlLevels(group),
    });
  }
  return lineChart({
    ...axes,
    title: `${who === 'mean' ? 'Population mean' : 'Fittest member'} across iterations`,
    series: groups.map((group, i) => ({
      name: nameOf(group),
      style: nthStyle(i),
      points: byIteration(group, who === 'mean' ? meanValidation : fittestValidation),
    })),
    levels: groups.flatMap(({ name, histories: [{ run, baselines }] }, i) =>
      run || baselines.length === 0
        ? []
        : {
            name: `${name} baseline`,
            style: { colour: nthStyle(i).colour, dash: contestantStyles.baseline.dash },
            value: meanValidation(baselines),
          },
    ),
  });
}

const onCurve = ['champion', 'allPairs', 'noEdges', 'layout', 'majority'] as const;

export function efficiencyFigure(groups: readonly Group[]): Figure | undefined {
  const curve = (group: Group, key: (typeof onCurve)[number]): Point[] =>
    meanCurve(group, ({ run }) =>
      (run?.summary?.efficiency ?? []).map((point) => ({ x: point.images, value: point[key] })),
    );
  const withControls = (group: Group): Series[] =>
    onCurve
      .filter((key) => keysOf([group]).includes(key))
      .map((key) => ({
        name: contestantName(key, runsOf([group])),
        style: contestantStyles[key],
        points: curve(group, key),
      }));
  const sideBySide = (group: Group, i: number): Series[] => [
    { name: `${nameOf(group)}: champion`, style: nthStyle(i), points: curve(group, 'champion') },
    {
      name: `${group.name}: all pairs`,
      style: { ...nthStyle(i), dash: contestantStyles.allPairs.dash },
      points: curve(group, 'allPairs'),
      minor: true,
    },
  ];
  return lineChart({
    title: 'Data efficiency',
    note: noteOn(groups, 'bands'),
    x: 'Training images',
    y: 'Test accuracy',
    logX: true,
    series: groups.length === 1 ? withControls(groups[0]) : groups.flatMap(sideBySide),
  });
}

export function accuracyFigure(groups: readonly Group[]): Figure | undefined {
  const keys = keysOf(groups);
  const scores = (group: Group, split: keyof Accuracies): (Estimate | undefined)[] =>
    keys.map((key) => scoreOf(group, key, split));
  const isAlone = groups.length === 1;
  return barChart({
    title: 'The champion and the controls',
    note: noteOn(groups, 'whiskers'),
    category: 'model',
    x: isAlone ? 'Accuracy' : 'Test accuracy',
    categories: keys.map((key) => contestantName(key, runsOf(groups))),
    series: isAlone
      ? [
          { name: 'training', colour: colours.faint, values: scores(groups[0], 'train') },
          { name: 'validation', colour: colours.sky, values: scores(groups[0], 'validation') },
          { name: 'test', colour: colours.blue, values: scores(groups[0], 'test') },
        ]
      : groups
          .map((group, i) => ({
            name: nameOf(group),
            colour: nthStyle(i).colour,
            values: scores(group, 'test'),
          }))
          .filter(({ values }) => values.some(Boolean)),
  });
}
