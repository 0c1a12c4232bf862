// A grounded graph over an image. The regions are drawn apart, so that arcs can run between them.
import { cross, extent, range, sort } from 'd3';
import type { Grid } from '../../dsl/index.js';
import type { Member, Settings } from '../../population/index.js';
import { trueRows, type Picture } from '../records/picture.js';
import { add, draw, label, rounded, type Canvas, type Figure } from './canvas.js';
import { arcBetween, arcPath, distance, samples, type Arc, type Position } from './geometry.js';
import { drawLegend } from './legend.js';
import { CHART_WIDTH } from './line-chart.js';
import { colours, textWidth } from './style.js';

interface Tiling extends Grid {
  readonly width: number;
  readonly height: number;
  readonly gap: number;
}

const STEP = 6;
const TAB = 15;
const CLEARANCE = 10;
const BENDS = [0, 0.08, 0.16, 0.24, 0.32, 0.42].flatMap((bend) => (bend ? [bend, -bend] : [0]));

/** Where an arc may meet a region, as shares of its width and height. The label has the top left. */
const ANCHORS = cross([0, 0.25, 0.5, 0.75, 1], [0, 0.25, 0.5, 0.75, 1]).filter(
  ([x, y]) => (x % 1 === 0 || y % 1 === 0) && !(y === 0 && x < 0.75),
);

function tilingOf({ grounded: { grid } }: Settings, aspect: number): Tiling {
  const [across, down] = [Math.min(1, aspect), Math.min(1, 1 / aspect)];
  const side = Math.max(56, 288 / Math.max(grid.rows * down, grid.columns * across));
  return { ...grid, width: side * across, height: side * down, gap: side < 96 ? 44 : 58 };
}

const cornerOf = ({ columns, width, height, gap }: Tiling, region: number): Position => [
  (region % columns) * (width + gap),
  Math.floor(region / columns) * (height + gap),
];

/** What it costs to pass a point: much over a region, and a little close to one or on its label. */
function intrusion({ rows, columns, width, height, gap }: Tiling, [x, y]: Position): number {
  const nearest = (at: number, size: number, count: number): number =>
    at -
    (size + gap) * Math.max(0, Math.min(count - 1, Math.round((at - size / 2) / (size + gap))));
  const [u, v] = [nearest(x, width, columns), nearest(y, height, rows)];
  const outside = Math.max(-u, u - width, -v, v - height);
  if (outside < 0) return 60;
  if (v < 0 && v > -TAB - 3 && u > -3 && u < 0.65 * width) return 15;
  return outside < 7 ? 5 : 0;
}

/** The arcs drawn so far, as points along them and at their ends. */
type Drawn = Record<'strokes' | 'dots', Position[]>;

const isNear = (points: readonly Position[], point: Position, within: number): boolean =>
  points.some((other) => distance(other, point) < within);

/** The short arc that keeps clearest of the regions and of the other arcs, above all their ends. */
function routePair(tiling: Tiling, pair: readonly number[], { strokes, dots }: Drawn): Arc {
  const cell = (point: Position): number =>
    Math.round(point[0] / 9) * 1e4 + Math.round(point[1] / 9);
  const taken = new Set(strokes.map(cell));
  const [starts, ends] = pair.map((region) => {
    const [x, y] = cornerOf(tiling, region);
    return ANCHORS.map(([u, v]) => {
      const at: Position = [x + u * tiling.width, y + v * tiling.height];
      const offCentre = u === 0.5 || v === 0.5 ? 0 : 3;
      return { at, cost: offCentre + (isNear(strokes, at, CLEARANCE) ? 120 : 0) };
    });
  });
  const options = cross(starts, ends, (from, to) => {
    const length = distance(from.at, to.at);
    return BENDS.map((bend) => ({
      arc: arcBetween(from.at, to.at, bend * length),
      cost: from.cost + to.cost + length * (1 + Math.abs(bend)),
    }));
  });
  let [best, lowest] = [options[0][0].arc, Infinity];
  for (const option of options.flat().sort((a, b) => a.cost - b.cost)) {
    let { cost } = option;
    if (cost >= lowest) break;
    for (const point of samples(option.arc, STEP)) {
      cost += intrusion(tiling, point) + (taken.has(cell(point)) ? 8 : 0);
      if (isNear(dots, point, CLEARANCE)) cost += 40;
      if (cost >= lowest) break;
    }
    if (cost < lowest) [best, lowest] = [option.arc, cost];
  }
  return best;
}

/** Close pairs go first, since they have the fewest good routes. */
function routePairs(tiling: Tiling, pairs: readonly (readonly [number, number])[]): Arc[] {
  const span = (i: number): number =>
    distance(cornerOf(tiling, pairs[i][0]), cornerOf(tiling, pairs[i][1]));
  const drawn: Drawn = { strokes: [], dots: [] };
  const arcs: Arc[] = [];
  for (const i of sort(range(pairs.length), span)) {
    arcs[i] = routePair(tiling, pairs[i], drawn);
    const [from, , to] = arcs[i];
    drawn.dots.push(from, to);
    drawn.strokes.push(from, to, ...samples(arcs[i], STEP));
  }
  return arcs;
}

function drawArc(canvas: Canvas, arc: Arc, colour: string, dash?: string): void {
  const line = { fill: 'none', stroke: colour, 'stroke-width': 2.4, 'stroke-dasharray': dash };
  add(canvas, 'path', { d: arcPath(arc), ...line });
  for (const [cx, cy] of [arc[0], arc[2]]) {
    add(canvas, 'circle', { cx, cy, r: 4.5, fill: colour, stroke: 'white' });
  }
}

export function regionFigure(
  settings: Settings,
  { pairs = [] }: Member,
  title: string,
  picture?: Picture,
): Figure {
  const tiling = tilingOf(settings, picture?.aspect ?? 1);
  const { width, height } = tiling;
  const corners = range(tiling.rows * tiling.columns).map((region) => cornerOf(tiling, region));
  const arcs = routePairs(tiling, pairs);
  const rows = trueRows(settings);
  const within = { name: 'compared regions', style: { colour: colours.blue, dash: 'none' } };
  const [same, across] = [
    { ...within, name: 'in the same true row' },
    { name: 'in different true rows', style: { colour: colours.vermilion, dash: '6 4' } },
  ];

  const [lastX, lastY] = corners.at(-1)!;
  const points = [
    [0, -TAB],
    [lastX + width, lastY + height],
    ...arcs.flatMap((a) => samples(a, 8)),
  ];
  const [[left, right], [top, bottom]] = [0, 1].map(
    (axis) => extent(points, (point) => point[axis]) as [number, number],
  );
  const total = Math.max(CHART_WIDTH, right - left + 32);
  const note = [
    picture ? 'One image of the data, cut into its regions.' : 'The images are not available.',
    rows && 'Panels are scrambled; each is labelled with its true row.',
  ].join(' ');

  const drawing = draw(total, { title, note }, (parent) => {
    const origin = [(total - left - right) / 2, 10 - top].map(rounded);
    const canvas = add(parent, 'g', { transform: `translate(${origin})` });
    corners.forEach(([x, y], region) => {
      const box = { x, y, width, height };
      if (picture) {
        const png = Buffer.from(picture.tiles[region]).toString('base64');
        add(canvas, 'image', { ...box, href: `data:image/png;base64,${png}` });
      }
      const isUsed = pairs.some((pair) => pair.includes(region));
      const stroke = isUsed ? colours.ink : colours.faint;
      add(canvas, 'rect', { ...box, fill: picture ? 'none' : colours.wash, stroke });
    });
    pairs.forEach(([a, b], i) => {
      const { colour, dash } = (rows && rows[a] !== rows[b] ? across : within).style;
      drawArc(canvas, arcs[i], colour, dash === 'none' ? undefined : dash);
    });
    corners.forEach(([x, y], region) => {
      const text = `r${region}${rows ? `, row ${rows[region] + 1}` : ''}`;
      const tab = { x, y: y - TAB, width: textWidth(text, 12), height: TAB - 2 };
      add(canvas, 'rect', { ...tab, fill: 'white', opacity: 0.8 });
      label(canvas, text, x, y - TAB / 2 - 1, { 'font-size': 12 });
    });
    return drawLegend(parent, rows ? [same, across] : [within], bottom - top + 26, total);
  });
  const header = ['region', 'other region', ...(rows ? ['true row', 'other true row'] : [])];
  const body = pairs.map((pair) => [...pair, ...(rows ? pair.map((r) => rows[r] + 1) : [])]);
  return { ...drawing, table: [header, ...body] };
}
