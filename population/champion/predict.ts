import { maxIndex } from 'd3';
import {
  inputOf,
  probabilities,
  selectEngine,
  type NdArray,
  type Predictor,
} from '../../networks/index.js';
import { readColourExample, readExample } from '../../raven/index.js';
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

/** One file as the run's dataset held its own. */
function readInput({ settings }: Run, { model, pixelOrder }: Predictor, path: string): Uint8Array {
  const shape = { ...model.problem, task: settings.data.task };
  if (!model.pictures) return readExample(path, shape);
  const picture = readColourExample(path, shape);
  const pixels = pixelOrder
    ? Uint8Array.from(pixelOrder, (at) => picture.pixels[at])
    : picture.pixels;
  return model.pictures.record({ ...picture, pixels });
}

/**
 * The objects in some images, as [images, objects, tiles, values]. This is what an exported champion
 * reads if it has the `objects` encoder, since ONNX cannot segment an image.
 */
export function segmentImages(run: Run, paths: readonly string[]): NdArray {
  const champion = loadChampion(run);
  if (finishedSummary(run).champion.encoder !== 'objects') {
    throw new Error(`The champion of ${run.folder} reads raw images, so it needs none segmented.`);
  }
  return inputOf(
    champion.model,
    Buffer.concat(paths.map((path) => readInput(run, champion, path))),
  );
}

/** Applies a finished run's champion to PNG, JPEG or .npz files, read as its training images were. */
export async function predict(
  run: Run,
  paths: readonly string[],
  options: { readonly engine?: Settings['engine'] } = {},
): Promise<Prediction[]> {
  const { problem } = finishedSummary(run);
  const { outputs } = problem;
  const champion = loadChampion(run);
  const { engine } = await selectEngine(options.engine ?? 'auto');
  const predictions: Prediction[] = [];
  while (predictions.length < paths.length) {
    const chunk = paths.slice(predictions.length, predictions.length + CHUNK);
    const pixels = Buffer.concat(chunk.map((path) => readInput(run, champion, path)));
    const { data } = await probabilities(engine, champion, {
      ...(champion.model.pictures ?? problem),
      pixels,
    });
    chunk.forEach((image, i) => {
      const chances = [...data.subarray(i * outputs.length, (i + 1) * outputs.length)];
      predictions.push({ image, labels: labelsOf(problem, chances), probabilities: chances });
    });
  }
  return predictions;
}
