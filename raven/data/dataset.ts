import type { ColourPicture, Size } from '../images/picture.js';
import { openSource } from '../sources/open.js';
import type { DataRequest } from '../sources/request.js';
import { openReader, type PictureReader, picturesOf } from './pictures.js';
import {
  type Loading,
  loadRows,
  type Rows,
  rowWriter,
  type RowWriter,
  type Splits,
} from './rows.js';
import { bySplit } from './splits.js';

export interface Examples extends Omit<Rows, 'tables'>, Size {
  /** count x height x width grey values. */
  readonly pixels: Uint8Array;
}

export type Dataset = Splits<Examples>;

export interface DatasetRequest extends DataRequest, Loading {
  readonly seed: number;
}

const pixelWriter = (reader: PictureReader): RowWriter =>
  rowWriter(reader, (picture) => ({ pixels: (picture as ColourPicture).pixels }));

/** What the other threads run. */
export default (request: DataRequest): RowWriter => pixelWriter(openReader(request, 'grey'));

/**
 * A task's three splits, which share no puzzle. Given their counts, the validation and test sets
 * do not depend on `train`, and a smaller training set is the start of a larger one.
 */
export async function loadDataset({
  workers,
  signal,
  onProgress,
  ...request
}: DatasetRequest): Promise<Dataset> {
  const source = openSource(request);
  const pictures = picturesOf(source, request, 'grey');
  const { width, height } = pictures;
  const writer = { module: 'raven/data/dataset.js', setup: request, run: pixelWriter(pictures) };
  const like = { pixels: { shape: [0, height, width], data: new Uint8Array() } };
  const loaded = await loadRows(
    pictures,
    { like, ...writer },
    { workers: source.reopens ? workers : 1, signal, onProgress },
  );
  const withPixels = ({ tables, ...rows }: Rows): Examples => ({
    ...rows,
    width,
    height,
    pixels: tables.pixels.data as Uint8Array,
  });
  return { ...loaded, ...bySplit((split) => withPixels(loaded[split])) };
}
