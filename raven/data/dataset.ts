import { openReader, openView, type PictureReader } from './pictures.js';
import type { DataRequest } from './request.js';
import { type Dataset, type Loading, loadRows, type RowWriter, rowWriter } from './rows.js';

export type { Dataset, Examples } from './rows.js';

export interface DatasetRequest extends DataRequest, Loading {
  readonly seed: number;
}

const pixelWriter = (reader: PictureReader): RowWriter => rowWriter(reader, ({ pixels }) => pixels);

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
  const pictures = openView(request, 'grey');
  const { width, height } = pictures;
  const writer = { module: 'raven/data/dataset.js', setup: request, run: pixelWriter(pictures) };
  return loadRows(pictures, { width, height, ...writer }, { workers, signal, onProgress });
}
