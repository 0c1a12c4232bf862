import { maxIndex } from 'd3';
import { probabilities, selectEngine } from '../../networks/index.js';
import { readExample } from '../../raven/index.js';
import { finishedSummary, loadChampion } from './champion.js';
import type { Summary } from '../store/records.js';
import type { Run } from '../store/run.js';
import type { Settings } from '../settings/schema.js';

/** Images are read and scored this many at a time, so that any number fits in memory. */
const CHUNK = 1024;

export interface Prediction {
  readonly image: string;
  /** The one class that is most likely, or each label that is more likely than not. */
  readonly labels: readonly string[];
  /** In the order of the run's `summary.problem.outputs`. */
  readonly probabilities: readonly number[];
}

function labelsOf({ kind, outputs, classes }: Summary['problem'], chances: number[]): string[] {
  if (kind !== 'binary') return [outputs[maxIndex(chances)]];
  if (classes) return [classes[Number(chances[0] > 0.5)]];
  return outputs.filter((_, output) => chances[output] > 0.5);
}

/** Applies a finished run's champion to PNG, JPEG or .npz files, read as its training images were. */
export async function predict(
  run: Run,
  paths: readonly string[],
  options: { readonly engine?: Settings['engine'] } = {},
): Promise<Prediction[]> {
  const { problem } = finishedSummary(run);
  const { height, width, outputs } = problem;
  const champion = loadChampion(run);
  const { engine } = await selectEngine(options.engine ?? 'auto');
  const predictions: Prediction[] = [];
  while (predictions.length < paths.length) {
    const chunk = paths.slice(predictions.length, predictions.length + CHUNK);
    const shape = { task: run.settings.data.task, height, width };
    const pixels = Buffer.concat(chunk.map((path) => readExample(path, shape)));
    const { data } = await probabilities(engine, champion, { height, width, pixels });
    chunk.forEach((image, i) => {
      const chances = [...data.subarray(i * outputs.length, (i + 1) * outputs.length)];
      predictions.push({ image, labels: labelsOf(problem, chances), probabilities: chances });
    });
  }
  return predictions;
}
