// The memory that training a model takes, from the shapes of its tensors. Each computation is traced,
// which computes nothing. The factors were fitted to the peak memory of real trainings.
import { max, sum } from 'd3';
import { mapValues, volume, type Inputs, type Named, type NdArrays } from '../model/arrays.js';
import { isOnnx, type Computation, type EngineName } from '../engines/engine.js';
import { dependencies, unshaped, type Node, type Shape } from '../engines/onnx/node.js';
import { trace } from '../engines/onnx/trace.js';
import { inferenceBatch, rawTable } from './features.js';
import { countWeights, type Model, type Stem } from '../model/model.js';
import { calibration, inference, lossAndGradients } from './step.js';
import { CALIBRATION_EXAMPLES, evenBatchSize } from './train.js';

const FLOAT = Float32Array.BYTES_PER_ELEMENT;

/** A WebAssembly memory holds no more than this. */
export const WASM_BYTES = 2 ** 32;

export interface Workload {
  /** What is kept of the examples, with no rows. */
  readonly tables: Inputs['tables'];
  readonly batchSize: number;
  /** How many images are trained on, and how many the model reads in all. */
  readonly train: number;
  readonly images: number;
}

/** Bytes on one thread. */
export interface Footprint {
  readonly bytes: number;
  /** Those that must lie in one WebAssembly memory. */
  readonly wasm: number;
}

/** The numbers of values in a computation's tensors. */
interface Tally {
  readonly all: number;
  /** The most that are needed at one time. */
  readonly peak: number;
  readonly constants: number;
  readonly outputs: Named<Shape>;
}

function peakOf(nodes: readonly Node[], results: readonly Node[]): number {
  const lastUse = new Map<Node, number>();
  nodes.forEach((node, step) => {
    if (node.kind === 'operator')
      for (const input of node.inputs) lastUse.set(unshaped(input), step);
  });
  for (const result of results) lastUse.set(unshaped(result), nodes.length);
  const freed = new Float64Array(nodes.length + 1);
  let [held, peak] = [0, 0];
  nodes.forEach((node, step) => {
    if (node.kind === 'operator' && unshaped(node) === node) {
      peak = Math.max(peak, (held += volume(node.shape)));
      freed[lastUse.get(node)!] += volume(node.shape);
    }
    held -= freed[step];
  });
  return peak;
}

const shapesOf = (arrays: Named<{ shape: Shape }>): Named<Shape> =>
  mapValues(arrays, ({ shape }) => shape);

function tally(apply: Computation['apply'], state: Named<Shape>, inputs: Named<Shape>): Tally {
  const hollow = (shapes: Named<Shape>): NdArrays =>
    mapValues(shapes, (shape) => ({ shape, data: new Float32Array() }));
  const { outputs } = trace({ apply }, hollow(state), hollow(inputs));
  const nodes = dependencies(Object.values(outputs));
  const valuesOf = (kind: Node['kind']): number =>
    sum(nodes, (node) => (node.kind === kind && unshaped(node) === node ? volume(node.shape) : 0));
  const given = sum(Object.values(inputs), volume);
  return {
    all: given + valuesOf('operator'),
    peak: given + peakOf(nodes, Object.values(outputs)),
    constants: valuesOf('constant'),
    outputs: shapesOf(outputs),
  };
}

/** What each stem computes, and the shape of a row of each one's result. */
function stemsOf(stem: Stem | undefined, images: Inputs): { tallies: Tally[]; rows: Shape[] } {
  if (!stem) return { tallies: [], rows: [] };
  const { tallies, rows } = stemsOf(stem.before, images);
  const row = rows.at(-1) ?? (stem.source?.(images) ?? rawTable(images)).shape.slice(1);
  const own = tally(
    (_, { features }) => ({ outputs: { result: stem.apply(features) } }),
    {},
    { features: [inferenceBatch(row), ...row] },
  );
  return { tallies: [...tallies, own], rows: [...rows, own.outputs.result.slice(1)] };
}

/** Even in a trace, the gradient of a sum fills an array as large as its input. So batches stay small. */
function extrapolated(tallyAt: (batch: number) => Tally, batch: number): Tally {
  if (batch <= 4) return tallyAt(batch);
  const [two, four] = [tallyAt(2), tallyAt(4)];
  const along = (key: 'all' | 'peak'): number =>
    four[key] + ((four[key] - two[key]) * (batch - 4)) / 2;
  return { ...four, all: along('all'), peak: along('peak') };
}

/** The calibration, the gradients of a batch, and inference. */
function passesOf(model: Model, row: Shape, { tables, batchSize, train }: Workload): Tally[] {
  const { outputs } = model.problem;
  const inputsOf = (batch: number): Named<Shape> => ({
    features: [batch, ...row],
    ...shapesOf(model.structure),
  });
  const learnt = shapesOf({ ...model.weights, ...model.statistics });
  const sample = inputsOf(Math.min(train, CALIBRATION_EXAMPLES));
  const measured = model.calibrate ? [tally(calibration(model).apply, learnt, sample)] : [];
  const primed =
    model.prime?.([new Float32Array(volume(row))], [new Float32Array(outputs)]) ??
    model.ruleOn?.({ tables, labels: new Uint8Array() }, []).weights;
  const weights = { ...learnt, ...measured.at(0)?.outputs, ...shapesOf(primed ?? {}) };
  const noise = model.noise?.(1, () => 0) ?? {};
  const gradientsAt = (batch: number): Tally =>
    tally(
      (state, inputs) => ({ outputs: lossAndGradients(model, state, inputs).gradients }),
      weights,
      {
        ...inputsOf(batch),
        ...mapValues(noise, ({ shape }) => [shape[0], batch * shape[1]]),
        labels: [batch, outputs],
        shares: [batch, 1],
      },
    );
  return [
    ...measured,
    ...(countWeights(model) > 0
      ? [extrapolated(gradientsAt, evenBatchSize(train, batchSize))]
      : []),
    tally(inference(model).apply, weights, inputsOf(model.inferenceBatch ?? inferenceBatch(row))),
  ];
}

/** What the weights alone take: with their gradients, Adam's two moments, and an eager engine's steps to them. */
export function weightsFootprint(engine: EngineName, model: Model): Footprint {
  const copy = FLOAT * countWeights(model);
  if (isOnnx(engine)) return { bytes: 4 * copy, wasm: 4 * copy };
  return { bytes: 12 * copy, wasm: engine === 'wasm' ? 10 * copy : 0 };
}

export function footprintOf(engine: EngineName, model: Model, workload: Workload): Footprint {
  const { tables, images } = workload;
  const none = { tables, layouts: [] };
  const { tallies, rows } = stemsOf(model.stem, none);
  const row = rows.at(-1) ?? (model.source ?? rawTable)(none).shape.slice(1);
  const passes = [...tallies, ...passesOf(model, row, workload)];
  const features = FLOAT * images * sum(rows, volume);
  const weights = weightsFootprint(engine, model);
  // ONNX Runtime frees a tensor after its last use, but each session keeps the room for its next
  // run, and constants are copied as it compiles. The eager engines keep most until the step ends.
  const working = isOnnx(engine)
    ? FLOAT * sum(passes, ({ peak, constants }) => peak + 3 * constants)
    : FLOAT * max(passes, ({ all, constants }) => 0.9 * all + constants)!;
  return {
    bytes: weights.bytes + working + features,
    wasm: weights.wasm + (engine === 'wasm' ? working : 0),
  };
}
