// A trained model as one function from images to probabilities, to run here or to export.
import { range } from 'd3';
import type { Computation, Engine } from '../engines/engine.js';
import { encodeModel } from '../engines/onnx/encode.js';
import { trace } from '../engines/onnx/trace.js';
import {
  type Inputs,
  mapValues,
  type NdArray,
  type NdArrays,
  rowsIn,
  type Table,
  zeros,
} from '../model/arrays.js';
import { constant } from '../model/layers.js';
import type { Model, Problem, Stem } from '../model/model.js';
import { taskOf } from '../tasks/index.js';
import tf from '../tf.cjs';
import { batchOf, mapRows, rawTable } from './features.js';

export interface Predictor {
  readonly model: Model;
  readonly weights: NdArrays;
  /** If the model learned from rearranged images: for each of their pixels, its original place. */
  readonly pixelOrder?: readonly number[];
}

const firstOf = (stem?: Stem): Stem | undefined => (stem?.before ? firstOf(stem.before) : stem);
const through = (stem: Stem | undefined, x: tf.Tensor): tf.Tensor =>
  stem?.apply(through(stem.before, x)) ?? x;

const tableOf = ({ stem, source = rawTable }: Model, images: Inputs): Table =>
  firstOf(stem)?.source?.(images) ?? source(images);

/** What a model's first stem reads from these examples. */
export function inputOf(model: Model, examples: Inputs): NdArray {
  const table = tableOf(model, examples);
  return batchOf(table, range(table.shape[0]), table.shape[0]);
}

function rearranged(images: tf.Tensor, order?: readonly number[]): tf.Tensor {
  if (!order) return images;
  const flat = tf.reshape(images, [images.shape[0], order.length, -1]);
  return tf.reshape(tf.gather(flat, tf.tensor1d([...order], 'int32'), 1), images.shape);
}

function probabilitiesOf({ model, weights }: Predictor, given: tf.Tensor): tf.Tensor {
  const features = through(model.stem, given);
  const inputs = { ...mapValues(model.structure, constant), features };
  const logits = model.forward(mapValues(weights, constant), inputs);
  return taskOf(model.problem).probabilities(logits);
}

/** The weights are constants here, so no two predictors may share a compiled computation. */
let predictions = 0;

/** [count, outputs] probabilities, of examples whose pixels were put in their order already. */
export function probabilities(
  engine: Engine,
  predictor: Predictor,
  images: Inputs,
): Promise<NdArray> {
  const computation: Computation = {
    key: `predict/${predictions++}`,
    apply: (_, { features }) => ({ outputs: { result: probabilitiesOf(predictor, features) } }),
  };
  const table = tableOf(predictor.model, images);
  return mapRows(engine, computation, { state: {}, inputs: {} }, table, range(table.shape[0]));
}

/**
 * An ONNX model that gives `probabilities`, and a sentence on what it reads, which is also its
 * `doc_string`. Only the shapes of `examples` matter.
 */
export function toOnnx(
  predictor: Predictor,
  examples: Inputs,
  batch: number,
): { bytes: Uint8Array; input: string } {
  const { model, pixelOrder } = predictor;
  const {
    name,
    description,
    shape = tableOf(model, examples).shape.slice(1),
    prepare,
  } = model.exported ?? { name: 'images', description: 'grey levels from 0 to 255' };
  const apply: Computation['apply'] = (_, { [name]: given }) => {
    const ordered = name === 'images' ? rearranged(given, pixelOrder) : given;
    return {
      outputs: { probabilities: probabilitiesOf(predictor, prepare?.(ordered) ?? ordered) },
    };
  };
  const { outputs } = trace({ apply }, {}, { [name]: zeros([batch, ...shape]) });
  const input = `The input "${name}" is float32 [${[batch, ...shape].join(', ')}]: ${description}.`;
  return { bytes: encodeModel(outputs, input), input };
}

/** A row of probabilities for each row of logits. */
export async function probabilitiesFrom(
  engine: Engine,
  problem: Problem,
  logits: NdArray,
): Promise<number[][]> {
  const computation: Computation = {
    key: `probabilities/${problem.kind}`,
    apply: (_, { features }) => ({ outputs: { result: taskOf(problem).probabilities(features) } }),
  };
  const { data } = await mapRows(
    engine,
    computation,
    { state: {}, inputs: {} },
    logits,
    range(logits.shape[0]),
  );
  return rowsIn(data, problem.outputs).map((row) => [...row]);
}
