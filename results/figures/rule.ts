// A rule's sentence over pictures, with the objects that decide each of its tests marked.
import { groups, polygonHull, range, sort } from 'd3';
import type { Explained } from '../../population/index.js';
import { add, type Canvas, draw, type Figure, label, PADDING } from './canvas.js';
import { drawOutlined, type Mark } from './outlines.js';
import { colours, textWidth, wrap } from './style.js';

const [SIDE, GAP, BETWEEN, WIDTH] = [128, 10, 5, 818];
const ODD = { stroke: colours.vermilion, 'stroke-width': 4 };
const NOTE_SIZE = 11;
/** Between an object and its mark, as a share of the picture's side. */
const MARGIN = 0.03;

/** `odd` is the place of its odd panel, which gets a frame. */
type Shown = Explained & { readonly caption?: string; readonly odd?: number };

/** Some pictures under a heading. */
export interface Shelf {
  readonly name: string;
  readonly pictures: readonly Shown[];
}

/** A line round an outline, clear of it, since one over it would hide a thin object's colour. */
function around(outline: ArrayLike<number>, margin: number): number[] {
  const points = range(0, outline.length, 2).flatMap((at) =>
    range(0, 2 * Math.PI, Math.PI / 4).map((turn): [number, number] => [
      outline[at] + margin * Math.cos(turn),
      outline[at + 1] + margin * Math.sin(turn),
    ]),
  );
  return polygonHull(points)!.flat();
}

function marksOn({ panels, explanation }: Explained, panel: number): Mark[] {
  const { picture, outlines } = panels[panel];
  const uses = explanation.tests.flatMap(({ objects, letter }) =>
    objects.filter((one) => one.panel === panel).map(({ object }) => ({ object, letter })),
  );
  return groups(uses, ({ object }) => object).map(([object, own]) => ({
    outline: around(outlines[object], MARGIN * Math.max(picture.width, picture.height)),
    label: [...new Set(own.map(({ letter }) => letter))].join('') || undefined,
  }));
}

const widthOf = ({ panels }: Explained, side: number): number =>
  panels.length * (side + BETWEEN) - BETWEEN;

/** Returns the height that it used. */
function drawPanels(canvas: Canvas, one: Shown, side: number): number {
  const heights = one.panels.map(({ picture }, at) => {
    const own = add(canvas, 'g', { transform: `translate(${at * (side + BETWEEN)},0)` });
    const size = drawOutlined(own, picture, marksOn(one, at), side);
    add(own, 'rect', {
      ...size,
      fill: 'none',
      ...(at === one.odd ? ODD : { stroke: colours.faint }),
    });
    return size.height;
  });
  return Math.max(...heights);
}

function drawLines(
  canvas: Canvas,
  text: string,
  y: number,
  width: number,
  size: number,
  fill?: string,
): number {
  const lines = wrap(text, width, size);
  lines.forEach((line, i) =>
    label(canvas, line, 0, y + (i + 0.7) * 1.35 * size, { 'font-size': size, fill }),
  );
  return y + lines.length * 1.35 * size;
}

const tableOf = (pictures: readonly Explained[]): Figure['table'] => [
  ['image', 'finding', 'value', 'threshold', 'objects'],
  ...pictures.flatMap(({ image, explanation }) =>
    explanation.tests.map(({ finding, value, threshold, objects }) => [
      ...[image, finding, value ?? undefined, threshold],
      objects.map(({ object }) => object).join(' '),
    ]),
  ),
];

/** Without a heading, it is for a page that has the sentence above it. */
export function ruleFigure(
  shelves: readonly Shelf[],
  heading?: { title: string; note: string },
): Figure {
  const drawing = draw(WIDTH + 2 * PADDING, heading, (canvas) => {
    let y = 4;
    for (const { name, pictures } of shelves) {
      const title = add(canvas, 'g', {
        transform: `translate(${PADDING},0)`,
        'font-weight': 'bold',
      });
      y = drawLines(title, name, y, WIDTH, 14) + 4;
      let [x, bottom] = [0, y];
      for (const picture of pictures) {
        const count = picture.panels.length;
        const side = count === 1 ? SIDE : Math.min(0.73 * SIDE, WIDTH / count - BETWEEN);
        const width = widthOf(picture, side);
        if (x + width > WIDTH) [x, y] = [0, bottom + GAP];
        const own = add(canvas, 'g', { transform: `translate(${PADDING + x},${y})` });
        const height = drawPanels(own, picture, side);
        bottom = Math.max(
          bottom,
          y + drawLines(own, picture.caption ?? '', height + 2, width, NOTE_SIZE, colours.grey),
        );
        x += width + (count === 1 ? GAP : 2.5 * GAP);
      }
      y = bottom + GAP;
    }
    const tests = shelves.flatMap(({ pictures }) =>
      pictures.flatMap((one) => one.explanation.tests),
    );
    const keys = tests.flatMap(({ letter, part }) => (letter ? `${letter}: ${part}` : []));
    const below = add(canvas, 'g', { transform: `translate(${PADDING},0)` });
    for (const key of sort(new Set(keys))) y = drawLines(below, key, y, WIDTH, 12);
    return y + GAP;
  });
  return { ...drawing, table: tableOf(shelves.flatMap(({ pictures }) => pictures)) };
}

/** One picture, large, above what each test found in it. */
export function explanationFigure(one: Explained, title: string, sentence: string): Figure {
  const side = Math.min(3 * SIDE, WIDTH / one.panels.length - BETWEEN);
  const width = Math.max(widthOf(one, side), Math.min(WIDTH, textWidth(title, 16)), 4 * SIDE);
  const { tests } = one.explanation;
  const drawing = draw(width + 2 * PADDING, { title, note: sentence }, (parent) => {
    const canvas = add(parent, 'g', { transform: `translate(${PADDING},4)` });
    let y = drawPanels(canvas, one, side) + GAP;
    tests.forEach(({ finding, detail, letter }) => {
      y = drawLines(canvas, (letter ? `${letter}: ` : '') + finding, y, width, 13);
      y = drawLines(canvas, detail, y, width, NOTE_SIZE, colours.grey) + 6;
    });
    return y + GAP;
  });
  return { ...drawing, table: tableOf([one]) };
}
