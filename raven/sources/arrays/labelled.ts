/** Arrays of examples and of labels, checked against each other and numbered as one collection. */
import { bisectRight, cumsum, sum } from 'd3';
import {
  checkBytes,
  finiteValues,
  type NamedArray,
  placeIn,
  shapeText,
  sizeOf,
} from '../../formats/arrays/array.js';
import { fault, lazy, naming } from '../../io/files.js';
import type { OwnExamples } from '../own-labels.js';
import type { DataRequest } from '../request.js';
import type { Evidence } from './guess.js';
import { labellingOf } from './labels.js';
import { listed, type Part, rolesOf } from './roles.js';

const MAX_EXAMPLES = 1_000_000;

export interface LabelledPart extends Part, Evidence {
  readonly labels: NamedArray;
}

export interface LabelledArrays extends OwnExamples {
  /** Training's comes first. */
  readonly parts: readonly LabelledPart[];
  /** The part that an example is in, and its row there. */
  readonly find: (index: number) => [part: number, row: number];
  readonly notices: readonly string[];
}

/** Checks what a header shows. The values are read and checked when they are first wanted. */
export function evidenceOf(array: NamedArray): Evidence {
  const { title, shape, type } = array;
  naming(title, () => {
    // Reading one of these says at once what it holds.
    if (type === 'other') array.values();
    if (type === 'text') throw fault('holds text', 'Give the examples as numbers.');
    if (shape.length < 2 || sizeOf(shape) === 0) {
      throw fault(
        `has the shape ${shapeText(shape)}`,
        'Give one or more examples along its first axis, and their values along the others.',
      );
    }
    checkBytes(array.bytes);
    if (shape[0] > MAX_EXAMPLES) throw fault(`has over ${MAX_EXAMPLES} examples`, 'Save fewer.');
  });
  const values = lazy(() =>
    naming(title, () => finiteValues(array, array.values() as ArrayLike<number>)),
  );
  return { shape: shape.slice(1), isFloat: type === 'floats', values };
}

function checkParts(name: string, parts: readonly LabelledPart[]): void {
  const [first] = parts;
  for (const { examples, labels, shape } of parts) {
    if (labels.type === 'other') naming(labels.title, labels.values);
    if (labels.shape[0] !== examples.shape[0]) {
      throw new Error(
        `${examples.title} has ${examples.shape[0]} examples, and ${labels.name} has ${labels.shape[0]} labels. Give one label for each example.`,
      );
    }
    if (shape.join() !== first.shape.join()) {
      throw new Error(
        `${examples.title} has examples of ${shapeText(shape)}, and ${first.examples.name} has ${shapeText(first.shape)}. Give every split the same shape.`,
      );
    }
  }
  naming(name, () =>
    checkBytes(sum(parts, ({ examples, labels }) => examples.bytes + labels.bytes)),
  );
}

export function labelledArrays(
  name: string,
  all: readonly NamedArray[],
  request: DataRequest,
): LabelledArrays {
  const roles = rolesOf(name, all, request);
  const [first] = roles.parts;
  if (!first.labels) {
    evidenceOf(first.examples);
    const remedy = first.examples.lines
      ? 'Name their column with --label-column, or their file with --labels.'
      : 'Name them y or y_train, or give their file with --labels.';
    throw new Error(
      `${name} has no labels for ${first.examples.name}. Its arrays are ${listed(all)}. ${remedy}`,
    );
  }
  const parts = roles.parts.flatMap(({ split, examples, labels }, at): LabelledPart[] =>
    labels && (at === 0 || examples.shape[0] + labels.shape[0] > 0)
      ? [{ split: at === 0 ? 'train' : split, examples, labels, ...evidenceOf(examples) }]
      : [],
  );
  checkParts(name, parts);
  const labelling = labellingOf(
    parts.map(({ labels }) => labels),
    roles.classNames,
  );
  const starts = [0, ...cumsum(parts, ({ examples }) => examples.shape[0])];
  function find(index: number): [number, number] {
    const part = bisectRight(starts, index) - 1;
    return [part, index - starts[part]];
  }
  const used = [...parts.flatMap(({ examples, labels }) => [examples, labels]), roles.classNames];
  const unlabelled = roles.parts.filter(({ labels }) => !labels).map(({ examples }) => examples);
  const unused = all.filter((array) => !used.includes(array) && !unlabelled.includes(array));
  return {
    ...{ ...labelling, name, parts, find, count: starts.at(-1)! },
    splitOf: (index) => parts[find(index)[0]].split,
    groupOf: (index) => labelling.marked[index].join(),
    cite(index, label) {
      const [part, row] = find(index);
      const { title, shape, lines } = parts[part].labels;
      return `${title} has the label ${label} ${placeIn({ shape: shape.slice(0, 1), lines }, row)}`;
    },
    notices: [
      ...roles.notices,
      ...new Set(used.flatMap((array) => array?.notices ?? [])),
      ...(unlabelled.length > 0
        ? [`These have no labels, and are not used: ${listed(unlabelled)}.`]
        : []),
      ...(unused.length > 0 ? [`These arrays are not used: ${listed(unused)}.`] : []),
    ],
  };
}
