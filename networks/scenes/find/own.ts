// Scenes of objects that the user has marked, as in a photograph.
import type { GivenObject, Raster } from '../../model/arrays.js';
import { areaOf, lengthOf, resampled, reversed } from '../measure/outline.js';
import { sceneOf, type FoundScene } from '../measure/scene.js';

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

function meanOver(picture: Raster, places: readonly number[]): number[] {
  const { pixels, channels } = picture;
  return [0, 1, 2].map((channel) => {
    const total = places.reduce((sum, at) => sum + pixels[at * channels + (channel % channels)], 0);
    return total / places.length / 255;
  });
}

/** The pixels whose centres a polygon holds, or else the one nearest to its first point. */
function pixelsIn(outline: readonly number[], { width, height }: Raster): number[] {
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

/** An outline may go either way round. An object's colour is the mean inside it. */
export function sceneOfGiven(picture: Raster, objects: readonly GivenObject[]): FoundScene {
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
