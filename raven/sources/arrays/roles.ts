/** Which arrays hold the examples and the labels of each split, by the names that people give them. */
import { basename, dirname } from 'node:path';
import { greatest, groups, sort } from 'd3';
import { someOf } from '../../formats/account.js';
import { type NamedArray, shapeText, sizeOf } from '../../formats/arrays/array.js';
import type { Split } from '../../formats/collection.js';
import { besidesSplit, splitMentioned, splitNamed, wordsOf } from '../../formats/split-names.js';
import { asksEmbeddings, type DataRequest } from '../request.js';

type Role = NonNullable<NamedArray['role']>;

const EMBEDDING_WORDS = 'embedding emb embed feature feat patches slot token'.split(' ');

/** In the singular, and the surest first. Labels come first, since `image_labels` are labels. */
const WORDS: Readonly<Record<Role, readonly string[]>> = {
  labels: 'y label lbl target answer class classes'.split(' '),
  examples: [
    ...'x image img panel pixel input data'.split(' '),
    ...EMBEDDING_WORDS,
    'puzzle',
    'sample',
  ],
};
const CLASS_NAMES = /^((class|label|target)_?names|classes)(\.npy)?$/i;
const IN_ORDER: readonly (readonly Split[])[] = [
  ['train'],
  ['train', 'test'],
  ['train', 'validation', 'test'],
];

export interface Part {
  readonly split: Split;
  readonly examples: NamedArray;
  readonly labels?: NamedArray;
}

export interface Roles {
  /** Training's comes first. */
  readonly parts: readonly Part[];
  readonly classNames?: NamedArray;
  readonly notices: readonly string[];
}

/** Without its format, and with `Xte` and MNIST's `t10k` spelt out. */
const plain = (name: string): string =>
  name
    .replace(/([._-](np[yz]|[ct]sv|txt|gz|idx\d?|ubyte))+$/i, '')
    .replace(/t10k/i, 'test')
    .replace(/^([xy])_?(tr|te|train|test|val|valid)$/i, '$1_$2')
    .replace(/^(tr|te|train|test|val|valid)_?([xy])$/i, '$2_$1')
    .replace(/^(.)_tr$/i, '$1_train')
    .replace(/^(.)_te$/i, '$1_test');

const placeAmong = (words: readonly string[], word: string): number =>
  words.findIndex((known) => word === known || word === `${known}s`);

interface Meaning {
  readonly role?: Role;
  readonly split?: Split;
  /** What the name says besides those, such as `digits`. */
  readonly rest: string;
  /** Of two names for one role, the lower is taken. */
  readonly rank: number;
}

export function meaningOf(name: string): Meaning {
  const words = wordsOf(plain(name));
  const says = (own: Role): number[] =>
    words.map((word) => placeAmong(WORDS[own], word)).filter((at) => at >= 0);
  const role = (['labels', 'examples'] as const).find((own) => says(own).length > 0);
  const others = words.filter((word) =>
    Object.values(WORDS).every((known) => placeAmong(known, word) < 0),
  );
  const rest = besidesSplit(others.join('_'));
  const rank = role ? 100 * wordsOf(rest).length + Math.min(...says(role)) : Infinity;
  return { role, split: splitMentioned(plain(name)), rest, rank };
}

/** What a key leaves unsaid, the name of its file may say, as in `train-labels.npz` or `test/x.npy`. */
function meaningOfArray(
  array: NamedArray,
  all: readonly NamedArray[],
  { as, labelColumns }: DataRequest,
): Meaning {
  const { name, path = '' } = array;
  const [own, file] = [meaningOf(name), meaningOf(basename(path))];
  const isAlone = all.every((other) => other === array || other.path !== path);
  const isSpread = all.some((other) => other.path !== array.path);
  const split =
    own.split ?? (isSpread ? (file.split ?? splitNamed(basename(dirname(path)))) : undefined);
  const isAsked = labelColumns?.some(
    (asked) =>
      plain(asked) === plain(name) ||
      (besidesSplit(asked) === besidesSplit(plain(name)) && besidesSplit(asked) !== ''),
  );
  const given = array.role ?? (isAsked ? 'labels' : undefined);
  if (given) return { ...own, role: given, split, rank: -1 };
  const { role, rank } = own.role || !isAlone || !isSpread ? own : file;
  const isEmbedding = wordsOf(name).some((word) => placeAmong(EMBEDDING_WORDS, word) >= 0);
  const isFit = array.shape.length > 0 && !(role === 'examples' && array.type === 'text');
  return {
    ...own,
    role: isFit ? role : undefined,
    split,
    rank: asksEmbeddings({ as }) && isEmbedding ? -0.5 : rank,
  };
}

export const listed = (arrays: readonly NamedArray[]): string =>
  someOf(
    arrays.map(({ name, shape }) => `${name} ${shapeText(shape)}`),
    10,
  ) || 'none';

/** Where no name tells, the examples are the arrays with the most values in a row, and the labels follow in the same order. */
function byShape(role: Role, free: readonly NamedArray[], wanted: number): NamedArray[] {
  const row = ({ shape }: NamedArray): number => sizeOf(shape.slice(1));
  if (role === 'labels') {
    const flat = free.filter(({ shape }) => shape.length === 1 || shape.length === 2);
    return flat.length === wanted ? flat : [];
  }
  const widest = greatest(free, row);
  const found = free.filter((array) => array.shape.length > 1 && row(array) === row(widest!));
  return found.length <= IN_ORDER.length ? found : [];
}

export function rolesOf(name: string, all: readonly NamedArray[], request: DataRequest): Roles {
  const classNames = all.find(
    (array) => CLASS_NAMES.test(array.name) && array.type === 'text' && all.length > 2,
  );
  const meant = all
    .filter((array) => array !== classNames)
    .map((array) => ({ array, ...meaningOfArray(array, all, request) }));
  const guessed: NamedArray[] = [];

  function take(role: Role, wanted = 0): Map<Split, NamedArray> {
    const named = meant.filter((own) => own.role === role);
    if (named.length === 0) {
      const free = meant.filter((own) => !own.role && !guessed.includes(own.array));
      const found = byShape(
        role,
        free.map(({ array }) => array),
        wanted,
      );
      guessed.push(...found);
      const splitOf = (array: NamedArray, at: number): Split =>
        free.find((own) => own.array === array)!.split ?? IN_ORDER[found.length - 1][at];
      return new Map(found.map((array, at) => [splitOf(array, at), array]));
    }
    const ranked = sort(
      named,
      ({ rank }) => rank,
      ({ split }) => Number(!split),
    );
    return new Map(
      groups(ranked, ({ split }) => split ?? 'train').map(([split, [first, second]]) => {
        if (second?.rank !== first.rank || second.array.path === first.array.path)
          return [split, first.array];
        throw new Error(
          `${name} has more than one set of ${role}: ${first.array.title} and ${second.array.title}. Give one file as --data.`,
        );
      }),
    );
  }

  const examples = take('examples');
  if (examples.size === 0) {
    throw new Error(
      `${name} has no array of examples among its arrays: ${listed(all)}. Name the examples x and the labels y, or x_train, y_train, x_test and y_test.`,
    );
  }
  const labels = take('labels', examples.size);
  const labelsFor = (split: Split): NamedArray | undefined =>
    examples.size === 1 && labels.size === 1 && !labels.has(split)
      ? labels.get('train')
      : labels.get(split);
  const parts = IN_ORDER[2]
    .filter((split) => examples.has(split))
    .map((split) => ({ split, examples: examples.get(split)!, labels: labelsFor(split) }));
  const notices =
    guessed.length > 0
      ? [
          `The names do not tell what these hold, so their shapes and order decided: ${listed(guessed)}.`,
        ]
      : [];
  return { parts, classNames, notices };
}
