// A few training images of each class, as the network gets them, with its grid or their objects drawn over them.
import { extname } from 'node:path';
import {
  familyOf,
  gridOf,
  regionBoxes,
  type Settings,
  type Setup,
  splitsOf,
  taskOf,
} from '../../population/index.js';
import {
  boxCorners,
  classesOf,
  type ColourPicture,
  type LabelledPicture,
} from '../../raven/index.js';
import type { Strip } from '../figures/contact-sheet.js';
import type { Mark } from '../figures/outlines.js';
import { objectsOn, onGrid } from '../records/picture.js';
import { writeOutput } from './files.js';
import { encodeFigure, type FigureFormat } from './formats.js';

const formats: readonly FigureFormat[] = ['png', 'svg', 'pdf'];
const [MAX_CLASSES, PER_CLASS] = [20, 6];

export function sheetFormat(path: string): FigureFormat {
  const format = formats.find((name) => `.${name}` === extname(path).toLowerCase());
  if (format) return format;
  throw new Error(`${path} names no format for the contact sheet. End it in .png, .svg or .pdf.`);
}

function marksOn(
  example: LabelledPicture,
  { width, height }: ColourPicture,
  settings: Settings,
): Mark[] {
  if (familyOf(settings).hasRule)
    return objectsOn(example, settings).flatMap((panel) =>
      panel.map((outline, at) => ({ outline, label: String(at + 1) })),
    );
  return regionBoxes(gridOf(settings), height, width).map((box) => ({
    outline: boxCorners([box.left, box.top, box.width, box.height]),
  }));
}

/** `labels` has a row for each training image, so that only the images to show need be read again. */
function stripsOf(setup: Setup, labels: Uint8Array): { strips: Strip[]; classes: number } {
  const pictures = splitsOf(setup);
  const { items, read, outputs, counts, imagesPerItem } = pictures;
  const { hasCandidates } = taskOf(pictures);
  const rows = Array.from({ length: counts.train }, (_, row) => row);
  const imageAt = (row: number): Strip['images'][number] => {
    const example = read(items.train[Math.floor(row / imagesPerItem)])[row % imagesPerItem];
    const picture = onGrid(example, setup.settings);
    return { id: example.id, picture, marks: marksOn(example, picture, setup.settings) };
  };
  const classes = hasCandidates
    ? [{ name: 'puzzles, with their answers', has: () => true }]
    : classesOf(pictures);
  const strips = classes.slice(0, MAX_CLASSES).map(({ name, has }) => {
    const own = rows.filter((row) => has(labels.subarray(row * outputs.length)));
    return { name, images: own.slice(0, PER_CLASS).map(imageAt) };
  });
  return { strips, classes: classes.length };
}

export async function writeContactSheet(
  path: string,
  setup: Setup,
  labels: Uint8Array,
): Promise<void> {
  if (setup.source.dimensions)
    throw new Error('Embeddings have no pictures to draw. Leave out --sheet.');
  const { contactSheetFigure } = await import('../figures/contact-sheet.js');
  const { strips, classes } = stripsOf(setup, labels);
  const { rows, columns } = gridOf(setup.settings);
  const marked = familyOf(setup.settings).hasRule
    ? 'with their objects numbered from the largest'
    : `under its grid of ${rows}x${columns} regions`;
  const figure = contactSheetFigure(strips, marked, classes);
  await writeOutput(path, await encodeFigure(figure, sheetFormat(path)), '--sheet');
}
