import { join } from 'node:path';
import type { Curriculum, Curve, Run } from '../../population/index.js';
import { inspectCurriculum } from '../studies/curriculum.js';
import type { Figure } from '../figures/canvas.js';
import { writeOutput } from './files.js';
import type { LineChart } from '../figures/line-chart.js';
import { encodeFigure, figureFormats, type FigureFormat } from './formats.js';
import { shelvesOf } from '../records/examples.js';
import { MARKS_NOTE, sentenceFor } from '../records/rule.js';
import { groupBySettings } from '../records/groups.js';
import { historyOf, type History } from '../records/history.js';
import { allMembers, leader, leaderTitle, memberById } from '../records/members.js';

export interface PlotOptions {
  /** The folder to write to. For one run, the default is `figures` in the run's folder. */
  readonly out?: string;
  /** The default is SVG alone. */
  readonly formats?: readonly FigureFormat[];
  /** Members to draw in every format. The others are drawn only as SVG. */
  readonly members?: readonly number[];
}

/** Files without their extensions. A figure that has nothing to show is undefined. */
type Figures = Record<string, Figure | undefined>;

const padded = (index: number): string => String(index).padStart(3, '0');

async function save(
  figures: Figures,
  out: string,
  formats: readonly FigureFormat[],
): Promise<string[]> {
  const unknown = formats.find((format) => !figureFormats.includes(format));
  if (unknown !== undefined) {
    throw new Error(`There is no format "${unknown}". Choose from ${figureFormats.join(', ')}.`);
  }
  const written: string[] = [];
  for (const [name, figure] of Object.entries(figures)) {
    if (!figure) continue;
    for (const format of new Set(formats)) {
      written.push(join(out, `${name}.${format}`));
      await writeOutput(written.at(-1)!, await encodeFigure(figure, format));
    }
  }
  return written;
}

async function charts(histories: readonly History[]): Promise<Figures> {
  const draw = await import('../figures/index.js');
  const groups = groupBySettings(histories);
  const figures: Figures = {
    accuracy: draw.accuracyFigure(groups),
    iterations: draw.iterationFigure(groups),
    fittest: groups.length > 1 ? draw.iterationFigure(groups, 'fittest') : undefined,
    efficiency: draw.efficiencyFigure(groups),
  };
  if (histories.length > 1) return figures;
  const [history] = histories;
  for (let index = 1; index <= history.iterations.length; index++) {
    figures[`rank-${padded(index)}`] = draw.rankFigure(history, index);
  }
  return { ...figures, 'rank-baselines': draw.rankFigure(history, 'baselines') };
}

/** Draws every figure that a run, finished or not, has numbers for. Returns the files written. */
export async function plotRun(run: Run, options: PlotOptions = {}): Promise<string[]> {
  const { out = join(run.folder, 'figures'), formats = ['svg'], members = [] } = options;
  const chosen = members.map((id) => memberById(run, id).id);
  const first = leader(run);
  if (!first) return [];
  const draw = await import('../figures/index.js');
  const { settings } = run;
  const title = `${leaderTitle(run)} (member ${first.id})`;
  const figures: Figures = {
    ...(await charts([historyOf(run)])),
    learning: draw.learningFigure(run),
    layouts: draw.layoutFigure(run),
    screening: draw.screeningFigure(run),
    champion: first.graph.parts
      ? draw.ruleFigure(shelvesOf(run, first), {
          title: sentenceFor(run, first),
          note: `${title}. ${MARKS_NOTE}`,
        })
      : draw.memberFigure(settings, first, title),
    regions: await draw.comparisonFigure(settings, first, title),
    contributions: draw.contributionFigure(run),
  };
  const written = await save(figures, out, formats);
  for (const member of allMembers(run)) {
    const wanted = formats.filter((format) => format === 'svg' || chosen.includes(member.id));
    if (wanted.length === 0) continue;
    const figure = draw.memberFigure(settings, member, `Member ${member.id}`);
    written.push(...(await save({ [padded(member.id)]: figure }, join(out, 'members'), wanted)));
  }
  return written;
}

/** Draws a curriculum's accuracies, its use of inventions and its champions. Returns the files written. */
export async function plotCurriculum(
  curriculum: Curriculum,
  {
    out = join(curriculum.folder, 'figures'),
    formats = ['svg'],
  }: Omit<PlotOptions, 'members'> = {},
): Promise<string[]> {
  const draw = await import('../figures/index.js');
  const record = inspectCurriculum(curriculum);
  const figures = { accuracy: draw.roundsFigure(record), inventions: draw.sharingFigure(record) };
  const written = await save(figures, out, formats);
  for (const champion of record.champions) {
    const figure = await draw.taskFigure(curriculum, champion);
    written.push(...(await save({ [champion.task]: figure }, join(out, 'champions'), formats)));
  }
  return written;
}

/** Draws a curve's finished points, and its held-out cases. Returns the files written. */
export async function plotCurve(
  curve: Curve,
  { out = join(curve.folder, 'figures'), formats = ['svg'] }: Omit<PlotOptions, 'members'> = {},
): Promise<string[]> {
  const draw = await import('../figures/index.js');
  const figures = {
    generalization: draw.generalizationFigure(curve),
    'held-out': draw.heldOutFigure(curve),
  };
  return save(figures, out, formats);
}

/**
 * Draws runs and published logs on shared axes. Runs that differ only in their seed become one
 * line, with an interval. Returns the files written.
 */
export async function plotRuns(
  sources: readonly (Run | History)[],
  { out = 'figures', formats = ['svg'] }: Omit<PlotOptions, 'members'> = {},
): Promise<string[]> {
  if (sources.length === 0) return [];
  const histories = sources.map((source) => ('settings' in source ? historyOf(source) : source));
  return save(await charts(histories), out, formats);
}

/** A chart of figures that come from no run, as the contents of `NAME.svg` and `NAME.csv`. */
export async function lineChartFiles(
  name: string,
  chart: LineChart,
): Promise<Record<string, string | Buffer>> {
  const figure = (await import('../figures/index.js')).lineChart(chart)!;
  return {
    [`${name}.svg`]: await encodeFigure(figure, 'svg'),
    [`${name}.csv`]: await encodeFigure(figure, 'csv'),
  };
}
