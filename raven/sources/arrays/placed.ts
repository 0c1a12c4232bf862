/** Objects that are an embedding and a place each. They are served on blank pictures, like any others. */
import { extent, max, range, sort, sum } from 'd3';
import { type NamedArray, shapeText } from '../../formats/arrays/array.js';
import type { ColourPicture, Size } from '../../images/picture.js';
import { boxCorners, stretched } from '../../objects/outlines.js';
import { companionOf, neededBeside, numbersOf, type ObjectArrays } from './objects.js';
import type { Reading } from './reading.js';

export type Placing = NonNullable<Reading['placing']>;

/** The radius of an object that has only a place, as a share of the picture. */
const RADIUS = 0.02;
/** How many objects settle what is alike. */
const SAMPLE = 300;

interface Placed {
  readonly place: number[];
  readonly embedding: Float32Array;
}

/** The objects of each row. Without flags, one whose embedding and place are all zero is padding. */
export function placedIn(examples: NamedArray, arrays: ObjectArrays): (row: number) => Placed[] {
  const places = neededBeside(examples, arrays.places, 'places');
  const present = companionOf(examples, arrays.present);
  const [rows, count, dimensions] = examples.shape;
  for (const { title, shape } of present ? [places, present] : [places]) {
    if (examples.shape.length === 3 && shape[0] === rows && shape[1] === count) continue;
    throw new Error(
      `${title} has the shape ${shapeText(shape)}, and ${examples.name} has ${shapeText(examples.shape)}. Give both a row for each object.`,
    );
  }
  const [vectors, numbers, flags] = [
    numbersOf(examples),
    numbersOf(places),
    present && numbersOf(present),
  ];
  const part = (all: ArrayLike<number>, at: number, length: number): number[] =>
    range(length).map((i) => all[at * length + i]);
  return (row) =>
    range(row * count, (row + 1) * count).flatMap((at) => {
      const [embedding, place] = [
        part(vectors(), at, dimensions),
        part(numbers(), at, places.shape[2]),
      ];
      const isThere = flags ? flags()[at] > 0.5 : embedding.some(Boolean) || place.some(Boolean);
      return isThere ? { place, embedding: Float32Array.from(embedding) } : [];
    });
}

/** The distance that best parts near pairs from far ones: Otsu's threshold, on a scale of ratios. */
function alikeWithin(objects: readonly Placed[]): number {
  const distances = objects.flatMap(({ embedding: a }, at) =>
    objects
      .slice(0, at)
      .map(({ embedding: b }) =>
        Math.sqrt(a.reduce((total, own, i) => total + (own - b[i]) ** 2, 0)),
      ),
  );
  const farthest = max(distances);
  if (!farthest) return 1;
  const logs = sort(distances.map((own) => Math.log(own + farthest / 20)));
  const total = sum(logs);
  let [below, best, cut] = [0, 0, Math.log(farthest / 2)];
  for (let near = 1; near < logs.length; near++) {
    below += logs[near - 1];
    const far = logs.length - near;
    const parting = near * far * (below / near - (total - below) / far) ** 2;
    if (parting > best && logs[near] > logs[near - 1])
      [best, cut] = [parting, (logs[near - 1] + logs[near]) / 2];
  }
  return Math.exp(cut) - farthest / 20;
}

function cornersOf([x, y, third, fourth]: readonly number[], form: Placing['form']): number[] {
  if (form === 'points') return [x, y, x, y];
  if (form === 'centres') return [x - third / 2, y - fourth / 2, x + third / 2, y + fourth / 2];
  return form === 'corners' ? [x, y, third, fourth] : [x, y, x + third, y + fourth];
}

/** What the training examples show of how places are given, and of which embeddings are alike. */
export function placingOf(examples: NamedArray, arrays: ObjectArrays): Placing {
  const objectsAt = placedIn(examples, arrays);
  const step = Math.ceil(examples.shape[0] / 1000);
  const objects = range(0, examples.shape[0], step).flatMap(objectsAt);
  const { name, shape } = companionOf(examples, arrays.places)!;
  const areCorners = objects.every(({ place }) => place[2] > place[0] && place[3] > place[1]);
  const boxes = /cxcy|cent/i.test(name)
    ? 'centres'
    : areCorners && !/xywh/i.test(name)
      ? 'corners'
      : 'sizes';
  const form = shape[2] === 2 ? 'points' : boxes;
  const [low = 0, high = 1] = extent(objects.flatMap(({ place }) => cornersOf(place, form)));
  const reach = Math.max(1, -low, high);
  const sample = objects.filter((_, at) => at % Math.ceil(objects.length / SAMPLE) === 0);
  return { form, span: [low < -reach / 10 ? -reach : 0, reach], alike: alikeWithin(sample) };
}

export function placingText({ form, span, alike }: Placing): string {
  const as = {
    points: '[x, y]',
    corners: '[left, top, right, bottom]',
    sizes: '[left, top, width, height]',
    centres: '[x, y, width, height] about their centres',
  };
  const [low, high, within] = [...span, alike].map((value) => Number(value.toPrecision(3)));
  return `Places are read as ${as[form]}, from ${low} to ${high} with y downwards. Objects whose embeddings lie within ${within} are alike in form.`;
}

export function placedPicture(
  placed: readonly Placed[],
  { form, span: [low, high], alike }: Placing,
  size: Size,
): ColourPicture {
  const objects = placed.map(({ place, embedding }) => {
    const [left, top, right, bottom] = cornersOf(place, form).map(
      (value) => (value - low) / (high - low),
    );
    const outline =
      right > left && bottom > top
        ? boxCorners([left, top, right - left, bottom - top])
        : range(32).flatMap((at) => [
            left + RADIUS * Math.cos((at * Math.PI) / 16),
            top + RADIUS * Math.sin((at * Math.PI) / 16),
          ]);
    return { outline, embedding: embedding.map((value) => value / alike) };
  });
  const { width, height } = size;
  const pixels = new Uint8Array(width * height).fill(240);
  return {
    width,
    height,
    channels: 1,
    pixels,
    objects: stretched(objects, { width: 1, height: 1 }, size),
  };
}
