import { layouts } from './layouts.js';
import { levelValues, type Panel, type Puzzle } from './puzzle.js';
import type { Frame, ImageSettings } from './settings.js';
import { stencilMaker, type StencilMaker } from './stencil-cache.js';
import { type Stencil, WHOLE } from './stencil.js';

const [BLACK, WHITE] = [0, 255];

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

export const stencilsOf = (image: ImageSettings): StencilMaker =>
  stencilMaker({ side: panelSize(image), outlineWidth: image.outlineWidth, edges: image.edges });

function paint(pixels: Uint8Array, stretches: Int32Array, grey: number): void {
  for (let at = 0; at < stretches.length; at += 2) {
    const start = stretches[at];
    const end = stretches[at + 1];
    if (end - start >= SHORT_RUN) pixels.fill(grey, start, end);
    else for (let pixel = start; pixel < end; pixel++) pixels[pixel] = grey;
  }
}

/** As the original lays ink on white paper: any ink replaces what was there, and white is none. */
function paintInk(pixels: Uint8Array, { inside, edge }: Stencil, grey: number): void {
  if (grey !== WHITE) paint(pixels, inside, grey);
  for (let at = 0; at < edge.length; at += 3) {
    const ink = (WHITE * edge[at + 1] + (WHITE - grey) * edge[at + 2] + WHOLE / 2) >> 10;
    if (ink > 0) pixels[edge[at]] = WHITE - ink;
  }
}

function paintOpaque(pixels: Uint8Array, { inside, edge }: Stencil, grey: number): void {
  paint(pixels, inside, grey);
  for (let at = 0; at < edge.length; at += 3) {
    const bare = WHOLE - edge[at + 1] - edge[at + 2];
    pixels[edge[at]] = (pixels[edge[at]] * bare + grey * edge[at + 2] + WHOLE / 2) >> 10;
  }
}

/** One square panel in grey levels, row by row. It paints over all of `pixels`. */
export function renderPanel(
  { layout, background }: Scene,
  panel: Panel,
  image: ImageSettings,
  pixels: Uint8Array = new Uint8Array(panelSize(image) ** 2),
): Uint8Array {
  const { components, divider } = layouts[layout];
  const size = panelSize(image);
  // On any other background, a transparent white could not be told from that background's grey.
  const paintFill = image.edges === 'grey' && background === WHITE ? paintInk : paintOpaque;
  const stencilOf = stencilsOf(image);
  pixels.fill(background);
  panel.forEach((shapes, component) => {
    for (const shape of shapes) {
      const stencil = stencilOf(shape, components[component].slots[shape.slot]);
      paint(pixels, stencil.outline, BLACK);
      paintFill(pixels, stencil, levelValues.color[shape.color]);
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

/** Pictures that last only until the next call. */
function sketch(scene: Scene, panels: readonly Panel[], image: ImageSettings): Uint8Array[] {
  const length = panels.length * panelSize(image) ** 2;
  if (scratch.byteLength < length) scratch = new ArrayBuffer(length);
  return renderStrip(scene, panels, image, scratch);
}

/** Whether two of the panels come out as the same picture. */
export function anyAlike(scene: Scene, panels: readonly Panel[], image: ImageSettings): boolean {
  const pictures = sketch(scene, panels, image);
  return pictures.some((picture, at) =>
    pictures.slice(0, at).some((other) => Buffer.compare(other, picture) === 0),
  );
}

function pastePanel(matrix: Uint8Array, frame: Frame, place: number, pixels: Uint8Array): void {
  const size = panelSize(frame);
  panelRows(place, frame).forEach((start, y) => {
    matrix.set(pixels.subarray(y * size, (y + 1) * size), start);
  });
}

/** A matrix of up to nine panels that have the frame's panel size. */
export function joinPanels(panels: readonly Uint8Array[], frame: Frame): Uint8Array {
  // The lines between panels are what no panel covers, and new memory is black.
  const matrix = new Uint8Array(frame.size * frame.size);
  panels.forEach((pixels, place) => pastePanel(matrix, frame, place, pixels));
  return matrix;
}

export function cutPanel(matrix: Uint8Array, frame: Frame, place: number): Uint8Array {
  const size = panelSize(frame);
  return Buffer.concat(panelRows(place, frame).map((at) => matrix.subarray(at, at + size)));
}

/** The whole matrix, completed by the answer (undefined) or by a wrong answer with that number. */
export function renderMatrices(
  puzzle: Puzzle,
  image: ImageSettings,
  completions: readonly (number | undefined)[],
): Uint8Array[] {
  const lasts = completions.map((wrong) =>
    wrong === undefined ? puzzle.panels[8] : puzzle.alternatives[wrong].panel,
  );
  const pictures = sketch(puzzle, [...puzzle.panels.slice(0, 8), ...lasts], image);
  const given = joinPanels(pictures.slice(0, 8), image);
  return pictures.slice(8).map((last, at) => {
    const matrix = at === lasts.length - 1 ? given : given.slice();
    pastePanel(matrix, image, 8, last);
    return matrix;
  });
}

/** The whole matrix, completed by the answer or by the wrong answer numbered `alternative`. */
export function renderMatrix(
  puzzle: Puzzle,
  image: ImageSettings,
  alternative?: number,
): Uint8Array {
  return renderMatrices(puzzle, image, [alternative])[0];
}

/** A copy of the matrix that shows panel `order[i]` at place `i`. */
export function reorderPanels(
  matrix: Uint8Array,
  image: Frame,
  order: readonly number[],
): Uint8Array {
  const reordered = new Uint8Array(matrix);
  order.forEach((panel, place) =>
    pastePanel(reordered, image, place, cutPanel(matrix, image, panel)),
  );
  return reordered;
}
