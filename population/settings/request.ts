import { type DatasetRequest, isPatternTask } from '../../raven/index.js';
import { gridOf, viewOf } from '../families/index.js';
import type { Settings } from './schema.js';

export function dataRequest(settings: Settings): DatasetRequest {
  const { data, seed } = settings;
  const given = Object.entries(data).filter(([, value]) => value !== null);
  const usesGrid = viewOf(settings) === 'own' || isPatternTask(data.task);
  return { ...Object.fromEntries(given), seed, ...(usesGrid && { grid: gridOf(settings) }) };
}
