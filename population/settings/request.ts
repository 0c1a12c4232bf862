import { isPatternTask, type DatasetRequest } from '../../raven/index.js';
import { gridOf, type Settings } from './schema.js';

export function dataRequest(settings: Settings): DatasetRequest {
  const { data, seed, network } = settings;
  const given = Object.entries(data).filter(([, value]) => value !== null);
  const usesGrid = network === 'relational' || isPatternTask(data.task);
  return { ...Object.fromEntries(given), seed, ...(usesGrid && { grid: gridOf(settings) }) };
}
