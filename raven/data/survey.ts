/** What was read from a folder: its classes in each split, what was left out, and what looks wrong. */
import { createHash } from 'node:crypto';
import { range, sum } from 'd3';
import { z } from 'zod';
import { folderKinds, someOf } from '../formats/account.js';
import { type Split, splits } from '../formats/collection.js';
import { supplyOf } from '../sources/open.js';
import type { DataRequest } from '../sources/request.js';
import type { Source, View } from '../sources/source.js';
import { hashRow, type Rows, type Splits } from './rows.js';
import { bySplit, type BySplit } from './splits.js';

const MAX_PAIRS = 5;

const counts = z.object({ train: z.int(), validation: z.int(), test: z.int() });

export const surveySchema = z.object({
  kind: z.enum(folderKinds),
  description: z.string(),
  /** Images in each split. For `choice` they are puzzles. */
  ...counts.shape,
  /** The splits that the folder itself gives. The seed takes the others from its training images. */
  ownSplits: z.array(z.enum(splits)),
  /** Whether each image has exactly one of `classes`, and not any number of them. */
  exclusive: z.boolean(),
  classes: z.array(counts.extend({ name: z.string() })),
  unused: z.array(z.object({ count: z.int(), reason: z.string(), example: z.string().optional() })),
  /** Held-out images that equal one of an earlier split, and some such pairs. */
  identical: z.object({
    validation: z.int(),
    test: z.int(),
    pairs: z.array(z.tuple([z.string(), z.string()])),
  }),
  notices: z.array(z.string()),
});
export type Survey = z.infer<typeof surveySchema>;

/** The classes or labels by name, and whether a row of labels has each. */
export function classesOf({ outputs, classes }: Pick<Splits, 'outputs' | 'classes'>): {
  name: string;
  has: (labels: ArrayLike<number>) => boolean;
}[] {
  if (outputs.length > 1) return outputs.map((name, at) => ({ name, has: (row) => row[at] === 1 }));
  const names = classes ?? [`not ${outputs[0]}`, outputs[0]];
  return names.map((name, value) => ({ name, has: (row) => row[0] === value }));
}

function rowsOf({ ids }: Rows, all: Uint8Array, count: number): Uint8Array[] {
  const length = all.length / ids.length;
  return range(count).map((row) => all.subarray(row * length, (row + 1) * length));
}

/** Images are compared as the network gets them, so a copy in another format is found too. */
function identicalIn(dataset: Splits, sizes: BySplit<number>): Survey['identical'] {
  const seen = new Map<string, string>();
  const pairs = bySplit((split): [string, string][] => {
    const { ids } = dataset[split];
    const hashes = range(sizes[split]).map((row) =>
      hashRow(createHash('sha1'), dataset[split], row).digest('base64'),
    );
    const found = hashes.flatMap((hash, row): [string, string][] =>
      seen.has(hash) ? [[ids[row], seen.get(hash)!]] : [],
    );
    hashes.forEach((hash, row) => seen.set(hash, seen.get(hash) ?? ids[row]));
    return found;
  });
  return {
    validation: pairs.validation.length,
    test: pairs.test.length,
    pairs: [...pairs.test, ...pairs.validation].slice(0, MAX_PAIRS),
  };
}

function rarities(classes: Survey['classes']): string[] {
  const lacking = (split: Split): string[] =>
    classes.filter((own) => own[split] === 0).map(({ name }) => name);
  const [unlearnt, untested] = [lacking('train'), lacking('test')];
  const lone = classes
    .filter((own) => sum(splits, (split) => own[split]) === 1)
    .map(({ name }) => name);
  return [
    ...(lone.length > 0 ? [`Check the spelling of what only one image has: ${someOf(lone)}.`] : []),
    ...(unlearnt.length > 0 ? [`Training has no example of ${someOf(unlearnt)}.`] : []),
    ...(untested.length > 0 && classes.some(({ test }) => test > 0)
      ? [`The test set has no example of ${someOf(untested)}.`]
      : []),
  ];
}

/**
 * Describes the dataset that a request for a folder gave. Only the first `request.train` training
 * images count, since a dataset may hold more for the data-efficiency curve.
 */
export function surveyOf(
  source: Source,
  request: DataRequest,
  dataset: Splits,
  view: View,
): Survey | undefined {
  const { collection, imagesPerItem } = supplyOf(source, request, 'grey');
  if (!collection.account) return undefined;
  const { kind, description, unused, notices } = collection.account();
  const sizes = bySplit((split) => Math.min(request[split] ?? Infinity, dataset[split].ids.length));
  const labels = bySplit((split) => rowsOf(dataset[split], dataset[split].labels, sizes[split]));
  const classes = classesOf(dataset).map(({ name, has }) => ({
    name,
    ...bySplit((split) => labels[split].filter(has).length),
  }));
  const own = new Set(
    range(collection.count).map((index) => collection.splitOf?.(index) ?? 'train'),
  );
  const spare = collection.count - sum(splits, (split) => Math.ceil(sizes[split] / imagesPerItem));
  const isChosen = request.balance || request.layouts || request.holdOut;
  const reason =
    `${source.dimensions ? 'examples' : source.isOwn ? 'images' : 'puzzles'} beyond the counts in data.train, ` +
    `data.validation and data.test${isChosen ? ', or left out to balance or select' : ''}`;
  const losesColour = view === 'grey' && source.isInColour?.();
  return {
    ...{ kind, description, ...sizes },
    ownSplits: own.size > 1 ? splits.filter((split) => own.has(split)).reverse() : [],
    exclusive: dataset.kind !== 'binary' || dataset.outputs.length === 1,
    classes,
    unused: [...unused, ...(spare > 0 ? [{ count: spare, reason }] : [])],
    identical: identicalIn(dataset, sizes),
    notices: [
      ...notices,
      ...(dataset.task === 'labels' ? rarities(classes) : []),
      ...(losesColour
        ? [
            'This network reads the colour images in grey. To keep their colours, give --network relational.',
          ]
        : []),
    ],
  };
}
