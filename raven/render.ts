import { layouts, type Slot } from './layouts.js';
import { levelValues, type Panel, type Puzzle, type Shape } from './puzzle.js';
import { disc, erode, polygon, type Scanlines } from './scanlines.js';
import type { ImageSettings } from './settings.js';

const BLACK = 0;

function panelSize({ size, lineWidth }: ImageSettings): number {
  return Math.floor((size - 2 * lineWidth) / 3);
}

/** Where each row of pixels of a panel starts in the matrix; `place` is 0 to 8. */
function panelRows(place: number, image: ImageSettings): number[] {
  const size = panelSize(image);
  const pitch = size + image.lineWidth;
  const corner = pitch * (Math.floor(place / 3) * image.size + (place % 3));
  const starts: number[] = [];
  for (let y = 0; y < size; y++) starts.push(corner + y * image.size);
  return starts;
}

function silhouette({ type, angle }: Shape, radius: number, margin: number): Scanlines {
  const name = levelValues.type[type];
  if (name === 'circle') return disc(radius + margin);
  const upright = name === 'square' ? 45 : 0;
  // Level 1 is the triangle, and each level adds a side.
  return polygon(type + 2, radius, levelValues.angle[angle] + upright, margin);
}

function paint(panel: Uint8Array, size: number, slot: Slot, lines: Scanlines, grey: number): void {
  const top = Math.floor(slot.row * size) - lines.reach;
  const centre = Math.floor(slot.column * size);
  const bottom = Math.min(size, top + lines.left.length);
  for (let y = Math.max(0, top); y < bottom; y++) {
    const last = Math.min(size - 1, centre + lines.right[y - top]);
    for (let x = Math.max(0, centre + lines.left[y - top]); x <= last; x++) {
      panel[y * size + x] = grey;
    }
  }
}

/** One square panel in grey levels, row by row, with hard edges. */
export function renderPanel(
  { layout, background }: Pick<Puzzle, 'layout' | 'background'>,
  panel: Panel,
  image: ImageSettings,
): Uint8Array {
  const { components, divider } = layouts[layout];
  const size = panelSize(image);
  const pixels = new Uint8Array(size * size).fill(background);
  panel.forEach((shapes, component) => {
    for (const shape of shapes) {
      const slot = components[component].slots[shape.slot];
      const radius = (levelValues.size[shape.size] * slot.side * size) / 2;
      let lines = silhouette(shape, radius, image.outlineWidth / 2);
      paint(pixels, size, slot, lines, BLACK);
      for (let ring = 0; ring < image.outlineWidth; ring++) lines = erode(lines);
      paint(pixels, size, slot, lines, levelValues.color[shape.color]);
    }
  });
  if (divider !== undefined) {
    const start = Math.floor(size / 2) - Math.floor(image.lineWidth / 2);
    const [across, along] = divider === 'vertical' ? [1, size] : [size, 1];
    for (let line = start; line < start + image.lineWidth; line++) {
      for (let at = 0; at < size; at++) pixels[line * across + at * along] = BLACK;
    }
  }
  return pixels;
}

/** The whole matrix, completed by the answer or by the wrong answer numbered `alternative`. */
export function renderMatrix(
  puzzle: Puzzle,
  image: ImageSettings,
  alternative?: number,
): Uint8Array {
  const panels =
    alternative === undefined
      ? puzzle.panels
      : puzzle.panels.with(8, puzzle.alternatives[alternative].panel);
  const size = panelSize(image);
  // The lines between panels are what no panel covers.
  const matrix = new Uint8Array(image.size * image.size).fill(BLACK);
  panels.forEach((panel, place) => {
    const pixels = renderPanel(puzzle, panel, image);
    panelRows(place, image).forEach((start, y) => {
      matrix.set(pixels.subarray(y * size, (y + 1) * size), start);
    });
  });
  return matrix;
}

/** A copy of the matrix that shows panel `order[i]` at place `i`. */
export function reorderPanels(
  matrix: Uint8Array,
  image: ImageSettings,
  order: readonly number[],
): Uint8Array {
  const size = panelSize(image);
  const reordered = new Uint8Array(matrix);
  order.forEach((panel, place) => {
    const targets = panelRows(place, image);
    panelRows(panel, image).forEach((start, y) => {
      reordered.set(matrix.subarray(start, start + size), targets[y]);
    });
  });
  return reordered;
}
