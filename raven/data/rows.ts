/** Fills the arrays of a dataset with a row for each picture: its pixels, or what is kept of them. */
import type { Hash } from 'node:crypto';
import { range, sum } from 'd3';
import { loadAhead } from '../images/ahead.js';
import type { ColourPicture } from '../images/picture.js';
import type { Assignment } from '../io/threads-worker.js';
import { shareOut, type Sharing } from '../io/threads.js';
import type { Embedding, LabelledEmbedding, Outputs } from '../sources/source.js';
import { type LabelledPicture, ownOutputs, type Pictures } from './pictures.js';
import { bySplit } from './splits.js';

/** Enough that handing them to a thread costs little, and few enough that threads end together. */
const BATCH_ITEMS = 16;

/** A row an example. */
export interface Table {
  readonly shape: readonly number[];
  readonly data: Uint8Array | Float32Array;
}

type Named<T> = Readonly<Record<string, T>>;

/** The examples of a split. Its arrays are in shared memory, so workers receive them without a copy. */
export interface Rows {
  readonly ids: string[];
  readonly layouts: string[];
  /** What is kept of each example. */
  readonly tables: Named<Table>;
  /** count x outputs, each 0 or 1. */
  readonly labels: Uint8Array;
}

export interface Splits<Split = Rows> extends Outputs {
  readonly train: Split;
  readonly validation: Split;
  readonly test: Split;
}

export interface Loading extends Sharing {
  readonly onProgress?: (done: number, total: number) => void;
}

interface Batch extends Pick<Rows, 'tables' | 'labels'> {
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

export interface RowFormat extends Assignment {
  /** Tables of the types and shapes to make, whose own rows play no part. */
  readonly like: Named<Table>;
  /** Writes rows on this thread, as the assignment does on others. */
  readonly run: RowWriter;
}

export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

const rowBytes = ({ shape, data }: Table): number =>
  shape.slice(1).reduce((product, length) => product * length, data.BYTES_PER_ELEMENT);

/** The bytes that an example takes in these tables. */
export const bytesOfRow = (tables: Named<Table>): number => sum(Object.values(tables), rowBytes);

/** Feeds a hash what is kept of one example. */
export function hashRow(hash: Hash, { tables }: Rows, row: number): Hash {
  for (const table of Object.values(tables)) {
    const [{ buffer, byteOffset }, length] = [table.data, rowBytes(table)];
    hash.update(new Uint8Array(buffer, byteOffset + row * length, length));
  }
  return hash;
}

function sharedTable(like: Table, count: number): Table {
  const bytes = sharedBytes(count * rowBytes(like));
  const data = like.data.BYTES_PER_ELEMENT === 1 ? bytes : new Float32Array(bytes.buffer);
  return { shape: like.shape.with(0, count), data };
}

export function rowWriter(
  {
    imagesPerItem,
    load,
  }: {
    imagesPerItem: number;
    load(item: number, count: number): Promise<(LabelledPicture | LabelledEmbedding)[]>;
  },
  rowOf: (
    example: ColourPicture | Embedding,
  ) => Named<Table['data']> | Promise<Named<Table['data']>>,
): RowWriter {
  return async ({ items, first, count, atOnce, ...arrays }) => {
    const loading = loadAhead(
      items.keys(),
      (at) => load(items[at], count - first - at * imagesPerItem),
      atOnce,
    );
    const names: Names = [];
    for await (const [, pictures] of loading) {
      for (const { id, layout, labels, ...example } of pictures) {
        const content = 'picture' in example ? example.picture : example.embedding;
        const place = first + names.length;
        for (const [name, row] of Object.entries(await rowOf(content))) {
          arrays.tables[name].data.set(row, place * row.length);
        }
        arrays.labels.set(labels, place * labels.length);
        names.push({ id, layout });
      }
    }
    return names;
  };
}

export async function loadRows(
  pictures: Outputs & Pick<Pictures, 'counts' | 'items' | 'imagesPerItem'>,
  { like, ...writer }: RowFormat,
  { onProgress, ...sharing }: Loading,
): Promise<Splits> {
  const { outputs, counts, items, imagesPerItem } = pictures;
  const examples = bySplit((split): Rows => ({
    ids: new Array<string>(counts[split]).fill(''),
    layouts: new Array<string>(counts[split]).fill(''),
    tables: Object.fromEntries(
      Object.entries(like).map(([name, table]) => [name, sharedTable(table, counts[split])]),
    ),
    labels: sharedBytes(counts[split] * outputs.length),
  }));
  const batches = (['train', 'validation', 'test'] as const).flatMap((split) =>
    range(0, items[split].length, BATCH_ITEMS).map((start): Batch => ({
      split,
      items: items[split].slice(start, start + BATCH_ITEMS),
      first: start * imagesPerItem,
      count: counts[split],
      atOnce: sharing.workers === 1 ? 1 : undefined,
      tables: examples[split].tables,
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
  return { ...ownOutputs(pictures), ...examples };
}
