/** Fills the arrays of a dataset with a row for each picture: its pixels, or what is kept of them. */
import { range, sum } from 'd3';
import { loadAhead } from '../images/ahead.js';
import type { ColourPicture, Size } from '../images/picture.js';
import type { Assignment } from '../io/threads-worker.js';
import { shareOut, type Sharing } from '../io/threads.js';
import type { Outputs } from './item.js';
import type { PictureReader, Pictures } from './pictures.js';
import { bySplit } from './splits.js';

/** Enough that handing them to a thread costs little, and few enough that threads end together. */
const BATCH_ITEMS = 16;

/** Images and labels. Both arrays are in shared memory, so workers receive them without a copy. */
export interface Examples {
  readonly ids: string[];
  readonly layouts: string[];
  readonly width: number;
  readonly height: number;
  /** count x height x width grey values. */
  readonly pixels: Uint8Array;
  /** count x outputs, each 0 or 1. */
  readonly labels: Uint8Array;
}

export interface Dataset extends Outputs {
  readonly train: Examples;
  readonly validation: Examples;
  readonly test: Examples;
}

export interface Loading extends Sharing {
  readonly onProgress?: (done: number, total: number) => void;
}

interface Batch extends Pick<Examples, 'pixels' | 'labels'> {
  readonly split: keyof Pictures['counts'];
  readonly items: readonly number[];
  /** The row of the first item's first picture, and the rows of the whole split. */
  readonly first: number;
  readonly count: number;
  /** How many files may be decoded at once, if not as many as suit the cores. */
  readonly atOnce?: number;
}

type Names = { readonly id: string; readonly layout: string }[];

export type RowWriter = (batch: Batch) => Promise<Names>;

/** The size of a row, and how it is written on this thread and on others. */
export interface RowFormat extends Size, Assignment {
  readonly run: RowWriter;
}

export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

export function rowWriter(
  { imagesPerItem, load }: PictureReader,
  rowOf: (picture: ColourPicture) => Uint8Array,
): RowWriter {
  return async ({ items, first, count, atOnce, ...arrays }) => {
    const loading = loadAhead(
      items.keys(),
      (at) => load(items[at], count - first - at * imagesPerItem),
      atOnce,
    );
    const names: Names = [];
    for await (const [, pictures] of loading) {
      for (const { id, layout, labels, picture } of pictures) {
        const [place, row] = [first + names.length, rowOf(picture)];
        arrays.pixels.set(row, place * row.length);
        arrays.labels.set(labels, place * labels.length);
        names.push({ id, layout });
      }
    }
    return names;
  };
}

export async function loadRows(
  { task, kind, outputs, classes, counts, items, imagesPerItem }: Pictures,
  { width, height, ...writer }: RowFormat,
  { onProgress, ...sharing }: Loading,
): Promise<Dataset> {
  const examples = bySplit((split): Examples => ({
    ids: new Array<string>(counts[split]).fill(''),
    layouts: new Array<string>(counts[split]).fill(''),
    width,
    height,
    pixels: sharedBytes(counts[split] * width * height),
    labels: sharedBytes(counts[split] * outputs.length),
  }));
  const batches = (['train', 'validation', 'test'] as const).flatMap((split) =>
    range(0, items[split].length, BATCH_ITEMS).map((start): Batch => ({
      split,
      items: items[split].slice(start, start + BATCH_ITEMS),
      first: start * imagesPerItem,
      count: counts[split],
      atOnce: sharing.workers === 1 ? 1 : undefined,
      pixels: examples[split].pixels,
      labels: examples[split].labels,
    })),
  );
  const total = sum(Object.values(counts));
  let done = 0;
  function onResult(names: Names, { split, first }: Batch): void {
    names.forEach(({ id, layout }, at) => {
      examples[split].ids[first + at] = id;
      examples[split].layouts[first + at] = layout;
    });
    onProgress?.((done += names.length), total);
  }
  await shareOut({ ...writer, batches, onResult }, sharing);
  return { task, kind, outputs, ...(classes && { classes }), ...examples };
}
