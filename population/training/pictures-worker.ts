import { workerData } from 'piscina';
import { recordOf, type Grid } from '../../networks/index.js';
import { loadAhead, openReader, type DataRequest, type PictureReader } from '../../raven/index.js';

export interface Batch {
  readonly items: readonly number[];
  /** The row of the first item's first picture, and the rows of the whole split. */
  readonly first: number;
  readonly count: number;
  readonly tiles: Grid;
  /** The split's arrays, in shared memory. */
  readonly pixels: Uint8Array;
  readonly labels: Uint8Array;
}

export type Names = { readonly id: string; readonly layout: string }[];

let reader: PictureReader | undefined;

export default async function describeBatch(batch: Batch): Promise<Names> {
  const { imagesPerItem, load } = (reader ??= openReader(workerData as DataRequest));
  const loading = loadAhead(batch.items.keys(), (i) =>
    load(batch.items[i], batch.count - batch.first - i * imagesPerItem),
  );
  const names: Names = [];
  let row = batch.first;
  for await (const [, pictures] of loading) {
    for (const { id, layout, labels, picture } of pictures) {
      const record = recordOf(picture, batch.tiles);
      batch.pixels.set(record, row * record.length);
      batch.labels.set(labels, row++ * labels.length);
      names.push({ id, layout });
    }
  }
  return names;
}
