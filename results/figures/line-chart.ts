import { area, extent, line, scaleLinear, scaleLog, sort, type ScaleContinuousNumeric } from 'd3';
import type { Estimate } from '../records/groups.js';
import { add, draw, label, type Canvas, type Figure, type Heading } from './canvas.js';
import { drawLegend, drawLine, drawSymbol } from './legend.js';
import { colours, type Style } from './style.js';

export interface Point extends Estimate {
  readonly x: number;
}

export interface Series {
  readonly name: string;
  readonly style: Style;
  readonly points: readonly Point[];
  /** Its entry in the legend, which several series may share. The default is its name. */
  readonly legend?: string;
  /** Drawn thin and small, as the background to other series. */
  readonly minor?: boolean;
}

/** A horizontal line to compare the series with. */
export interface Level extends Estimate {
  readonly name: string;
  readonly style: Style;
}

export interface LineChart extends Heading {
  readonly x: string;
  readonly y: string;
  readonly logX?: boolean;
  readonly logY?: boolean;
  /** For scores of any sign on both axes, in place of counts against accuracies. */
  readonly scatter?: boolean;
  /** Values that the vertical axis must include, so that several charts can share it. */
  readonly include?: readonly number[];
  /** Shades everything to the right of an x. */
  readonly shade?: { readonly from: number; readonly name: string };
  readonly series: readonly Series[];
  readonly levels?: readonly Level[];
}

type Scale = ScaleContinuousNumeric<number, number>;

export const CHART_WIDTH = 480;
const frame = { left: 60, right: CHART_WIDTH - 16, top: 8, bottom: 238 };

/** Round bounds around the values, a little apart even when those are all equal. */
function scatterScale(values: readonly number[], range: readonly number[]): Scale {
  const [least = 0, most = 0] = extent(values);
  const margin = 0.03 * (most - least) || 0.01;
  return scaleLinear([least - margin, most + margin], range).nice(6);
}

function xAxis({ series, logX, scatter }: LineChart): { x: Scale; ticks: number[] } {
  const values = sort(new Set(series.flatMap(({ points }) => points.map(({ x }) => x))));
  if (scatter) {
    const x = scatterScale(values, [frame.left + 14, frame.right - 14]);
    return { x, ticks: x.ticks(5) };
  }
  const x = (logX ? scaleLog() : scaleLinear())
    .domain([values[0], values.at(-1)!])
    .range([frame.left + 14, frame.right - 14]);
  if (!logX) {
    const round = x.ticks(values.length <= 12 ? 12 : 8).filter(Number.isInteger);
    return { x, ticks: x(round[0]) - x(values[0]) > 24 ? [values[0], ...round] : round };
  }
  const ticks: number[] = [];
  for (const value of values) if (!(x(value) - x(ticks.at(-1)!) < 40)) ticks.push(value);
  return { x, ticks };
}

function yScale({ series, levels = [], include = [], logY, scatter }: LineChart): Scale {
  const values = [...series.flatMap(({ points }) => points), ...levels].flatMap(
    ({ value, low, high }) => [low ?? value, high ?? value],
  );
  if (scatter) return scatterScale(values, [frame.bottom, frame.top]);
  const [least = 0, most = 1] = extent([...values, ...include]);
  if (logY) return scaleLog([least, most], [frame.bottom, frame.top]).nice();
  const margin = Math.max(0.01, 0.02 * (most - least));
  return scaleLinear()
    .domain([Math.max(0, least - margin), most <= 1 ? Math.min(1, most + margin) : most + margin])
    .nice(6)
    .range([frame.bottom, frame.top]);
}

function drawAxes(canvas: Canvas, chart: LineChart, x: Scale, ticks: number[], y: Scale): void {
  const { left, right, top, bottom } = frame;
  const small = { 'font-size': 12, 'text-anchor': 'middle' };
  const format = y.tickFormat(6, chart.logY ? '~g' : undefined);
  for (const tick of y.ticks(6).filter(format)) {
    add(canvas, 'line', { x1: left, x2: right, y1: y(tick), y2: y(tick), stroke: colours.rule });
    label(canvas, format(tick), left - 7, y(tick), { ...small, 'text-anchor': 'end' });
  }
  const stroke = colours.grey;
  const name = chart.scatter ? x.tickFormat(5) : String;
  for (const tick of ticks) {
    add(canvas, 'line', { x1: x(tick), x2: x(tick), y1: bottom, y2: bottom + 4, stroke });
    label(canvas, name(tick), x(tick), bottom + 14, small);
  }
  add(canvas, 'path', { d: `M${left},${top}V${bottom}H${right}`, fill: 'none', stroke });
  label(canvas, chart.x, (left + right) / 2, bottom + 33, { 'text-anchor': 'middle' });
  const turned = add(canvas, 'g', { transform: `translate(15,${(top + bottom) / 2}) rotate(-90)` });
  label(turned, chart.y, 0, 0, { 'text-anchor': 'middle' });
}

function drawBand(canvas: Canvas, { points, style }: Series, x: Scale, y: Scale): void {
  const known = points.filter(({ low }) => low !== undefined);
  if (known.length === 0) return;
  const band = area<Point>(
    (point) => x(point.x),
    ({ low }) => y(low!),
    ({ high }) => y(high!),
  );
  // The outline is what shows an interval at a single x.
  const outline = known.length === 1 ? { stroke: style.colour, 'stroke-width': 8 } : {};
  add(canvas, 'path', { d: band(known)!, fill: style.colour, opacity: 0.16, ...outline });
}

function tableOf({ x, y, series, levels = [] }: LineChart): Figure['table'] {
  const rows = [
    ...series.flatMap(({ name, points }) => points.map((point) => ({ name, ...point }))),
    ...levels.map((level) => ({ x: undefined, ...level })),
  ];
  const width = rows.some(({ low }) => low !== undefined) ? 6 : 3;
  return [
    ['series', x.toLowerCase(), y.toLowerCase(), 'low', 'high', 'runs'],
    ...rows.map((row) => [row.name, row.x, row.value, row.low, row.high, row.runs]),
  ].map((row) => row.slice(0, width));
}

/** Undefined when there is nothing to show. */
export function lineChart(given: LineChart): Figure | undefined {
  // A split with no examples has no accuracy.
  const isKnown = ({ value }: { value: number }): boolean => Number.isFinite(value);
  const chart = {
    ...given,
    series: given.series.map((one) => ({ ...one, points: one.points.filter(isKnown) })),
    levels: given.levels?.filter(isKnown),
  };
  const series = chart.series.filter(({ points }) => points.length > 0);
  if (series.length === 0) return undefined;
  const { levels = [], shade } = chart;
  const [{ x, ticks }, y] = [xAxis(chart), yScale(chart)];
  const { left, right, top, bottom } = frame;
  const path = line<Point>(
    (point) => x(point.x),
    ({ value }) => y(value),
  ).digits(2);

  const drawing = draw(CHART_WIDTH, chart, (canvas) => {
    if (shade) {
      const from = x(shade.from);
      const box = { x: from, y: top, width: right - from, height: bottom - top };
      add(canvas, 'rect', { ...box, fill: colours.ink, opacity: 0.06 });
    }
    drawAxes(canvas, chart, x, ticks, y);
    for (const one of series) drawBand(canvas, one, x, y);
    for (const { style, value } of levels) {
      drawLine(canvas, style, `M${left},${y(value).toFixed(2)}H${right}`, 1.3);
    }
    // The first series matters most, so it goes on top.
    for (const { style, points, minor } of series.toReversed()) {
      drawLine(canvas, style, path(points)!, minor ? 1 : 2);
      for (const point of points) {
        drawSymbol(canvas, style, x(point.x), y(point.value), minor ? 18 : 34);
      }
    }
    const shaded = shade ? [{ name: shade.name, style: { colour: colours.rule } }] : [];
    const entries = series.map(({ name, legend = name, style }) => ({ name: legend, style }));
    return drawLegend(canvas, [...entries, ...levels, ...shaded], bottom + 48, CHART_WIDTH);
  });
  return { ...drawing, table: tableOf(chart) };
}
