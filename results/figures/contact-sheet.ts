import { regionBoxes } from '../../population/index.js';
import type { Grid } from '../../dsl/index.js';
import { encodeColourPng, type ColourPicture } from '../../raven/index.js';
import { add, draw, label, PADDING, type Canvas, type Figure } from './canvas.js';
import { colours, textWidth } from './style.js';

const [SIDE, GAP, ACROSS] = [128, 10, 6];
const CAPTION_SIZE = 10;

/** Some images of one class. */
export interface Strip {
  readonly name: string;
  readonly images: readonly { readonly id: string; readonly picture: ColourPicture }[];
}

/** The end of a path tells the most. */
function shortened(text: string, width: number, size: number): string {
  const letters = [...text];
  while (textWidth(letters.join(''), size) > width) letters.splice(0, 2, '…');
  return letters.join('');
}

/** Returns the height that it used. */
function drawImage(canvas: Canvas, { id, picture }: Strip['images'][number], grid: Grid): number {
  const scale = SIDE / Math.max(picture.width, picture.height);
  const [width, height] = [scale * picture.width, scale * picture.height];
  const href = `data:image/png;base64,${Buffer.from(encodeColourPng(picture)).toString('base64')}`;
  add(canvas, 'image', { width, height, href });
  // A light line inside a dark one shows on any picture.
  for (const [stroke, thickness] of [
    [colours.ink, 1.8],
    ['#ffe14d', 0.8],
  ] as const) {
    for (const box of regionBoxes(grid, picture.height, picture.width)) {
      add(canvas, 'rect', {
        ...{
          x: scale * box.left,
          y: scale * box.top,
          width: scale * box.width,
          height: scale * box.height,
        },
        ...{ fill: 'none', stroke, 'stroke-width': thickness },
      });
    }
  }
  const caption = { 'font-size': CAPTION_SIZE, fill: colours.grey };
  label(canvas, shortened(id, SIDE, CAPTION_SIZE), 0, height + 10, caption);
  return height + 20;
}

export function contactSheetFigure(strips: readonly Strip[], grid: Grid, classes: number): Figure {
  const width = ACROSS * (SIDE + GAP) - GAP;
  const note =
    `Training images as the network gets them, under its grid of ${grid.rows}x${grid.columns} regions.` +
    (classes > strips.length ? ` These are the first ${strips.length} of ${classes} classes.` : '');
  const drawing = draw(width + 2 * PADDING, { title: 'What was read', note }, (canvas) => {
    let y = 4;
    for (const { name, images } of strips) {
      const title = images.length > 0 ? name : `${name} (no training image)`;
      label(canvas, shortened(title, width, 14), PADDING, y + 8, { 'font-weight': 'bold' });
      const heights = images.map((image, at) => {
        const transform = `translate(${PADDING + at * (SIDE + GAP)},${y + 20})`;
        return drawImage(add(canvas, 'g', { transform }), image, grid);
      });
      y += 24 + Math.ceil(Math.max(0, ...heights));
    }
    return y + 4;
  });
  const rows = strips.flatMap(({ name, images }) => images.map(({ id }) => [name, id]));
  return { ...drawing, table: [['class', 'image'], ...rows] };
}
