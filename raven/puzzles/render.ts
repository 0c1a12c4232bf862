import { layouts, type Slot } from './layouts.js';
import { levelValues, type Panel, type Puzzle, type Shape } from './puzzle.js';
import { disc, erode, polygon, type Scanlines } from './scanlines.js';
import type { Frame, ImageSettings } from './settings.js';

const BLACK = 0;

export function panelSize({ size, lineWidth }: Frame): number {
  return Math.floor((size - 2 * lineWidth) / 3);
}

/** Where each row of pixels of a panel starts in the matrix; `place` is 0 to 8. */
function panelRows(place: number, image: Frame): number[] {
  const size = panelSize(image);
  const pitch = size + image.lineWidth;
  const corner = pitch * (Math.floor(place / 3) * image.size + (place % 3));
  const starts: number[] = [];
  for (let y = 0; y < size; y++) starts.push(corner + y * image.size);
  return starts;
}

function silhouette({ type, size, angle }: Shape, slot: Slot, image: ImageSettings): Scanlines {
  const radius = (levelValues.size[size] * slot.side * panelSize(image)) / 2;
  const margin = image.outlineWidth / 2;
  const name = levelValues.type[type];
  if (name === 'circle') return disc(radius + margin);
  const upright = name === 'square' ? 45 : 0;
  // Level 1 is the triangle, and each level adds a side.
  return polygon(type + 2, radius, levelValues.angle[angle] + upright, margin);
}

/** A row of a panel, and the first and last column that a shape covers in it. */
export type Run = readonly [y: number, first: number, last: number];

function runsOf(lines: Scanlines, slot: Slot, size: number): Run[] {
  const top = Math.floor(slot.row * size) - lines.reach;
  const centre = Math.floor(slot.column * size);
  const bottom = Math.min(size, top + lines.left.length);
  const runs: Run[] = [];
  for (let y = Math.max(0, top); y < bottom; y++) {
    const first = Math.max(0, centre + lines.left[y - top]);
    const last = Math.min(size - 1, centre + lines.right[y - top]);
    if (first <= last) runs.push([y, first, last]);
  }
  return runs;
}

/** The pixels of a shape and its outline, from the top down. */
export function maskOf(shape: Shape, slot: Slot, image: ImageSettings): Run[] {
  return runsOf(silhouette(shape, slot, image), slot, panelSize(image));
}

function paint(panel: Uint8Array, size: number, slot: Slot, lines: Scanlines, grey: number): void {
  for (const [y, first, last] of runsOf(lines, slot, size)) {
    panel.fill(grey, y * size + first, y * size + last + 1);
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
      let lines = silhouette(shape, slot, image);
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

/** A matrix of nine panels that have the frame's panel size. */
export function joinPanels(panels: readonly Uint8Array[], frame: Frame): Uint8Array {
  const size = panelSize(frame);
  // The lines between panels are what no panel covers.
  const matrix = new Uint8Array(frame.size * frame.size).fill(BLACK);
  panels.forEach((pixels, place) => {
    panelRows(place, frame).forEach((start, y) => {
      matrix.set(pixels.subarray(y * size, (y + 1) * size), start);
    });
  });
  return matrix;
}

export function cutPanel(matrix: Uint8Array, frame: Frame, place: number): Uint8Array {
  const size = panelSize(frame);
  return Buffer.concat(panelRows(place, frame).map((at) => matrix.subarray(at, at + size)));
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
  return joinPanels(
    panels.map((panel) => renderPanel(puzzle, panel, image)),
    image,
  );
}

/** A copy of the matrix that shows panel `order[i]` at place `i`. */
export function reorderPanels(
  matrix: Uint8Array,
  image: Frame,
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
