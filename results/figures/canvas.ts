// Loading d3-node is slow, so the rest of `results` imports the drawing code only when it draws.
import type { Selection } from 'd3';
import { D3Node } from 'd3-node';
import { colours, FONT_FAMILY, FONT_SIZE, wrap } from './style.js';

export type Canvas = Selection<SVGElement, unknown, null, undefined>;
export type Attributes = Readonly<Record<string, string | number | undefined>>;
export type Cell = string | number | undefined;

export interface Drawing {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

export interface Figure extends Drawing {
  /** The numbers behind the drawing; the first row is the header. */
  readonly table: readonly (readonly Cell[])[];
}

export interface Heading {
  readonly title: string;
  readonly note?: string;
}

export const PADDING = 12;

export const rounded = (value: number): number => Math.round(value * 100) / 100;

export function add(parent: Canvas, tag: string, attributes: Attributes = {}): Canvas {
  const element = parent.append<SVGElement>(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.attr(name, typeof value === 'number' ? rounded(value) : value);
  }
  return element;
}

/** The page is serialised as HTML, which lets through what XML forbids. */
const xmlSafe = (text: string): string => text.replace(/[\p{Cc}\u00a0\ufffe\uffff]/gu, ' ');

/** Text centred on `y`, by an offset, because converters disagree about `dominant-baseline`. */
export function label(
  parent: Canvas,
  text: string,
  x: number,
  y: number,
  attributes: Attributes = {},
): void {
  const size = Number(attributes['font-size'] ?? FONT_SIZE);
  add(parent, 'text', { x, y: y + 0.35 * size, ...attributes }).text(xmlSafe(text));
}

function drawHeading(svg: Canvas, { title, note = '' }: Heading, width: number): number {
  let y = PADDING;
  const lines = (text: string, size: number, attributes: Attributes): void => {
    for (const line of wrap(text, width - 2 * PADDING, size + 0.5)) {
      label(svg, line, PADDING, y + 0.6 * size, { 'font-size': size, ...attributes });
      y += 1.35 * size;
    }
  };
  lines(title, 15, { 'font-weight': 'bold' });
  lines(note, 12, { fill: colours.grey });
  return y + 4;
}

const page = new D3Node();

/** A drawing under its heading. `paint` has its own origin, and returns the height that it used. */
export function draw(
  width: number,
  heading: Heading | undefined,
  paint: (canvas: Canvas) => number,
): Drawing {
  width = Math.ceil(width);
  const svg = page.createSVG(width, 1);
  try {
    svg.attr('font-family', FONT_FAMILY).attr('font-size', FONT_SIZE).attr('fill', colours.ink);
    if (heading) add(svg.attr('role', 'img'), 'title').text(xmlSafe(heading.title));
    const background = add(svg, 'rect', { width, fill: 'white' });
    const top = heading ? drawHeading(svg, heading, width) : 0;
    const body = add(svg, 'g', { transform: `translate(0,${rounded(top)})` });
    const height = Math.ceil(top + paint(body));
    background.attr('height', height);
    svg.attr('height', height).attr('viewBox', `0 0 ${width} ${height}`);
    return { svg: page.svgString(), width, height };
  } finally {
    svg.remove();
  }
}
