// A rule's sentence over pictures, with the objects that decide each of its tests marked.
import { groups } from 'd3';
import { groupLetter } from '../../dsl/index.js';
import type { Explained, Explanation } from '../../population/index.js';
import { add, type Canvas, draw, type Figure, label, PADDING } from './canvas.js';
import { drawOutlined, type Mark } from './outlines.js';
import { colours, textWidth, wrap } from './style.js';

const [SIDE, GAP, WIDTH] = [128, 10, 818];
const NOTE_SIZE = 11;

/** Some pictures under a heading. */
export interface Shelf {
  readonly name: string;
  readonly pictures: readonly (Explained & { readonly caption?: string })[];
}

/** An object has the letter of each test that it decides, if there are several tests. */
function marksOn(
  { tests }: Explanation,
  outlines: readonly ArrayLike<number>[],
  panel: number,
): Mark[] {
  const uses = tests.flatMap(({ objects }, test) =>
    objects.filter((one) => one.panel === panel).map(({ object }) => ({ object, test })),
  );
  return groups(uses, ({ object }) => object).map(([object, own]) => ({
    outline: outlines[object],
    label: tests.length > 1 ? own.map(({ test }) => groupLetter(test)).join('') : undefined,
    hasHalo: true,
  }));
}

const widthOf = ({ panels }: Explained, side: number): number => panels.length * (side + 2) - 2;

/** Returns the height that it used. */
function drawPanels(canvas: Canvas, { panels, explanation }: Explained, side: number): number {
  const heights = panels.map(({ picture, outlines }, at) => {
    const own = add(canvas, 'g', { transform: `translate(${at * (side + 2)},0)` });
    const size = drawOutlined(own, picture, marksOn(explanation, outlines, at), side);
    add(own, 'rect', { ...size, fill: 'none', stroke: colours.faint });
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
        const side = count === 1 ? SIDE : Math.min(SIDE * 0.75, WIDTH / count - 2);
        const width = widthOf(picture, side);
        if (x + width > WIDTH) [x, y] = [0, bottom + GAP];
        const own = add(canvas, 'g', { transform: `translate(${PADDING + x},${y})` });
        const height = drawPanels(own, picture, side);
        bottom = Math.max(
          bottom,
          y + drawLines(own, picture.caption ?? '', height + 2, width, NOTE_SIZE, colours.grey),
        );
        x += width + (count === 1 ? GAP : 3 * GAP);
      }
      y = bottom + GAP;
    }
    return y;
  });
  return { ...drawing, table: tableOf(shelves.flatMap(({ pictures }) => pictures)) };
}

/** One picture, large, above what each test found in it. */
export function explanationFigure(one: Explained, title: string, sentence: string): Figure {
  const side = Math.min(3 * SIDE, WIDTH / one.panels.length - 2);
  const width = Math.max(widthOf(one, side), Math.min(WIDTH, textWidth(title, 16)), 4 * SIDE);
  const { tests } = one.explanation;
  const drawing = draw(width + 2 * PADDING, { title, note: sentence }, (parent) => {
    const canvas = add(parent, 'g', { transform: `translate(${PADDING},4)` });
    let y = drawPanels(canvas, one, side) + GAP;
    tests.forEach(({ finding, detail }, at) => {
      y = drawLines(
        canvas,
        (tests.length > 1 ? `${groupLetter(at)}: ` : '') + finding,
        y,
        width,
        13,
      );
      y = drawLines(canvas, detail, y, width, NOTE_SIZE, colours.grey) + 6;
    });
    return y + GAP;
  });
  return { ...drawing, table: tableOf([one]) };
}
