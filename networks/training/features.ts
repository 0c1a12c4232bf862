import { range } from 'd3';
import {
  volume,
  zeros,
  type Inputs,
  type NdArray,
  type NdArrays,
  type Table,
} from '../model/arrays.js';
import { withSession, type Computation, type Engine } from '../engines/engine.js';
import type { Model, Stem } from '../model/model.js';

/** Inference runs in batches of about this many input values, which keeps its tensors in cache. */
const BATCH_VALUES = 1 << 18;
const MAX_BATCH = 128;

export const inferenceBatch = (row: readonly number[]): number =>
  Math.min(MAX_BATCH, Math.ceil(BATCH_VALUES / volume(row)));

export const countOf = ({ tables }: Inputs): number => Object.values(tables)[0].shape[0];

/** [count, height, width] grey levels. */
export const rawTable = ({ tables }: Inputs): Table => tables.pixels;

/** The given rows, then zeros up to `size` rows. A large batch is quicker to fill again than to make. */
export function batchOf(
  table: Table,
  rows: readonly number[],
  size: number,
  spent?: NdArray,
): NdArray {
  const batch = spent ?? zeros(table.shape.with(0, size));
  const width = volume(table.shape.slice(1));
  spent?.data.fill(0, rows.length * width);
  const own = width - (table.ends?.shape[1] ?? 0);
  const { stride = own, ends } = table;
  rows.forEach((row, i) => {
    batch.data.set(table.data.subarray(row * stride, row * stride + own), i * width);
    if (ends) batch.data.set(batchOf(ends, [row], 1).data, i * width + own);
  });
  return batch;
}

/** Runs a computation from `features` to `result` over some rows of a table, a batch at a time. */
export function mapRows(
  engine: Engine,
  computation: Computation,
  fixed: { state: NdArrays; inputs: NdArrays },
  table: Table,
  rows: readonly number[],
  size = inferenceBatch(table.shape.slice(1)),
): Promise<NdArray> {
  return withSession(engine, computation, fixed.state, async (session) => {
    let all: NdArray | undefined;
    for (let start = 0; start < rows.length; start += size) {
      const batch = rows.slice(start, start + size);
      const features = batchOf(table, batch, size);
      const { result } = await session.run({ ...fixed.inputs, features });
      const width = result.data.length / size;
      all ??= zeros(result.shape.with(0, rows.length));
      all.data.set(result.data.subarray(0, batch.length * width), start * width);
    }
    return all ?? zeros([0]);
  });
}

/** A stem's result for some of the images. */
export async function applyStem(
  engine: Engine,
  stem: Stem,
  images: Inputs,
  rows: readonly number[],
): Promise<NdArray> {
  const computation: Computation = {
    key: stem.key,
    apply: (_, { features }) => ({ outputs: { result: stem.apply(features) } }),
  };
  const table = stem.source?.(images) ?? (await featuresOf(engine, { stem: stem.before }, images));
  return mapRows(engine, computation, { state: {}, inputs: {} }, table, rows);
}

/** Enough for two encoders, and for a later stem on each. */
const KEPT_STEMS = 4;
const recent = new WeakMap<Inputs['tables'], Map<string, Promise<Table>>>();

/** What a model's `forward` reads: the images after its stem, computed once for all its siblings. */
export async function featuresOf(
  engine: Engine,
  { stem, source = rawTable }: Pick<Model, 'stem' | 'source'>,
  images: Inputs,
): Promise<Table> {
  if (stem === undefined) return source(images);
  if (stem.stored && stem.stored in images.tables) return images.tables[stem.stored];
  const known = recent.get(images.tables) ?? new Map<string, Promise<Table>>();
  recent.set(images.tables, known);
  const key = `${engine.name}/${stem.key}`;
  const features = known.get(key) ?? applyStem(engine, stem, images, range(countOf(images)));
  known.delete(key);
  known.set(key, features);
  if (known.size > KEPT_STEMS) known.delete([...known.keys()][0]);
  // A job that ran out of memory here is tried again.
  features.catch(() => known.delete(key));
  return features;
}
