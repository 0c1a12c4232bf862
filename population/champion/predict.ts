import {
  describeEngine,
  inputOf,
  type Inputs,
  keep,
  type NdArray,
  probabilities,
  regionsIn,
  selectEngine,
  type Table,
  tablesOf,
  taskOf,
} from '../../networks/index.js';
import {
  type ArrayInput,
  bytesOfRow,
  type ColourPicture,
  type Embedding,
  listExamples,
  loadAhead,
  readColourExample,
  type Trained,
  type Unlabelled,
  unlabelledOf,
} from '../../raven/index.js';
import { emptyTables, keepingOf } from '../data/tables.js';
import { familyOf, gridOf, viewOf } from '../families/index.js';
import type { Settings } from '../settings/schema.js';
import type { Run } from '../store/run.js';
import { type Champion, loadChampion } from './champion.js';

/** Images are read and scored this many at a time, or this many bytes, so that any number fits. */
const CHUNK = { images: 1024, bytes: 2 ** 27 };

export interface Prediction {
  readonly image: string;
  /** The one class that is most likely, or each label that is more likely than not. */
  readonly labels: readonly string[];
  /** In the order of the run's `summary.problem.outputs`. */
  readonly probabilities: readonly number[];
}

/** Whether a champion learnt from objects that were given, and so needs them for new pictures. */
const needsObjects = ({ settings }: Champion): boolean =>
  settings.data.objects !== null && Boolean(familyOf(settings).hasRule);

function trainedOn(champion: Champion, objects?: string): Trained {
  const { settings, problem } = champion;
  if (objects !== undefined && !familyOf(settings).hasRule)
    throw new Error('This run has cells for regions, and no use for objects. Leave out --objects.');
  return {
    given: objects !== undefined || needsObjects(champion) ? { path: objects } : undefined,
    ...{ ...problem, outputs: problem.outputs.length },
    ...{ task: settings.data.task, reader: settings.data.reader },
    ...{ grid: gridOf(settings), view: viewOf(settings) },
  };
}

function inOrder(
  { pixelOrder }: Champion,
  example: ColourPicture | Embedding,
): ColourPicture | Embedding {
  if (!pixelOrder || !('pixels' in example)) return example;
  return { ...example, pixels: Uint8Array.from(pixelOrder, (at) => example.pixels[at]) };
}

/** Reads examples as the champion's dataset held its own. */
async function inputsOf(
  champion: Champion,
  examples: readonly Unlabelled[],
  onRead?: (count: number) => void,
): Promise<Inputs> {
  const keeping = keepingOf(champion.settings, champion.model.problem);
  const rows = [];
  for await (const [, example] of loadAhead(examples, ({ load }) => load())) {
    rows.push(await keep(inOrder(champion, example), keeping));
    onRead?.(rows.length);
  }
  return { tables: tablesOf(rows, keeping) };
}

function checkPrepared({ model: { exported, problem } }: Champion, folder: string): void {
  if (exported && !exported.prepare && (problem.user || !problem.dimensions)) return;
  throw new Error(
    `The champion of ${folder} reads raw ${exported?.name ?? 'images'}, so it needs none segmented.`,
  );
}

/** What an exported champion reads for some examples, where ONNX cannot make that from them. */
export async function preparedInput(
  run: Run,
  champion: Champion,
  paths: readonly string[],
  onNotice?: (line: string) => void,
): Promise<NdArray & { images: string[] }> {
  checkPrepared(champion, run.folder);
  const examples = unlabelledOf(paths, trainedOn(champion), onNotice);
  return {
    images: examples.map(({ name }) => name),
    ...inputOf(champion.model, await inputsOf(champion, examples)),
  };
}

/**
 * The objects in some images, as [images, objects, tiles, values]. This is what an exported champion
 * reads if it has the `objects` encoder, since ONNX cannot segment an image.
 */
export function segmentImages(run: Run, paths: readonly string[]): NdArray {
  const champion = loadChampion(run);
  checkPrepared(champion, run.folder);
  const { model, settings } = champion;
  if (model.problem.user)
    throw new Error(`${run.folder} has an encoder of your own. Use exportRun with "segment".`);
  const [keeping, shape] = [
    keepingOf(settings, model.problem),
    { ...model.problem, ...trainedOn(champion) },
  ];
  const rows = listExamples(paths, shape.task).map((path) => {
    const regions = regionsIn(inOrder(champion, readColourExample(path, shape)), keeping.tiling);
    return Object.fromEntries(
      keeping.keepers.map(({ name, keep }) => [
        name,
        keep(regions, model.problem) as Table['data'],
      ]),
    );
  });
  return inputOf(model, { tables: tablesOf(rows, keeping) });
}

export interface PredictOptions {
  readonly engine?: Settings['engine'];
  /** Where the run's own encoder is now, if it has moved. */
  readonly encoder?: string;
  /** The images' objects, as a COCO file or a folder of masks, unless their folder holds them. */
  readonly objects?: string;
  /** Is told of the files in a folder that were skipped. */
  readonly onNotice?: (line: string) => void;
  readonly onProgress?: (stage: string, done: number, total: number) => void;
}

export const examplesFor = (
  champion: Champion,
  input: readonly string[] | ArrayInput,
  options: PredictOptions,
): Unlabelled[] => unlabelledOf(input, trainedOn(champion, options.objects), options.onNotice);

/** Applies a finished run's champion to images, puzzles, arrays or folders of them, read as in training. */
export const predict = async (
  run: Run,
  paths: readonly string[],
  options: PredictOptions = {},
): Promise<Prediction[]> => predictWith(loadChampion(run, options.encoder), paths, options);

export async function predictWith(
  champion: Champion,
  input: readonly string[] | ArrayInput,
  options: PredictOptions = {},
): Promise<Prediction[]> {
  const { problem } = champion;
  const { outputs } = problem;
  const files = examplesFor(champion, input, options);
  const { engine, report } = await selectEngine(options.engine ?? 'auto');
  if (report.warning) options.onNotice?.(describeEngine(report));
  const rowBytes = bytesOfRow(emptyTables(champion.settings, champion.model.problem));
  const most = Math.min(CHUNK.images, Math.ceil(CHUNK.bytes / rowBytes));

  const predictions: Prediction[] = [];
  while (predictions.length < files.length) {
    const chunk = files.slice(predictions.length, predictions.length + most);
    const inputs = await inputsOf(champion, chunk, (count) =>
      options.onProgress?.('predicting', predictions.length + count, files.length),
    );
    const { data } = await probabilities(engine, champion, inputs);
    chunk.forEach(({ name: image }, i) => {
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
