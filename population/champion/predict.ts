import { maxIndex } from 'd3';
import {
  inputOf,
  probabilities,
  describeEngine,
  selectEngine,
  type NdArray,
  type Predictor,
} from '../../networks/index.js';
import {
  listExamples,
  loadAhead,
  loadExample,
  readColourExample,
  type ColourPicture,
  type ExampleShape,
} from '../../raven/index.js';
import { finishedSummary, loadChampion } from './champion.js';
import type { Summary } from '../store/records.js';
import type { Run } from '../store/run.js';
import type { Settings } from '../settings/schema.js';

/** Images are read and scored this many at a time, or this many bytes, so that any number fits. */
const CHUNK = { images: 1024, bytes: 2 ** 27 };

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

function shapeOf({ settings: { data } }: Run, { model }: Predictor): ExampleShape {
  return { ...model.problem, task: data.task, reader: data.reader };
}

/** A picture as the run's dataset held its own. */
function asInput({ model, pixelOrder }: Predictor, picture: ColourPicture): Uint8Array {
  if (!model.pictures) return picture.pixels;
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
  const shape = shapeOf(run, champion);
  const records = listExamples(paths, shape.task).map((path) =>
    asInput(champion, readColourExample(path, shape)),
  );
  return inputOf(champion.model, Buffer.concat(records));
}

export interface PredictOptions {
  readonly engine?: Settings['engine'];
  /** Is told of the files in a folder that were skipped. */
  readonly onNotice?: (line: string) => void;
  readonly onProgress?: (stage: string, done: number, total: number) => void;
}

/** Applies a finished run's champion to images, .npz puzzles or folders of them, read as in training. */
export async function predict(
  run: Run,
  paths: readonly string[],
  options: PredictOptions = {},
): Promise<Prediction[]> {
  const { problem } = finishedSummary(run);
  const { outputs } = problem;
  const champion = loadChampion(run);
  const shape = shapeOf(run, champion);
  const files = listExamples(paths, shape.task, options.onNotice);
  const { engine, report } = await selectEngine(options.engine ?? 'auto');
  if (report.warning) options.onNotice?.(describeEngine(report));
  const { pictures } = champion.model;
  const { width, height } = pictures ?? problem;
  const most = Math.min(CHUNK.images, Math.ceil(CHUNK.bytes / (width * height)));
  const load = (path: string): Promise<ColourPicture> =>
    loadExample(path, shape, pictures ? 'own' : 'grey');

  const predictions: Prediction[] = [];
  while (predictions.length < files.length) {
    const chunk = files.slice(predictions.length, predictions.length + most);
    const inputs: Uint8Array[] = [];
    for await (const [, picture] of loadAhead(chunk, load)) {
      inputs.push(asInput(champion, picture));
      options.onProgress?.('predicting', predictions.length + inputs.length, files.length);
    }
    const pixels = Buffer.concat(inputs);
    const { data } = await probabilities(engine, champion, { width, height, pixels });
    chunk.forEach((image, i) => {
      const chances = [...data.subarray(i * outputs.length, (i + 1) * outputs.length)];
      predictions.push({ image, labels: labelsOf(problem, chances), probabilities: chances });
    });
  }
  return predictions;
}
