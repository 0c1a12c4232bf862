import {
  symbol,
  symbolCircle,
  symbolCross,
  symbolDiamond,
  symbolSquare,
  symbolStar,
  symbolTriangle,
  symbolWye,
} from 'd3';
import { add, label, PADDING, rounded, type Canvas } from './canvas.js';
import { textWidth, wrap, type Style } from './style.js';

const symbols = [
  symbolCircle,
  symbolSquare,
  symbolTriangle,
  symbolDiamond,
  symbolCross,
  symbolStar,
  symbolWye,
];

const [SIZE, LINE, SWATCH] = [12, 18, 32];

export function drawSymbol(canvas: Canvas, style: Style, x: number, y: number, area = 34): void {
  if (style.symbol === undefined) return;
  add(canvas, 'path', {
    d: symbol(symbols[style.symbol % symbols.length], area)()!,
    transform: `translate(${rounded(x)},${rounded(y)})`,
    fill: style.colour,
  });
}

export function drawLine(canvas: Canvas, { colour, dash }: Style, d: string, width = 1.8): void {
  if (dash === undefined) return;
  add(canvas, 'path', {
    d,
    fill: 'none',
    stroke: colour,
    'stroke-width': width,
    'stroke-linejoin': 'round',
    'stroke-dasharray': dash === 'none' ? undefined : dash,
  });
}

/** Entries flow into rows from `top`; a style with no line or symbol is a block. Returns the end. */
export function drawLegend(
  canvas: Canvas,
  entries: readonly { readonly name: string; readonly style: Style }[],
  top: number,
  width: number,
): number {
  let [x, y] = [PADDING, top + LINE / 2];
  for (const { name, style } of new Map(entries.map((entry) => [entry.name, entry])).values()) {
    const needed = SWATCH + textWidth(name, SIZE);
    if (x > PADDING && x + needed > width - PADDING) [x, y] = [PADDING, y + LINE];
    drawLine(canvas, style, `M${rounded(x)},${y}h26`);
    drawSymbol(canvas, style, x + 13, y);
    if (style.dash === undefined && style.symbol === undefined) {
      add(canvas, 'rect', { x: x + 8, y: y - 5, width: 18, height: 10, fill: style.colour });
    }
    wrap(name, width - 2 * PADDING - SWATCH, SIZE).forEach((line, index) => {
      if (index > 0) y += LINE;
      label(canvas, line, x + SWATCH, y, { 'font-size': SIZE });
    });
    x += needed + 12;
  }
  return y + LINE / 2 + PADDING / 2;
}
