import { max, range } from 'd3';
import { add, draw, label, PADDING, rounded, type Drawing, type Heading } from './canvas.js';
import { CHART_WIDTH } from './line-chart.js';
import { colours, textWidth } from './style.js';

export interface Entry {
  /** From 0 for white to 1 for the full colour. */
  readonly shade: number;
  readonly text?: string;
}

/** A table of shaded cells. */
export interface Matrix extends Heading {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly entry: (row: number, column: number) => Entry;
  /** Narrow columns, with their names on end. */
  readonly narrow?: boolean;
}

const [ROW, NARROW, WIDE, SIZE, LONGEST] = [22, 24, 58, 12, 48];

const clipped = (name: string): string =>
  [...name].length > LONGEST ? `${[...name].slice(0, LONGEST - 1).join('')}…` : name;

export function matrixDrawing(matrix: Matrix): Drawing {
  const [rows, columns] = [matrix.rows.map(clipped), matrix.columns.map(clipped)];
  const room = (names: readonly string[]): number =>
    10 + max(names, (name) => textWidth(name, SIZE))!;
  const [left, top] = [PADDING + room(rows), matrix.narrow ? PADDING + room(columns) : ROW];
  const step = matrix.narrow ? NARROW : WIDE;
  return draw(Math.max(CHART_WIDTH, left + step * columns.length + PADDING), matrix, (canvas) => {
    columns.forEach((name, j) => {
      const x = left + (j + 0.5) * step;
      if (!matrix.narrow)
        return label(canvas, name, x, top / 2, { 'font-size': SIZE, 'text-anchor': 'middle' });
      const turned = add(canvas, 'g', {
        transform: `translate(${rounded(x)},${rounded(top - 6)}) rotate(-90)`,
      });
      label(turned, name, 0, 0, { 'font-size': SIZE });
    });
    rows.forEach((name, i) => {
      const y = top + i * ROW;
      label(canvas, name, left - 8, y + ROW / 2, { 'font-size': SIZE, 'text-anchor': 'end' });
      for (const j of range(columns.length)) {
        const [{ shade, text }, x] = [matrix.entry(i, j), left + j * step];
        const paint = { fill: colours.blue, 'fill-opacity': shade, stroke: colours.rule };
        add(canvas, 'rect', { x, y, width: step, height: ROW, ...paint });
        const ink = {
          'font-size': SIZE,
          'text-anchor': 'middle',
          fill: shade > 0.7 ? 'white' : undefined,
        };
        if (text) label(canvas, text, x + step / 2, y + ROW / 2, ink);
      }
    });
    return top + rows.length * ROW + PADDING;
  });
}
