// An invention of the grid language at work on a small grid.
import { range } from 'd3';
import type { Example } from '../../dsl/index.js';
import { add, draw, label, PADDING, type Canvas, type Drawing } from './canvas.js';
import { relationsFigure } from './relations.js';
import { colours, nthStyle } from './style.js';

const [SIDE, LEAST_CELL, BETWEEN] = [132, 14, 44];

interface Mark {
  readonly region: number;
  readonly fill: string;
  readonly letter?: string;
}

export function exampleFigure(example: Example): Drawing {
  const { rows, columns } = example.grid;
  if (example.kind === 'groups') return relationsFigure(example.relations, example.grid);
  const cell = Math.max(LEAST_CELL, Math.floor(SIDE / Math.max(rows, columns)));
  const [width, height] = [columns * cell, rows * cell];
  const corner = (region: number): { x: number; y: number } => ({
    x: (region % columns) * cell,
    y: Math.floor(region / columns) * cell,
  });
  function panel(parent: Canvas, left: number, marks: readonly Mark[]): Canvas {
    const canvas = add(parent, 'g', { transform: `translate(${left},${PADDING})` });
    for (const region of range(rows * columns)) {
      const { x, y } = corner(region);
      const { fill = 'white', letter } = marks.find((mark) => mark.region === region) ?? {};
      add(canvas, 'rect', { x, y, width: cell, height: cell, fill, stroke: colours.rule });
      const centred = { fill: 'white', 'font-weight': 'bold', 'text-anchor': 'middle' };
      if (letter) label(canvas, letter, x + cell / 2, y + cell / 2, centred);
    }
    return canvas;
  }
  if (example.kind === 'picks') {
    return draw(width + 2 * PADDING, undefined, (parent) => {
      const marks = example.picked.map((region) => ({ region, fill: colours.sky }));
      const { x, y } = corner(example.from);
      const ring = { cx: x + cell / 2, cy: y + cell / 2, r: cell / 4, fill: 'none' };
      add(panel(parent, PADDING, marks), 'circle', {
        ...ring,
        stroke: colours.ink,
        'stroke-width': 2,
      });
      return height + 2 * PADDING;
    });
  }
  return draw(2 * (width + PADDING) + BETWEEN, undefined, (parent) => {
    [example.from, example.to].forEach((regions, side) => {
      const marks = regions.map((region, i) => ({
        region,
        fill: nthStyle(i).colour,
        letter: 'abc'[i],
      }));
      panel(parent, PADDING + side * (width + BETWEEN), marks);
    });
    const d = `M${PADDING + width + 10},${PADDING + height / 2}h${BETWEEN - 20}m-6,-5l6,5l-6,5`;
    add(parent, 'path', { d, fill: 'none', stroke: colours.ink, 'stroke-width': 1.5 });
    return height + 2 * PADDING;
  });
}
