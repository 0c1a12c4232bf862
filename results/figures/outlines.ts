// A picture with outlines drawn over it: of a grid's regions, or of objects.
import { range, sort } from 'd3';
import { type ColourPicture, encodeColourPng } from '../../raven/index.js';
import { add, type Canvas, label, rounded } from './canvas.js';
import { colours } from './style.js';

const LIGHT = '#ffe14d';
const TAG_RADIUS = 4.5;

export interface Mark {
  /** x and y in turn, in the picture's pixels. */
  readonly outline: ArrayLike<number>;
  /** A letter or two, such as the object's number. */
  readonly label?: string;
  readonly isFaint?: boolean;
}

/** Draws it with its longer side this long, and gives the size that it took. */
export function drawOutlined(
  canvas: Canvas,
  picture: ColourPicture,
  marks: readonly Mark[],
  side: number,
): { width: number; height: number } {
  const scale = side / Math.max(picture.width, picture.height);
  const [width, height] = [scale * picture.width, scale * picture.height];
  const href = `data:image/png;base64,${Buffer.from(encodeColourPng(picture)).toString('base64')}`;
  add(canvas, 'image', { width, height, href });
  const shapes = marks.map(({ outline, ...mark }) => ({
    ...mark,
    points: range(0, outline.length, 2).map((at) => [scale * outline[at], scale * outline[at + 1]]),
  }));
  // A light line inside a dark one shows on any picture.
  for (const [stroke, thickness] of [
    [colours.ink, 1.8],
    [LIGHT, 0.8],
  ] as const) {
    const lines = add(canvas, 'g', {
      fill: 'none',
      stroke,
      'stroke-width': thickness,
      'stroke-linejoin': 'round',
    });
    for (const { points, isFaint } of shapes) {
      add(lines, 'polygon', {
        points: points.flat().map(rounded).join(' '),
        opacity: isFaint ? 0.3 : undefined,
      });
    }
  }
  const within = (value: number, most: number): number =>
    Math.max(TAG_RADIUS, Math.min(most - TAG_RADIUS, value));
  const tags: number[][] = [];
  for (const { points, label: text } of shapes) {
    if (text === undefined) continue;
    // A tag lies on its outline, as far up and left as the other tags leave room for.
    const places = sort(points, ([x, y]) => x + y).map(([x, y]) => [
      within(x - 3, width),
      within(y - 3, height),
    ]);
    const isFree = ([x, y]: number[]): boolean =>
      tags.every((tag) => Math.hypot(tag[0] - x, tag[1] - y) > 2 * TAG_RADIUS);
    const [cx, cy] = places.find(isFree) ?? places.at(-1)!;
    tags.push([cx, cy]);
    add(canvas, 'circle', {
      cx,
      cy,
      r: TAG_RADIUS,
      fill: LIGHT,
      stroke: colours.ink,
      'stroke-width': 0.5,
    });
    label(canvas, text, cx, cy, { 'font-size': 7, 'text-anchor': 'middle' });
  }
  return { width, height };
}
