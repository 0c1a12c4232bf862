import { layouts, type Slot } from './layouts.js';
import { levelValues, type Panel, type Puzzle, type Shape } from './puzzle.js';
import type { Frame, ImageSettings } from './settings.js';
import { type Canvas, coverOf, type Run, stencilMaker } from './stencil.js';

const BLACK = 0;

/** Below this many pixels, a loop is faster than a call of `fill`. */
const SHORT_RUN = 24;

type Scene = Pick<Puzzle, 'layout' | 'background'>;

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

function canvasOf(image: ImageSettings): Canvas {
  return { side: panelSize(image), outlineWidth: image.outlineWidth };
}

/** The pixels of a shape and its outline, from the top down. */
export function maskOf(shape: Shape, slot: Slot, image: ImageSettings): Run[] {
  return coverOf(shape, slot, canvasOf(image));
}

const stencilMakers = new WeakMap<ImageSettings, ReturnType<typeof stencilMaker>>();

function paint(pixels: Uint8Array, stretches: Int32Array, grey: number): void {
  for (let at = 0; at < stretches.length; at += 2) {
    const start = stretches[at];
    const end = stretches[at + 1];
    if (end - start >= SHORT_RUN) pixels.fill(grey, start, end);
    else for (let pixel = start; pixel < end; pixel++) pixels[pixel] = grey;
  }
}

/** One square panel in grey levels, row by row, with hard edges. It paints over all of `pixels`. */
export function renderPanel(
  { layout, background }: Scene,
  panel: Panel,
  image: ImageSettings,
  pixels: Uint8Array = new Uint8Array(panelSize(image) ** 2),
): Uint8Array {
  const { components, divider } = layouts[layout];
  const size = panelSize(image);
  if (!stencilMakers.has(image)) stencilMakers.set(image, stencilMaker(canvasOf(image)));
  const stencilOf = stencilMakers.get(image)!;
  pixels.fill(background);
  panel.forEach((shapes, component) => {
    for (const shape of shapes) {
      const { outline, inside } = stencilOf(shape, components[component].slots[shape.slot]);
      paint(pixels, outline, BLACK);
      paint(pixels, inside, levelValues.color[shape.color]);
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

/** Panels that lie one after another in the memory of `strip`. */
export function renderStrip(
  scene: Scene,
  panels: readonly Panel[],
  image: ImageSettings,
  // Every byte is painted, so none need be cleared first.
  strip: ArrayBufferLike = Buffer.allocUnsafeSlow(panels.length * panelSize(image) ** 2).buffer,
): Uint8Array[] {
  const area = panelSize(image) ** 2;
  return panels.map((panel, at) =>
    renderPanel(scene, panel, image, new Uint8Array(strip, at * area, area)),
  );
}

/** Kept from call to call, as new memory costs more than the drawing on it. */
let scratch = new ArrayBuffer(0);

/** Whether two of the panels come out as the same picture. */
export function anyAlike(scene: Scene, panels: readonly Panel[], image: ImageSettings): boolean {
  const length = panels.length * panelSize(image) ** 2;
  if (scratch.byteLength < length) scratch = new ArrayBuffer(length);
  const pictures = renderStrip(scene, panels, image, scratch);
  return pictures.some((picture, at) =>
    pictures.slice(0, at).some((other) => Buffer.compare(other, picture) === 0),
  );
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
