import { createHash } from 'node:crypto';
import type { Problem } from '../../networks/index.js';
import { loadDataset, type Dataset, type DatasetRequest } from '../../raven/index.js';
import { dataRequest } from '../settings/request.js';
import type { Settings } from '../settings/schema.js';

/**
 * A run's images. The training split is long enough for the data-efficiency curve; evolution uses
 * only its first `data.train` images.
 */
export function loadData(
  settings: Settings,
  watch: Pick<DatasetRequest, 'onProgress' | 'signal'> = {},
): Promise<Dataset> {
  const train = Math.max(settings.data.train, ...settings.efficiency);
  return loadDataset({ ...dataRequest(settings), train, ...watch });
}

export function problemOf({ train, outputs, kind }: Dataset): Problem {
  return { height: train.height, width: train.width, outputs: outputs.length, kind };
}

/** Changes whenever an image or a label does. */
export function digestOf({ train, validation, test }: Dataset): string {
  const hash = createHash('sha256');
  for (const { pixels, labels } of [train, validation, test]) hash.update(pixels).update(labels);
  return hash.digest('hex');
}
