import type { ColourPicture } from '../../raven/index.js';
import { add, draw, label, PADDING, type Canvas, type Figure } from './canvas.js';
import { drawOutlined, type Mark } from './outlines.js';
import { colours, textWidth } from './style.js';

const [SIDE, GAP, ACROSS] = [128, 10, 6];
const CAPTION_SIZE = 10;

/** Some images of one class. */
export interface Strip {
  readonly name: string;
  readonly images: readonly {
    readonly id: string;
    readonly picture: ColourPicture;
    readonly marks: readonly Mark[];
  }[];
}

/** The end of a path tells the most. */
function shortened(text: string, width: number, size: number): string {
  const letters = [...text];
  while (textWidth(letters.join(''), size) > width) letters.splice(0, 2, '…');
  return letters.join('');
}

/** Returns the height that it used. */
function drawImage(
  canvas: Canvas,
  { id, picture, marks }: Strip['images'][number],
  side: number,
): number {
  const { height } = drawOutlined(canvas, picture, marks, side);
  const caption = { 'font-size': CAPTION_SIZE, fill: colours.grey };
  label(canvas, shortened(id, side, CAPTION_SIZE), 0, height + 10, caption);
  return height + 20;
}

/** `marked` says what is drawn over the images. */
export function contactSheetFigure(
  strips: readonly Strip[],
  marked: string,
  classes: number,
): Figure {
  const width = ACROSS * (SIDE + GAP) - GAP;
  const note =
    `Training images as the network gets them, ${marked}.` +
    (classes > strips.length ? ` These are the first ${strips.length} of ${classes} classes.` : '');
  const drawing = draw(width + 2 * PADDING, { title: 'What was read', note }, (canvas) => {
    let y = 4;
    for (const { name, images } of strips) {
      const title = images.length > 0 ? name : `${name} (no training image)`;
      label(canvas, shortened(title, width, 14), PADDING, y + 8, { 'font-weight': 'bold' });
      // A row of panels is drawn larger, with fewer of them to a line.
      const { width: own = 1, height = 1 } = images.at(0)?.picture ?? {};
      const span = Math.max(1, Math.min(ACROSS / 2, Math.floor(own / height)));
      y += 20;
      for (let first = 0; first < images.length; first += ACROSS / span) {
        const heights = images.slice(first, first + ACROSS / span).map((image, at) => {
          const transform = `translate(${PADDING + at * span * (SIDE + GAP)},${y})`;
          return drawImage(add(canvas, 'g', { transform }), image, span * (SIDE + GAP) - GAP);
        });
        y += Math.ceil(Math.max(...heights));
      }
      y += 4;
    }
    return y + 4;
  });
  const rows = strips.flatMap(({ name, images }) => images.map(({ id }) => [name, id]));
  return { ...drawing, table: [['class', 'image'], ...rows] };
}
