import {
  type DatasetRequest,
  type EmbeddingReader,
  embeddingReaderOf,
  openSource,
  type PictureReader,
  type Pictures,
  picturesOf,
  readerOf,
  type Source,
} from '../../raven/index.js';
import { familyOf, gridOf, viewOf } from '../families/index.js';
import type { Settings } from './schema.js';

export function dataRequest(settings: Settings): DatasetRequest {
  const { data, seed } = settings;
  const given = Object.entries(data).filter(([, value]) => value !== null);
  return {
    ...Object.fromEntries(given),
    seed,
    grid: gridOf(settings),
    ...familyOf(settings).request,
  };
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

/** Any other network is refused by the reader of pictures. */
export const readsEmbeddings = ({ settings, source }: Setup): boolean =>
  source.dimensions !== undefined && familyOf(settings).encoders !== undefined;

/** The size and the outputs of the examples, with a reader of them. */
export function outlineOf(setup: Setup): PictureReader | EmbeddingReader {
  const [{ settings, source }, request] = [setup, dataRequest(setup.settings)];
  return readsEmbeddings(setup)
    ? embeddingReaderOf(source, request)
    : readerOf(source, request, viewOf(settings));
}

/** The pictures, with the items of each split. */
export const splitsOf = ({ settings, source }: Setup, train = settings.data.train): Pictures =>
  picturesOf(source, { ...dataRequest(settings), train }, viewOf(settings));
