// A program's relations at a glance: a small grid for each, on which a line joins each group.
import { range } from 'd3';
import type { Grid, Relation } from '../../dsl/index.js';
import { groupCount, partsApart } from '../words/relations.js';
import { add, draw, label, PADDING, rounded, type Figure, type Heading } from './canvas.js';
import type { Position } from './geometry.js';
import { linkPath, relationTable } from './links.js';
import { colours, nthStyle, textWidth } from './style.js';

const [SIDE, LEAST_CELL, CAPTION, BEND] = [132, 14, 22, 0.13];
const PER_ROW = 4;
const HEADING_WIDTH = 320;

/** Each grid is a few paths, since a report draws one for every relation of every member. */
export function relationsFigure(
  relations: readonly Relation[],
  { rows, columns }: Grid,
  heading?: Heading,
): Figure {
  const cell = Math.max(LEAST_CELL, Math.floor(SIDE / Math.max(rows, columns)));
  const [width, height] = [columns * cell, rows * cell];
  const captions = relations.map(groupCount);
  const step = Math.max(width, ...captions.map((text) => textWidth(text))) + 2 * PADDING;
  const rise = height + CAPTION + 2 * PADDING;
  const across = Math.max(1, Math.min(PER_ROW, relations.length));
  const total = Math.max(across * step, heading ? HEADING_WIDTH : 0);
  const centre = (region: number): Position => [
    ((region % columns) + 0.5) * cell,
    (Math.floor(region / columns) + 0.5) * cell,
  ];
  const ruling = [
    ...range(rows + 1).map((row) => `M0,${row * cell}h${width}`),
    ...range(columns + 1).map((column) => `M${column * cell},0v${height}`),
  ].join('');
  const radius = rounded(Math.min(5, cell / 7));
  const dot = ([x, y]: Position): string =>
    `M${rounded(x - radius)},${y}` +
    [1, -1].map((way) => `a${radius},${radius} 0 0 0 ${2 * way * radius},0`).join('');

  const drawing = draw(total, heading, (parent) => {
    relations.forEach((relation, i) => {
      const x = (total - across * step) / 2 + (i % across) * step + (step - width) / 2;
      const y = PADDING + Math.floor(i / across) * rise;
      const panel = add(parent, 'g', { transform: `translate(${rounded(x)},${y})` });
      const { colour } = nthStyle(i);
      const line = { fill: 'none', stroke: colour, 'stroke-width': 1.5 };
      add(panel, 'path', { d: ruling, fill: 'none', stroke: colours.rule });
      // Overlapping groups would merge into a mesh, so some that lie apart stand out from the rest.
      const [front, ...others] = partsApart(relation).map((part) => part.map((at) => relation[at]));
      const links = (groups: Relation): string => linkPath(groups, columns, centre, BEND);
      if (others.length > 0) add(panel, 'path', { d: links(others.flat()), ...line, opacity: 0.2 });
      add(panel, 'path', { d: links(front), ...line });
      const dots = front.flat().map((region) => dot(centre(region)));
      add(panel, 'path', { d: dots.join(''), fill: colour });
      label(panel, captions[i], width / 2, height + CAPTION / 2 + 2, { 'text-anchor': 'middle' });
    });
    return Math.ceil(relations.length / across) * rise;
  });
  return { ...drawing, table: relationTable(relations) };
}
