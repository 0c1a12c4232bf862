import { sum } from 'd3';
import { encoders, type Problem } from '../../networks/index.js';
import { bytesOfRow, type Loading, loadRows, type Survey, surveyOf } from '../../raven/index.js';
import { viewOf } from '../families/index.js';
import { dataRequest, type Setup, splitsOf } from '../settings/request.js';
import type { Settings } from '../settings/schema.js';
import type { Data } from './data.js';
import { emptyTables, keepingOf, problemOf, tableWriter } from './tables.js';

const MAX_GIGABYTES = 4;

function checkTables(settings: Settings, problem: Problem, count: number): void {
  const [{ width, height }, { rows, columns }] = [problem, keepingOf(settings, problem).tiling];
  if (Math.min(height / rows, width / columns) < 4) {
    throw new Error(
      `This grid leaves regions of ${width}x${height} images under 4 pixels a side. Use a coarser --grid, or raise data.size.`,
    );
  }
  if (count * bytesOfRow(emptyTables(settings, problem)) > MAX_GIGABYTES * 1e9) {
    throw new Error(
      `${count} images of ${rows * columns} regions take over ${MAX_GIGABYTES} GB. Lower data.train, data.validation or data.test.`,
    );
  }
}

/**
 * A run's examples. The training split is long enough for the data-efficiency curve; evolution uses
 * only its first `data.train`.
 */
export async function loadData(setup: Setup, loading: Loading = {}): Promise<Data> {
  const { settings, source } = setup;
  const pictures = splitsOf(setup, Math.max(settings.data.train, ...settings.efficiency));
  const problem = problemOf(setup);
  checkTables(settings, problem, sum(Object.values(pictures.counts)));
  const format = {
    like: emptyTables(settings, problem),
    run: tableWriter(setup),
    module: 'population/data/tables.js',
    setup: settings,
  };
  const splits = await loadRows(
    pictures,
    format,
    source.reopens ? loading : { ...loading, workers: 1 },
  );
  const surveyed = Object.values(encoders)
    .filter(({ keeper }) => keeper.name in splits.train.tables)
    .map(({ survey }) => survey?.(splits.train, settings.data.train));
  return { ...splits, problem: Object.assign({}, problem, ...surveyed) };
}

/** What a caller may hear of the loading, and do to it. */
export interface Reading extends Pick<Loading, 'workers' | 'signal'> {
  /** Gets what was read from the data folder, if there is one, before any training. */
  readonly onSurvey?: (survey: Survey) => void;
  readonly onProgress?: (stage: string, done: number, total: number) => void;
}

/** The examples and, if they come from a folder, what was read there. */
export async function readData(
  setup: Setup,
  { workers, signal, onSurvey, onProgress }: Reading = {},
): Promise<{ dataset: Data; survey?: Survey }> {
  const { settings, source } = setup;
  const dataset = await loadData(setup, {
    workers,
    signal,
    onProgress: (done, total) => onProgress?.('loading images', done, total),
  });
  const survey =
    settings.data.folder === null
      ? undefined
      : surveyOf(source, dataRequest(settings), dataset, viewOf(settings));
  if (survey) onSurvey?.(survey);
  return { dataset, ...(survey && { survey }) };
}
