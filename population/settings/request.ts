import {
  type DatasetRequest,
  openSource,
  type PictureReader,
  type Pictures,
  picturesOf,
  readerOf,
  type Source,
  taskFacts,
} from '../../raven/index.js';
import { gridOf, viewOf } from '../families/index.js';
import type { Settings } from './schema.js';

export function dataRequest(settings: Settings): DatasetRequest {
  const { data, seed } = settings;
  const given = Object.entries(data).filter(([, value]) => value !== null);
  const usesGrid = viewOf(settings) === 'own' || taskFacts(data.task).grid;
  return { ...Object.fromEntries(given), seed, ...(usesGrid && { grid: gridOf(settings) }) };
}

/** Settings with the data that they name, which is opened once and passed on. */
export interface Setup {
  readonly settings: Settings;
  readonly source: Source;
}

/** Opens the data of settings that are complete already, such as a stored run's. */
export const setupOf = (settings: Settings): Setup => ({
  settings,
  source: openSource(dataRequest(settings)),
});

/** The size and the outputs of the examples, with a reader of them. */
export const outlineOf = ({ settings, source }: Setup): PictureReader =>
  readerOf(source, dataRequest(settings), viewOf(settings));

/** The same, with the items of each split. */
export const splitsOf = ({ settings, source }: Setup, train = settings.data.train): Pictures =>
  picturesOf(source, { ...dataRequest(settings), train }, viewOf(settings));
