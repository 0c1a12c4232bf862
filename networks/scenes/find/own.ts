// Scenes of objects that the user has marked, as in a photograph.
import type { GivenObject, Raster } from '../../model/arrays.js';
import { areaOf, lengthOf, resampled, reversed, smoothed } from '../measure/outline.js';
import { sceneOf, type FoundScene } from '../measure/scene.js';
import { trace } from './trace.js';

/** A picture, or only its size, in which case every object is black. */
export type Backdrop = Raster | Pick<Raster, 'width' | 'height'>;

/** Where the edges of a polygon cross a row, from left to right. */
function crossings(outline: ArrayLike<number>, y: number): number[] {
  const xs: number[] = [];
  for (let i = 0, j = outline.length - 2; i < outline.length; j = i, i += 2) {
    if (outline[i + 1] > y === outline[j + 1] > y) continue;
    const share = (y - outline[i + 1]) / (outline[j + 1] - outline[i + 1]);
    xs.push(outline[i] + share * (outline[j] - outline[i]));
  }
  return xs.sort((a, b) => a - b);
}

function meanOver(picture: Backdrop, places: readonly number[]): number[] {
  if (!('pixels' in picture)) return [0, 0, 0];
  const { pixels, channels } = picture;
  return [0, 1, 2].map((channel) => {
    const total = places.reduce((sum, at) => sum + pixels[at * channels + (channel % channels)], 0);
    return total / places.length / 255;
  });
}

/** The pixels whose centres a polygon holds, or else the one nearest to its first point. */
function pixelsIn(outline: readonly number[], { width, height }: Backdrop): number[] {
  const places: number[] = [];
  for (let y = 0; y < height; y++) {
    const xs = crossings(outline, y + 0.5);
    for (let i = 0; i < xs.length; i += 2) {
      const end = Math.min(width, Math.round(xs[i + 1]));
      for (let x = Math.max(0, Math.round(xs[i])); x < end; x++) places.push(y * width + x);
    }
  }
  const within = (value: number, size: number): number =>
    Math.max(0, Math.min(size - 1, Math.floor(value)));
  if (places.length > 0) return places;
  return [within(outline[1], height) * width + within(outline[0], width)];
}

export function boxOutline(left: number, top: number, width: number, height: number): number[] {
  return [left, top, left + width, top, left + width, top + height, left, top + height];
}

/** Each polygon is x and y in turn, in pixels, either way round. Its colour is the mean inside it. */
export const sceneFromOutlines = (
  picture: Backdrop,
  polygons: readonly ArrayLike<number>[],
): FoundScene =>
  sceneOfGiven(
    picture,
    polygons.map((polygon) => ({ outline: Array.from(polygon) })),
  );

export function sceneOfGiven(picture: Backdrop, objects: readonly GivenObject[]): FoundScene {
  const spacing = Math.max(picture.width, picture.height) / 256;
  const figures = objects.map(({ outline: given, ...known }, index) => {
    const isSound = given.length >= 6 && given.length % 2 === 0 && given.every(Number.isFinite);
    const length = lengthOf(given);
    if (!isSound || !(length > 0 && length < Infinity)) {
      throw new Error(
        `Outline ${index + 1} is no polygon. Give x and y in turn for three or more different points.`,
      );
    }
    const count = Math.max(64, Math.min(2048, Math.ceil(length / spacing)));
    const outline = resampled(areaOf(given) < 0 ? reversed(given) : given, count);
    return { ...known, outline, line: 0, colour: meanOver(picture, pixelsIn(given, picture)) };
  });
  return sceneOf(figures, picture);
}

/**
 * `labels` has a number for each pixel, row by row: 0 for the background, and one of its own for each
 * object. An object in several pieces has the outline of the largest.
 */
export function sceneFromMask(picture: Backdrop, labels: ArrayLike<number>): FoundScene {
  const { width, height } = picture;
  if (labels.length !== width * height) {
    throw new Error(
      `A mask of ${labels.length} pixels does not fit a picture of ${width}x${height}. Give a mask of the picture's size.`,
    );
  }
  const objects = new Map<number, number[]>();
  for (let at = 0; at < labels.length; at++) {
    if (labels[at] === 0) continue;
    if (!objects.has(labels[at])) objects.set(labels[at], []);
    objects.get(labels[at])!.push(at);
  }
  // A spare column keeps the end of a row from the start of the next.
  const stride = width + 1;
  const [owners, walked] = [new Int32Array(stride * height), new Uint8Array(stride * height)];
  const figures = [...objects.values()].map((places, index) => {
    const pixels = places.map((at) => at + Math.floor(at / width));
    for (const at of pixels) owners[at] = index + 1;
    const isOwn = (at: number): boolean => owners[at] === index + 1;
    function note(at: number, out: number): number {
      if (out === -stride) walked[at] = 1;
      return 0;
    }
    let [edge, area]: [number[], number] = [[], 0];
    for (const at of pixels) {
      if (walked[at] || isOwn(at - stride)) continue;
      const piece = trace(isOwn, stride, at, note);
      if (areaOf(piece) > area) [edge, area] = [piece, areaOf(piece)];
    }
    return { outline: smoothed(edge), line: 0, colour: meanOver(picture, places) };
  });
  return sceneOf(figures, picture);
}
