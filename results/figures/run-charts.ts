// The charts of a single run.
import { extent, mean, range, transpose } from 'd3';
import { type Evaluation, familyOf, gridOf, hasGroups, type Run } from '../../population/index.js';
import { relationRecords } from '../records/comparison.js';
import { type Contestant, contestants, layoutsOf } from '../records/controls.js';
import type { History, Scored } from '../records/history.js';
import { leader, leaderTitle } from '../records/members.js';
import { describeScreening, scoredTwice, screening } from '../statistics/screening.js';
import { barChart } from './bar-chart.js';
import type { Figure } from './canvas.js';
import { contestantStyles } from './contestant-styles.js';
import { lineChart, type Point, type Series } from './line-chart.js';
import { colours } from './style.js';

const WINDOW = 6;

const numbered = (values: readonly number[]): Point[] =>
  values.map((value, i) => ({ x: i + 1, value }));

/** Only whole windows count, each at its middle rank. */
const movingAverage = (values: readonly number[]): Point[] =>
  range(values.length - WINDOW + 1).map((start) => ({
    x: start + (WINDOW + 1) / 2,
    value: mean(values.slice(start, start + WINDOW))!,
  }));

/** The published figure, for one iteration (from 1) or the baselines. A run's all share an axis. */
export function rankFigure(history: History, which: number | 'baselines'): Figure | undefined {
  const isBaselines = which === 'baselines';
  const ranked = isBaselines ? history.baselines : history.iterations[which - 1];
  // A relational run's lone baseline is the control with no groups, which other figures show.
  if (
    isBaselines &&
    history.run &&
    (hasGroups(history.run.settings) || familyOf(history.run.settings).hasRule) &&
    ranked.length < 2
  )
    return undefined;
  const series = (name: string, colour: string, symbol: number, key: keyof Scored): Series[] => {
    const values = ranked.map((scored) => Number(scored[key]));
    const smooth = values.length > WINDOW ? movingAverage(values) : [];
    const dash = key === 'train' ? '6 3' : 'none';
    return [
      { name, style: { colour, symbol }, points: numbered(values), minor: smooth.length > 0 },
      { name: `${name}, moving average`, style: { colour, dash }, points: smooth },
    ];
  };
  const kept = ranked.findIndex(({ discarded }) => discarded);
  const everyone = [...history.iterations.flat(), ...history.baselines];
  return lineChart({
    title: `${isBaselines ? 'Baselines' : `Iteration ${which}`}: accuracy by rank`,
    note: ranked.length > WINDOW ? `Moving averages span ${WINDOW} ranks.` : undefined,
    x: isBaselines || !history.run ? 'Rank by training accuracy' : 'Rank by fitness',
    y: 'Accuracy',
    include: everyone.flatMap(({ train, validation }) => [train, validation]),
    shade:
      kept > 0 && ranked.slice(kept).every(({ discarded }) => discarded)
        ? { from: kept + 0.5, name: 'discarded' }
        : undefined,
    series: transpose<Series>([
      series('validation', colours.blue, 0, 'validation'),
      series('training', colours.vermilion, 2, 'train'),
    ]).flat(),
  });
}

/** The contestants that are networks, with their models. */
function trained(run: Run): (Contestant & { models: readonly Evaluation[] })[] {
  return contestants(run).flatMap((contestant) => {
    const { champion, controls } = run.summary!;
    const { key } = contestant;
    if (key === 'layout' || key === 'majority') return [];
    return [
      { ...contestant, models: key === 'champion' ? [champion.model] : controls[key]!.models },
    ];
  });
}

export function learningFigure(run: Run): Figure | undefined {
  const curve = (models: readonly Evaluation[]): Point[] =>
    numbered(transpose<number>(models.map((model) => model.curve)).map((at) => mean(at)!));
  const first = leader(run);
  const leading = run.summary
    ? trained(run)
    : [{ key: 'champion', name: leaderTitle(run).toLowerCase(), models: first?.evaluations ?? [] }];
  const others = run.iterations.at(-1)?.members.filter(({ id }) => id !== first?.id) ?? [];
  // A single epoch makes no line, so it needs a symbol to be seen.
  const { training, trialEpochs } = run.settings;
  const dot = training.epochs === 1 || trialEpochs === 1 ? 0 : undefined;
  const series: Series[] = [
    ...leading.map(({ key, name, models }) => ({
      name,
      style: { ...contestantStyles[key as Contestant['key']], symbol: dot },
      points: curve(models),
    })),
    ...others.map(({ id, evaluations }) => ({
      name: `member ${id}`,
      legend: `other members of iteration ${run.iterations.length}`,
      style: { colour: colours.faint, dash: 'none', symbol: dot },
      points: curve(evaluations),
      minor: true,
    })),
  ];
  // A rule alone is fitted in one step.
  if (familyOf(run.settings).hasRule && series.every(({ points }) => points.length < 2))
    return undefined;
  const [least = 0, most = 0] = extent(
    series.flatMap(({ points }) => points),
    ({ value }) => value,
  );
  // One model that starts wildly off would otherwise flatten the rest.
  const logY = most > 5 && least > 0;
  return lineChart({ title: 'Learning curves', x: 'Epoch', y: 'Training loss', logY, series });
}

export function screeningFigure(run: Run): Figure | undefined {
  const screened = screening(run);
  if (!screened) return undefined;
  const [members, first] = [scoredTwice(run), leader(run)!];
  const points = (isLeader: boolean): Point[] =>
    members
      .filter(({ id }) => (id === first.id) === isLeader)
      .map(({ cheapScore, fitness }) => ({ x: cheapScore, value: fitness }));
  return lineChart({
    title: 'The cheap score against fitness',
    note: `${describeScreening(screened)} Higher is better on both axes.`,
    x: 'Cheap score',
    y: 'Fitness',
    scatter: true,
    series: [
      {
        name: leaderTitle(run).toLowerCase(),
        style: { colour: colours.vermilion, symbol: 5 },
        points: points(true),
      },
      { name: 'other members', style: { colour: colours.sky, symbol: 0 }, points: points(false) },
    ],
  });
}

export function layoutFigure(run: Run): Figure | undefined {
  const layouts = run.summary ? layoutsOf(run.summary) : [];
  if (layouts.length < 2) return undefined;
  return barChart({
    title: 'Test accuracy for each layout',
    category: 'layout',
    x: 'Test accuracy',
    categories: layouts,
    series: trained(run).map(({ key, name, models }) => ({
      name,
      colour: contestantStyles[key].colour,
      values: layouts.map((layout) => ({
        value: mean(models, ({ test }) => test?.layouts[layout])!,
      })),
    })),
  });
}

/** What each relation of the champion contributes. */
export function contributionFigure({ settings, summary }: Run): Figure | undefined {
  if (!summary?.without) return undefined;
  const { graph, test } = summary.champion;
  const relations = relationRecords(graph.relations ?? [], gridOf(settings), summary);
  const names =
    graph.parts?.map((_, i) => `part ${i + 1}`) ??
    relations.map(({ label }, i) => `${i + 1}: ${label}`);
  const noun = graph.parts ? 'part' : 'relation';
  const values = [test, ...summary.without.map((without) => without.test)];
  return barChart({
    title: `The champion without each of its ${noun}s`,
    note: `Each lower bar is a model that was trained afresh without one ${noun}.`,
    category: 'model',
    x: 'Test accuracy',
    categories: ['champion', ...names.map((name) => `without ${name}`)],
    series: [{ name: 'test', colour: colours.blue, values: values.map((value) => ({ value })) }],
  });
}
