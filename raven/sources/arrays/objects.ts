/** The arrays beside the examples that give their objects: masks of images, or places of embeddings. */
import { basename, dirname } from 'node:path';
import { greatest, range } from 'd3';
import { finiteValues, type NamedArray, shapeText, sizeOf } from '../../formats/arrays/array.js';
import { wordsOf } from '../../formats/split-names.js';
import type { GivenObject } from '../../images/picture.js';
import { lazy, naming } from '../../io/files.js';
import { objectsInMask } from '../../objects/masks.js';
import { joined, moved, piecesOf } from '../../objects/outlines.js';
import { formOf, type Reading } from './reading.js';
import { meaningOf } from './roles.js';

const WORDS = {
  masks: /^(masks?|segs?|segmentations?|instances?)$/,
  places:
    /^(places?|positions?|pos|b?box(es)?|cent(re|er|roid)s?|coords?|coordinates|locations?|xy)$/,
  present: /^(present|presence|masks?|visible|visibility)$/,
};

export type ObjectArrays = Record<keyof typeof WORDS, NamedArray[]>;

export function objectArraysAmong(all: readonly NamedArray[]): ObjectArrays {
  const named = (word: RegExp): NamedArray[] =>
    all.filter(({ name, type }) => type !== 'text' && wordsOf(name).some((own) => word.test(own)));
  const beside = (array: NamedArray, word: RegExp, axes: number): NamedArray[] =>
    all.filter(
      (other) =>
        !named(word).includes(other) &&
        other.shape.length > 2 &&
        range(axes).every((axis) => other.shape[axis] === array.shape[axis]),
    );
  const places = named(WORDS.places).filter(
    (array) =>
      array.shape.length === 3 &&
      [2, 4].includes(array.shape[2]) &&
      beside(array, WORDS.places, 2).some(({ shape }) => shape.length === 3),
  );
  if (places.length > 0) {
    const present = named(WORDS.present).filter(
      ({ shape }) => shape.length > 1 && sizeOf(shape.slice(2)) === 1,
    );
    return { places, present, masks: [] };
  }
  const masks = named(WORDS.masks).filter(
    (array) => array.shape.length > 2 && beside(array, WORDS.masks, 0).length > 0,
  );
  return { places, present: [], masks };
}

/** The one that is named for the examples' split, and lies nearest to them. */
export function companionOf(
  examples: NamedArray,
  arrays: readonly NamedArray[],
): NamedArray | undefined {
  const { name, path = '' } = examples;
  const nearness = ({ path: own = '' }: NamedArray): number =>
    Number(own === path) +
    Number(dirname(own) === dirname(path)) +
    Number(meaningOf(basename(own)).split === meaningOf(basename(path)).split);
  const splitOf = (key: string): string => meaningOf(key).split ?? 'train';
  return greatest(
    arrays.filter((array) => splitOf(array.name) === splitOf(name)),
    nearness,
  );
}

export function neededBeside(
  examples: NamedArray,
  arrays: readonly NamedArray[],
  what: string,
): NamedArray {
  const found = companionOf(examples, arrays);
  if (found?.shape[0] === examples.shape[0]) return found;
  const key = [
    what,
    ...(meaningOf(examples.name).split ? [meaningOf(examples.name).split] : []),
  ].join('_');
  const has = found
    ? `${examples.shape[0]} examples, and ${found.name} has ${found.shape[0]}`
    : `no ${what} beside it`;
  throw new Error(`${examples.title} has ${has}. Give ${key}, with a row for each example.`);
}

export const numbersOf = (array: NamedArray): (() => ArrayLike<number>) =>
  lazy(() => naming(array.title, () => finiteValues(array, array.values() as ArrayLike<number>)));

/** A row's objects, with its panels laid out in so many columns. A mask has a value or else a layer for each. */
export function masksOf(
  examples: NamedArray,
  reading: Reading,
  arrays: ObjectArrays,
): (row: number, columns: number) => GivenObject[] {
  const masks = neededBeside(examples, arrays.masks, 'masks');
  const { width, height, stack = { rows: 1, columns: 1 } } = formOf(reading);
  const [panels, area] = [stack.rows * stack.columns, width * height];
  const shape = masks.shape.at(-1) === 1 ? masks.shape.slice(1, -1) : masks.shape.slice(1);
  const layers = sizeOf(shape) / (panels * area);
  if (shape.slice(-2).join() !== `${height},${width}` || !Number.isInteger(layers)) {
    const each = panels > 1 ? ['N', panels] : ['N'];
    throw new Error(
      `${masks.title} has the shape ${shapeText(masks.shape)}, which does not fit images of ${width}x${height}. ` +
        `Give ${shapeText([...each, height, width])} or ${shapeText([...each, 'objects', height, width])}, or --objects none.`,
    );
  }
  const all = numbersOf(masks);
  function inPanel(first: number): GivenObject[] {
    const given = all();
    const layer = (at: number): Float64Array =>
      new Float64Array(area).map((_, pixel) => given[(first + at) * area + pixel]);
    if (layers === 1) return objectsInMask({ width, height, values: layer(0).map(Math.round) });
    return range(layers).flatMap((at) => {
      const values = layer(at);
      const pieces = piecesOf(
        range(area).filter((pixel) => values[pixel] > 0.5),
        width,
      );
      return pieces.length > 0 ? { outline: joined(pieces) } : [];
    });
  }
  return (row, columns) =>
    range(panels).flatMap((panel) =>
      naming(`${masks.title}, in row ${row},`, () => inPanel((row * panels + panel) * layers)).map(
        (object) =>
          moved(object, ([x, y]) => [
            x + (panel % columns) * width,
            y + Math.floor(panel / columns) * height,
          ]),
      ),
    );
}
