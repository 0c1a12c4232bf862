import { extent } from 'd3';
import type { GraphData } from '../../dsl/index.js';
import { add, draw, label, rounded, type Figure, type Heading } from './canvas.js';
import { arcPath, samples } from './geometry.js';
import { LABEL, layOutGraph, NODE_RADIUS } from './graph-layout.js';
import { colours } from './style.js';

export interface GraphOptions {
  readonly heading?: Heading;
  /** Each node's region. */
  readonly regions?: ReadonlyMap<number, number>;
  /** Nodes and edges with this id or a higher one are marked as new. */
  readonly newFrom?: number;
  /** The node to ring. */
  readonly cursor?: number;
}

const MARGIN = LABEL.width / 2 + 6;
const HEADING_WIDTH = 320;

export function graphFigure(graph: GraphData, options: GraphOptions = {}): Figure {
  const { heading, regions, newFrom = Infinity, cursor } = options;
  const { nodes, arcs, labels } = layOutGraph(graph);
  const points = [...nodes, ...arcs.flatMap((arc) => samples(arc, 8))];
  const [[left, right], [top, bottom]] = [0, 1].map(
    (axis) => extent(points, (point) => point[axis]) as [number, number],
  );
  const width = Math.max(right - left + 2 * MARGIN, heading ? HEADING_WIDTH : 0);
  const centred = { 'text-anchor': 'middle' };

  const drawing = draw(width, heading, (parent) => {
    const origin = [(width - left - right) / 2, MARGIN - top].map(rounded);
    const canvas = add(parent, 'g', { transform: `translate(${origin})`, ...centred });
    graph.edges.forEach(({ id }, i) => {
      const [stroke, weight] = id >= newFrom ? [colours.vermilion, 2.6] : [colours.grey, 1.4];
      add(canvas, 'path', { d: arcPath(arcs[i]), fill: 'none', stroke, 'stroke-width': weight });
    });
    graph.edges.forEach(({ id, port }, i) => {
      const [x, y] = labels[i];
      const corner = { x: x - LABEL.width / 2, y: y - LABEL.height / 2 };
      add(canvas, 'rect', { ...corner, ...LABEL, rx: 7, fill: colours.wash });
      label(canvas, `${id}:p${port}`, x, y, { 'font-size': 11 });
    });
    graph.nodes.forEach((id, i) => {
      const [cx, cy] = nodes[i];
      const [fill, stroke] =
        id >= newFrom ? ['#fbe3d2', colours.vermilion] : ['#dcedf8', colours.blue];
      add(canvas, 'circle', { cx, cy, r: NODE_RADIUS, fill, stroke, 'stroke-width': 1.5 });
      if (id === cursor) {
        add(canvas, 'circle', { cx, cy, r: NODE_RADIUS + 4, fill: 'none', stroke: colours.ink });
      }
      const region = regions?.get(id);
      const idY = region === undefined ? cy : cy - 4.5;
      label(canvas, String(id), cx, idY, { 'font-size': 12, 'font-weight': 'bold' });
      if (region !== undefined) label(canvas, `r${region}`, cx, cy + 6.5, { 'font-size': 10 });
    });
    return bottom - top + 2 * MARGIN;
  });
  const rows = graph.edges.map(({ id, source, target, port }) => [id, source, target, port]);
  return { ...drawing, table: [['edge', 'source', 'target', 'port'], ...rows] };
}
