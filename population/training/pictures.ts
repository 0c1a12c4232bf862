// Loads a dataset for the relational network. Worker threads read the pictures and keep a record of
// each, since the pictures themselves would not fit in memory at their own resolution.
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { range, sum } from 'd3';
import { Piscina } from 'piscina';
import {
  objectsNeeded,
  TILE_BYTES,
  tilesOf,
  type Grid,
  type Problem,
} from '../../networks/index.js';
import {
  openPictures,
  sharedBytes,
  type Dataset,
  type DatasetRequest,
  type Examples,
} from '../../raven/index.js';
import type { Batch, Names } from './pictures-worker.js';

const BATCH_ITEMS = 32;
const MAX_GIGABYTES = 4;

/** Where the examples hold records, `pictures` says what those were made from. */
export interface Data extends Dataset {
  readonly pictures?: Pick<Problem, 'height' | 'width' | 'objects' | 'tints'>;
}

/** The first `learnt` training pictures decide how many objects a model reads. */
export async function loadRecords(
  { signal, onProgress, ...request }: DatasetRequest & { readonly grid: Grid },
  learnt: number,
  workers = availableParallelism(),
): Promise<Data> {
  const pictures = openPictures(request);
  const { task, kind, outputs, classes, width, height, counts, items, imagesPerItem } = pictures;
  const tiles = tilesOf(request.grid, pictures);
  const tileCount = tiles.rows * tiles.columns;
  if (Math.min(height / tiles.rows, width / tiles.columns) < 4) {
    throw new Error(
      `This grid leaves regions of ${width}x${height} images under 4 pixels a side. Use a coarser --grid, or raise data.size.`,
    );
  }
  const total = sum(Object.values(counts));
  if (total * tileCount * TILE_BYTES > MAX_GIGABYTES * 1e9) {
    throw new Error(
      `${total} images of ${tileCount} regions take over ${MAX_GIGABYTES} GB. Lower data.train, data.validation or data.test.`,
    );
  }
  const threads = Math.min(workers, Math.ceil(total / (4 * BATCH_ITEMS)));
  const pool = new Piscina<Batch, Names>({
    filename: createRequire(import.meta.url).resolve(
      '#built/population/training/pictures-worker.js',
    ),
    workerData: request,
    minThreads: threads,
    maxThreads: threads,
  }).on('error', () => undefined);

  let done = 0;
  async function load(split: keyof typeof counts): Promise<Examples> {
    const count = counts[split];
    const [pixels, labels] = [tileCount * TILE_BYTES, outputs.length].map((n) =>
      sharedBytes(count * n),
    );
    const batches = await Promise.all(
      range(0, items[split].length, BATCH_ITEMS).map(async (start) => {
        const some = items[split].slice(start, start + BATCH_ITEMS);
        const names = await pool.run({
          items: some,
          first: start * imagesPerItem,
          count,
          tiles,
          pixels,
          labels,
        });
        signal?.throwIfAborted();
        onProgress?.((done += names.length), total);
        return names;
      }),
    );
    const names = batches.flat();
    const [ids, layouts] = [names.map(({ id }) => id), names.map(({ layout }) => layout)];
    return { ids, layouts, width: TILE_BYTES, height: tileCount, pixels, labels };
  }

  try {
    const [train, validation, test] = await Promise.all([
      load('train'),
      load('validation'),
      load('test'),
    ]);
    // Only a user's own images are in colour, and a run under reader 1 began without these measures.
    const tints = task === 'labels' && request.reader !== 1;
    const described = {
      height,
      width,
      objects: objectsNeeded(train, learnt),
      ...(tints && { tints }),
    };
    return {
      task,
      kind,
      outputs,
      ...(classes && { classes }),
      train,
      validation,
      test,
      pictures: described,
    };
  } finally {
    await pool.destroy();
  }
}
