import {
  describeEngine,
  inputOf,
  type Inputs,
  keep,
  type NdArray,
  type Predictor,
  probabilities,
  selectEngine,
  tablesOf,
  taskOf,
} from '../../networks/index.js';
import {
  bytesOfRow,
  type ColourPicture,
  type ExampleShape,
  listExamples,
  loadAhead,
  loadExample,
  readColourExample,
} from '../../raven/index.js';
import { emptyTables, keepingOf } from '../data/tables.js';
import { viewOf } from '../families/index.js';
import type { Settings } from '../settings/schema.js';
import type { Run } from '../store/run.js';
import { finishedSummary, loadChampion } from './champion.js';

/** Images are read and scored this many at a time, or this many bytes, so that any number fits. */
const CHUNK = { images: 1024, bytes: 2 ** 27 };

export interface Prediction {
  readonly image: string;
  /** The one class that is most likely, or each label that is more likely than not. */
  readonly labels: readonly string[];
  /** In the order of the run's `summary.problem.outputs`. */
  readonly probabilities: readonly number[];
}

function shapeOf({ settings: { data } }: Run, { model }: Predictor): ExampleShape {
  return { ...model.problem, task: data.task, reader: data.reader };
}

/** Reads the files as the run's dataset held its own. */
async function inputsOf(
  run: Run,
  champion: Predictor,
  files: readonly string[],
  onRead?: (count: number) => void,
): Promise<Inputs> {
  const keeping = keepingOf(run.settings, champion.model.problem);
  const load = (path: string): Promise<ColourPicture> =>
    loadExample(path, shapeOf(run, champion), viewOf(run.settings));
  const rows = [];
  for await (const [, picture] of loadAhead(files, load)) {
    rows.push(keep(inOrder(champion, picture), keeping));
    onRead?.(rows.length);
  }
  return { tables: tablesOf(rows, keeping, champion.model.problem) };
}

const inOrder = ({ pixelOrder }: Predictor, picture: ColourPicture): ColourPicture =>
  pixelOrder
    ? { ...picture, pixels: Uint8Array.from(pixelOrder, (at) => picture.pixels[at]) }
    : picture;

/**
 * The objects in some images, as [images, objects, tiles, values]. This is what an exported champion
 * reads if it has the `objects` encoder, since ONNX cannot segment an image.
 */
export function segmentImages(run: Run, paths: readonly string[]): NdArray {
  const champion = loadChampion(run);
  const { exported, problem } = champion.model;
  if (!exported || exported.prepare) {
    throw new Error(`The champion of ${run.folder} reads raw images, so it needs none segmented.`);
  }
  const shape = shapeOf(run, champion);
  const keeping = keepingOf(run.settings, problem);
  const rows = listExamples(paths, shape.task).map((path) =>
    keep(inOrder(champion, readColourExample(path, shape)), keeping),
  );
  return inputOf(champion.model, { tables: tablesOf(rows, keeping, problem) });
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
  const rowBytes = bytesOfRow(emptyTables(run.settings, champion.model.problem));
  const most = Math.min(CHUNK.images, Math.ceil(CHUNK.bytes / rowBytes));

  const predictions: Prediction[] = [];
  while (predictions.length < files.length) {
    const chunk = files.slice(predictions.length, predictions.length + most);
    const inputs = await inputsOf(run, champion, chunk, (count) =>
      options.onProgress?.('predicting', predictions.length + count, files.length),
    );
    const { data } = await probabilities(engine, champion, inputs);
    chunk.forEach((image, i) => {
      const chances = [...data.subarray(i * outputs.length, (i + 1) * outputs.length)];
      predictions.push({
        image,
        labels: taskOf(problem).decode(chances, problem),
        probabilities: chances,
      });
    });
  }
  return predictions;
}
