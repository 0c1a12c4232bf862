/** The objects of a mask. An error's message continues the mask's name. */
import { greatest, range, rollups } from 'd3';
import { formatOf } from '../images/formats.js';
import type { GivenObject, Size } from '../images/picture.js';
import { decodePng, pngValues } from '../images/png.js';
import { fault, readBytes } from '../io/files.js';
import { joined, piecesOf } from './outlines.js';

const MAX_OBJECTS = 1000;

/** PASCAL VOC marks a band of doubt around each object with the last index. */
const VOID_INDEX = 255;

export interface Mask extends Size {
  /** A number for each pixel, row by row. */
  readonly values: ArrayLike<number>;
}

function pixelsByValue({ values }: Mask): Map<number, number[]> {
  const found = new Map<number, number[]>();
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value === 0) continue;
    (found.get(value) ?? found.set(value, []).get(value)!).push(at);
    if (found.size > MAX_OBJECTS)
      throw fault(
        `has over ${MAX_OBJECTS} values`,
        'Give each object one value, and the background 0.',
      );
  }
  return found;
}

/** Where nothing is 0, the background is the commonest value along the edge. */
function backgroundOf({ width, height, values }: Mask): number {
  if (Array.prototype.includes.call(values, 0)) return 0;
  const edge = [
    ...range(width).flatMap((x) => [x, (height - 1) * width + x]),
    ...range(height).flatMap((y) => [y * width, y * width + width - 1]),
  ];
  const tally = rollups(
    edge,
    ({ length }) => length,
    (at) => values[at],
  );
  return greatest(tally, ([, count]) => count)![0];
}

/** Whether the values below the highest are mere fringes, as a binary mask gets when it is resized. */
function isBlurred(byValue: ReadonlyMap<number, number[]>, { width, values }: Mask): boolean {
  const top = Math.max(...byValue.keys());
  const lower = [...byValue].flatMap(([value, pixels]) => (value < top ? pixels : []));
  const flat = lower.filter(
    (at) => values[at + 1] === values[at] && values[at + width] === values[at],
  );
  return byValue.size > 2 && top > byValue.size && flat.length < lower.length / 5;
}

/** Each value is an object. Where there is only one, each of its connected pieces is. */
export function objectsInMask(mask: Mask): GivenObject[] {
  const byValue = pixelsByValue(mask);
  byValue.delete(backgroundOf(mask));
  const apart = (pixels: number[]): GivenObject[] =>
    piecesOf(pixels, mask.width).map((outline) => ({ outline }));
  if (byValue.size === 1) return apart([...byValue.values()][0]);
  if (isBlurred(byValue, mask)) {
    const half = Math.max(...byValue.keys()) / 2;
    return apart([...byValue].flatMap(([value, pixels]) => (value > half ? pixels : [])));
  }
  return [...byValue.values()].map((pixels) => ({ outline: joined(piecesOf(pixels, mask.width)) }));
}

/** A tool that reorders a palette may move the background, which is black or clear, from index 0. */
function fromIndexes(indexes: Float64Array, colours: Uint8Array): Float64Array {
  const isBlank = (at: number): boolean =>
    colours[4 * at + 3] === 0 || colours[4 * at] + colours[4 * at + 1] + colours[4 * at + 2] === 0;
  const first = indexes.indexOf(0);
  const background = first >= 0 && isBlank(first) ? 0 : (indexes.find((_, at) => isBlank(at)) ?? 0);
  const hasVoid = indexes.includes(1) && !indexes.includes(VOID_INDEX - 1);
  return indexes.map((own) =>
    own === background || (hasVoid && own === VOID_INDEX) ? 0 : own + 1,
  );
}

export function readMask(path: string): Mask {
  const bytes = readBytes(path);
  const format = formatOf(bytes);
  if (format !== 'PNG')
    throw fault(`is a mask in the ${format} format`, 'Save it as PNG, which keeps its values.');
  const { isIndexed, ...mask } = pngValues(bytes);
  return isIndexed ? { ...mask, values: fromIndexes(mask.values, decodePng(bytes).samples) } : mask;
}

/** Whether a file is mostly of flat areas, as a photograph of somebody in a mask is not. */
export function looksLikeMask(path: string): boolean {
  try {
    const { values } = readMask(path);
    let changes = 0;
    for (let at = 1; at < values.length; at++) changes += Number(values[at] !== values[at - 1]);
    return changes < values.length / 4;
  } catch {
    return false;
  }
}
