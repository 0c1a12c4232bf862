import { createHash } from 'node:crypto';
import type { Problem } from '../../networks/index.js';
import {
  loadDataset,
  surveyData,
  type Dataset,
  type DatasetRequest,
  type Survey,
} from '../../raven/index.js';
import { loadRecords, type Data } from './pictures.js';
import { dataRequest } from '../settings/request.js';
import type { Settings } from '../settings/schema.js';

/**
 * A run's images. The training split is long enough for the data-efficiency curve; evolution uses
 * only its first `data.train` images.
 */
export function loadData(
  settings: Settings,
  loading: Pick<DatasetRequest, 'onProgress' | 'signal' | 'workers'> = {},
): Promise<Data> {
  const train = Math.max(settings.data.train, ...settings.efficiency);
  const request = { ...dataRequest(settings), train, ...loading };
  if (settings.network !== 'relational') return loadDataset(request);
  return loadRecords({ ...request, grid: settings.relational.grid }, settings.data.train);
}

/** The images and, if they come from a folder, what was read there. */
export async function readData(
  settings: Settings,
  options?: Parameters<typeof loadData>[1],
): Promise<{ dataset: Data; survey?: Survey }> {
  const dataset = await loadData(settings, options);
  if (settings.data.folder === null) return { dataset };
  const view = settings.network === 'relational' ? 'own' : 'grey';
  return { dataset, survey: surveyData(dataRequest(settings), dataset, view) };
}

export function problemOf({ train, outputs, kind, pictures }: Data): Problem {
  return { height: train.height, width: train.width, outputs: outputs.length, kind, ...pictures };
}

/** Changes whenever an image or a label does. */
export function digestOf({ train, validation, test }: Dataset): string {
  const hash = createHash('sha256');
  for (const { pixels, labels } of [train, validation, test]) hash.update(pixels).update(labels);
  return hash.digest('hex');
}
