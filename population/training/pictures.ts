// Loads a dataset for the relational network. It keeps a record of each picture, since the pictures
// themselves would not fit in memory at their own resolution.
import { sum } from 'd3';
import {
  objectsNeeded,
  TILE_BYTES,
  tilesOf,
  type Grid,
  type Problem,
} from '../../networks/index.js';
import { loadRows, openPictures, type Dataset, type DatasetRequest } from '../../raven/index.js';
import { recordWriter } from './pictures-worker.js';

const MAX_GIGABYTES = 4;

/** Where the examples hold records, `pictures` says what those were made from. */
export interface Data extends Dataset {
  readonly pictures?: Pick<Problem, 'height' | 'width' | 'objects' | 'tints'>;
}

/** The first `learnt` training pictures decide how many objects a model reads. */
export async function loadRecords(
  { workers, signal, onProgress, ...request }: DatasetRequest & { readonly grid: Grid },
  learnt: number,
): Promise<Data> {
  const pictures = openPictures(request);
  const { task, width, height, counts } = pictures;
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
  const format = {
    ...{ width: TILE_BYTES, height: tileCount, run: recordWriter(pictures, tiles) },
    ...{ module: 'population/training/pictures-worker.js', setup: { request, tiles } },
  };
  const dataset = await loadRows(pictures, format, { workers, signal, onProgress });
  // Only a user's own images are in colour, and a run under reader 1 began without these measures.
  const tints = task === 'labels' && request.reader !== 1;
  const objects = objectsNeeded(dataset.train, learnt);
  return { ...dataset, pictures: { height, width, objects, ...(tints && { tints }) } };
}
