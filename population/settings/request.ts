import type { DatasetRequest } from '../../raven/index.js';
import type { Settings } from './schema.js';

export function dataRequest({ data, seed }: Settings): DatasetRequest {
  const given = Object.entries(data).filter(([, value]) => value !== null);
  return { ...Object.fromEntries(given), seed };
}
