import { sum } from 'd3';
import { type Problem, regionsIn } from '../../networks/index.js';
import {
  bytesOfRow,
  embeddingsOf,
  type Loading,
  loadRows,
  type Survey,
  surveyOf,
} from '../../raven/index.js';
import { familyOf, viewOf } from '../families/index.js';
import { dataRequest, readsEmbeddings, type Setup, splitsOf } from '../settings/request.js';
import type { Settings } from '../settings/schema.js';
import type { Data } from './data.js';
import { emptyTables, keptOf, keepingOf, problemOf, tableWriter } from './tables.js';

const MAX_GIGABYTES = 4;

function checkTables(settings: Settings, problem: Problem, count: number): void {
  const [{ width, height }, { rows, columns }] = [problem, keepingOf(settings, problem).tiling];
  if (problem.dimensions === undefined && Math.min(height / rows, width / columns) < 4) {
    throw new Error(
      `This grid leaves regions of ${width}x${height} images under 4 pixels a side. Use a coarser --grid, or raise data.size.`,
    );
  }
  if (count * bytesOfRow(emptyTables(settings, problem)) > MAX_GIGABYTES * 1e9) {
    throw new Error(
      `${count} examples of ${rows * columns} regions take over ${MAX_GIGABYTES} GB. Lower data.train, data.validation or data.test.`,
    );
  }
}

/**
 * A run's examples. The training split is long enough for the data-efficiency curve; evolution uses
 * only its first `data.train`.
 */
export async function loadData(setup: Setup, loading: Loading = {}): Promise<Data> {
  const { settings, source } = setup;
  const train = Math.max(settings.data.train, ...settings.efficiency);
  const pictures = readsEmbeddings(setup)
    ? embeddingsOf(source, { ...dataRequest(settings), train })
    : splitsOf(setup, train);
  let problem = problemOf(setup);
  const kept = keptOf(settings, problem).encoders;
  for (const { open } of kept.filter(({ open }) => open)) {
    const [first] = await pictures.load(pictures.items.train[0]);
    const [region] = regionsIn(
      'picture' in first ? first.picture : first.embedding,
      keepingOf(settings, problem).tiling,
    );
    problem = { ...problem, ...(await open!(problem, region)) };
  }
  checkTables(settings, problem, sum(Object.values(pictures.counts)));
  const format = {
    like: emptyTables(settings, problem),
    run: tableWriter(setup, problem),
    module: 'population/data/tables.js',
    setup: { settings, problem },
  };
  const splits = await loadRows(
    pictures,
    format,
    source.reopens ? loading : { ...loading, workers: 1 },
  );
  for (const { survey } of kept)
    problem = { ...problem, ...survey?.(splits.train, settings.data.train, problem) };
  return { ...splits, problem };
}

/** What a caller may hear of the loading, and do to it. */
export interface Watchers extends Pick<Loading, 'workers' | 'signal'> {
  /** Gets what was read from the data folder, if there is one, before any training. */
  readonly onSurvey?: (survey: Survey) => void;
  readonly onNotice?: (line: string) => void;
  readonly onProgress?: (stage: string, done: number, total: number) => void;
}

/** The examples and, if they come from a folder, what was read there. */
export async function readData(
  setup: Setup,
  { workers, signal, onSurvey, onNotice, onProgress }: Watchers = {},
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
  for (const line of familyOf(settings).notices?.(dataset) ?? []) onNotice?.(line);
  return { dataset, ...(survey && { survey }) };
}
