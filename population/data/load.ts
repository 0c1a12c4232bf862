import { sum } from 'd3';
import { encoders, type Problem } from '../../networks/index.js';
import {
  bytesOfRow,
  type Loading,
  loadRows,
  openView,
  type Survey,
  surveyData,
} from '../../raven/index.js';
import { viewOf } from '../families/index.js';
import { dataRequest } from '../settings/request.js';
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
export async function loadData(settings: Settings, loading: Loading = {}): Promise<Data> {
  const train = Math.max(settings.data.train, ...settings.efficiency);
  const pictures = openView({ ...dataRequest(settings), train }, viewOf(settings));
  const problem = problemOf(settings, pictures);
  checkTables(settings, problem, sum(Object.values(pictures.counts)));
  const format = {
    like: emptyTables(settings, problem),
    run: tableWriter(settings, pictures),
    module: 'population/data/tables.js',
    setup: settings,
  };
  const splits = await loadRows(pictures, format, loading);
  const surveyed = Object.values(encoders)
    .filter(({ keeper }) => keeper.name in splits.train.tables)
    .map(({ survey }) => survey?.(splits.train, settings.data.train));
  return { ...splits, problem: Object.assign({}, problem, ...surveyed) };
}

/** The examples and, if they come from a folder, what was read there. */
export async function readData(
  settings: Settings,
  loading?: Loading,
): Promise<{ dataset: Data; survey?: Survey }> {
  const dataset = await loadData(settings, loading);
  if (settings.data.folder === null) return { dataset };
  return { dataset, survey: surveyData(dataRequest(settings), dataset, viewOf(settings)) };
}
