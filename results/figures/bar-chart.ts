import { max, scaleLinear } from 'd3';
import type { Estimate } from '../records/groups.js';
import { add, draw, label, PADDING, type Figure, type Heading } from './canvas.js';
import { drawLegend } from './legend.js';
import { CHART_WIDTH } from './line-chart.js';
import { colours, textWidth, wrap } from './style.js';

/** Accuracies as horizontal bars: a cluster for each category, and in it a bar for each series. */
export interface BarChart extends Heading {
  readonly category: string;
  readonly x: string;
  readonly categories: readonly string[];
  readonly series: readonly {
    readonly name: string;
    readonly colour: string;
    /** One for each category. */
    readonly values: readonly (Estimate | undefined)[];
  }[];
}

const [BAR, GAP, LINE, NAME_WIDTH] = [13, 11, 14, 140];

function tableOf({ category, x, categories, series }: BarChart): Figure['table'] {
  const rows = categories.flatMap((name, i) =>
    series.flatMap(({ name: of, values: { [i]: bar } }) =>
      bar ? [[name, of, bar.value, bar.low, bar.high, bar.runs]] : [],
    ),
  );
  const width = rows.some((row) => row[3] !== undefined) ? 6 : 3;
  const header = [category, 'series', x.toLowerCase(), 'low', 'high', 'runs'];
  return [header, ...rows].map((row) => row.slice(0, width));
}

/** Undefined when there is nothing to show. */
export function barChart(given: BarChart): Figure | undefined {
  const series = given.series
    .map((one) => ({
      ...one,
      values: one.values.map((bar) => (Number.isFinite(bar?.value) ? bar : undefined)),
    }))
    .filter(({ values }) => values.some(Boolean));
  const chart = { ...given, series };
  const { categories } = chart;
  if (series.length === 0) return undefined;
  const names = categories.map((name) => wrap(name.replaceAll('_', ' '), NAME_WIDTH, 12));
  const left = PADDING + 8 + (max(names.flat(), (line) => textWidth(line, 12)) ?? 0);
  const x = scaleLinear([0, 1], [left, CHART_WIDTH - 46]);
  const row = GAP + Math.max(BAR * series.length, LINE * max(names, ({ length }) => length)!);
  const bottom = row * categories.length + 4;

  const drawing = draw(CHART_WIDTH, chart, (canvas) => {
    for (const tick of x.ticks(5)) {
      const stroke = tick === 0 ? colours.grey : colours.rule;
      add(canvas, 'line', { x1: x(tick), x2: x(tick), y1: 4, y2: bottom, stroke });
      const centred = { 'font-size': 12, 'text-anchor': 'middle' };
      label(canvas, tick.toFixed(1), x(tick), bottom + 11, centred);
    }
    label(canvas, chart.x, x(0.5), bottom + 30, { 'text-anchor': 'middle' });
    names.forEach((lines, i) => {
      const middle = 4 + (i + 0.5) * row;
      lines.forEach((line, j) => {
        const y = middle + (j - (lines.length - 1) / 2) * LINE;
        label(canvas, line, left - 8, y, { 'font-size': 12, 'text-anchor': 'end' });
      });
      series.forEach(({ colour, values }, j) => {
        if (!values[i]) return;
        const { value, low, high } = values[i];
        const y = middle + (j - (series.length - 1) / 2) * BAR;
        const box = { x: left, y: y - BAR / 2, width: x(value) - left, height: BAR - 1 };
        add(canvas, 'rect', { ...box, fill: colour });
        if (low !== undefined && high !== undefined) {
          const [from, to] = [x(low).toFixed(2), x(high).toFixed(2)];
          const d = `M${from},${y - 4}v7m0,-3.5H${to}m0,-3.5v7`;
          add(canvas, 'path', { d, fill: 'none', stroke: colours.ink });
        }
        label(canvas, value.toFixed(3), x(high ?? value) + 4, y - 0.5, { 'font-size': 11 });
      });
    });
    const entries = series.map(({ name, colour }) => ({ name, style: { colour } }));
    return drawLegend(canvas, entries, bottom + 44, CHART_WIDTH);
  });
  return { ...drawing, table: tableOf(chart) };
}
