/** The labels that arrays give: classes as numbers, text or one-hot rows, or tags as rows of 0 and 1. */
import { range, rollup } from 'd3';
import {
  finiteValues,
  type NamedArray,
  placeIn,
  shapeText,
  sizeOf,
} from '../../formats/arrays/array.js';
import {
  cellKey,
  checkLabelCount,
  classLabelling,
  exclusiveLabelling,
  folderKey,
  type Labelling,
  numberOf,
  truthOf,
} from '../../formats/labelled/labels.js';
import { fault, naming } from '../../io/files.js';

const widthOf = ({ shape }: NamedArray): number => sizeOf(shape.slice(1));

/** Numbers, or else text, if any of it is no number. */
function valuesOf(array: NamedArray): number[] | string[] {
  if (array.shape.slice(1).filter((length) => length !== 1).length > 1) {
    throw fault(
      `has the shape ${shapeText(array.shape)}`,
      'Give one label an example, or a row of 0s and 1s.',
    );
  }
  checkLabelCount(widthOf(array));
  if (array.type !== 'text')
    return Array.from(finiteValues(array, array.values() as ArrayLike<number>));
  const texts = (array.values() as string[]).map((text) => text.trim());
  const empty = texts.indexOf('');
  if (empty >= 0)
    throw fault(`has no label ${placeIn(array, empty)}`, 'Give one, or leave that example out.');
  const numbers = texts.map(widthOf(array) > 1 ? truthOf : numberOf);
  const words = texts.filter((_, at) => numbers[at] === undefined);
  // A word that is alone among numbers is a slip, and no class.
  if (words.length === 1 && texts.length >= 10) {
    const place = placeIn(array, texts.indexOf(words[0]));
    throw fault(
      `has the label "${words[0]}" ${place}, where all others are numbers`,
      'Correct it.',
    );
  }
  return words.length > 0 ? texts : (numbers as number[]);
}

/** Refuses the first value that `problemOf` has words for. */
function checkEach(
  arrays: readonly NamedArray[],
  values: readonly (number | string)[][],
  problemOf: (value: number | string) => string | undefined,
): void {
  arrays.forEach((array, part) => {
    const at = values[part].findIndex(problemOf);
    if (at < 0) return;
    const value = values[part][at];
    const shown =
      typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value;
    throw new Error(
      `${array.title} has the label ${shown} ${placeIn(array, at)}, ${problemOf(value)}`,
    );
  });
}

function rowLabelling(all: readonly (number | string)[], outputs: string[]): Labelling {
  const places = range(outputs.length);
  const marked = range(0, all.length, outputs.length).map((row) =>
    places.filter((at) => all[row + at] === 1),
  );
  const isOneHot = marked.every(({ length }) => length === 1);
  return isOneHot
    ? exclusiveLabelling(outputs, marked.flat())
    : { kind: 'binary', outputs, marked };
}

/** How many classes there are, if training has so many of each that it can hardly have missed one. */
function classesShown(training: readonly number[]): number {
  const counts = rollup(
    training,
    ({ length }) => length,
    (label) => label,
  );
  return range(counts.size).every((label) => counts.get(label)! >= 10) ? counts.size : Infinity;
}

/** The labels of the arrays, one after another. `classNames` has a name for each number or column. */
export function labellingOf(arrays: readonly NamedArray[], classNames?: NamedArray): Labelling {
  const [first] = arrays;
  const values = arrays.map((array) =>
    naming<(number | string)[]>(array.title, () => valuesOf(array)),
  );
  const width = widthOf(first);
  const other = arrays.find((array) => widthOf(array) !== width);
  if (other) {
    throw new Error(
      `${other.title} has the shape ${shapeText(other.shape)}, and ${first.name} has ${shapeText(first.shape)}. Give every split its labels in the same form.`,
    );
  }
  const all = values.flat();
  const names = classNames && (naming(classNames.title, classNames.values) as string[]);
  const isSigned = all.every((value) => value === 1 || value === -1);
  const labelled = (make: () => Labelling): Labelling =>
    naming(first.title, make, 'Give labels of 2 to 1,000 classes.');
  if (width > 1) {
    checkEach(arrays, values, (value) =>
      isSigned || value === 0 || value === 1
        ? undefined
        : 'but a row of several labels takes only 0 and 1. Give one class an example, or a 0 or a 1 for each tag.',
    );
    return labelled(() =>
      rowLabelling(all, names?.length === width ? names : range(width).map(String)),
    );
  }
  const isNumbered = all.every((value) => typeof value === 'number');
  if (!isNumbered)
    return labelled(() => classLabelling(all.map(String), first.lines ? cellKey : folderKey));
  const count = names?.length ?? classesShown(values[0] as number[]);
  checkEach(arrays, values, (value) => {
    if (!Number.isInteger(value))
      return 'which is not a whole number. gssnn predicts classes, so group the values into a few.';
    if (isSigned || (+value >= 0 && +value < count)) return undefined;
    const limit = count < Infinity ? ` to ${count - 1} in ${(classNames ?? first).name}` : '';
    return `which is out of range: classes count from 0${limit}. Correct it, or leave that example out.`;
  });
  const nameOf = (value: number): string => names?.[Math.max(0, value)] ?? String(value);
  const found = [...new Set(all)].sort((one, another) => one - another);
  return labelled(() => {
    checkLabelCount(found.length);
    return exclusiveLabelling(
      found.map(nameOf),
      all.map((value) => found.indexOf(value)),
    );
  });
}
