// A trained model as one function from images to probabilities, to run here or to export.
import { range } from 'd3';
import {
  mapValues,
  zeros,
  type Images,
  type NdArray,
  type NdArrays,
  type Table,
} from '../model/arrays.js';
import type { Computation, Engine } from '../engines/engine.js';
import { encodeModel } from '../engines/onnx/encode.js';
import { trace } from '../engines/onnx/trace.js';
import { batchOf, mapRows, rawTable } from './features.js';
import { constant } from '../model/layers.js';
import type { Model, Stem } from '../model/model.js';
import tf from '../tf.cjs';

export interface Predictor {
  readonly model: Model;
  readonly weights: NdArrays;
  /** If the model learned from rearranged images: for each of their pixels, its original place. */
  readonly pixelOrder?: readonly number[];
}

const firstOf = (stem?: Stem): Stem | undefined => (stem?.before ? firstOf(stem.before) : stem);
const through = (stem: Stem | undefined, x: tf.Tensor): tf.Tensor =>
  stem?.apply(through(stem.before, x)) ?? x;

const tableOf = ({ stem, source = rawTable }: Model, images: Images): Table =>
  firstOf(stem)?.source?.(images) ?? source(images);

/** What a model's first stem reads from these pixels or records. */
export function inputOf(model: Model, pixels: Uint8Array, layouts?: Images['layouts']): NdArray {
  const table = tableOf(model, { ...(model.pictures ?? model.problem), pixels, layouts });
  return batchOf(table, range(table.shape[0]), table.shape[0]);
}

function rearranged(images: tf.Tensor, order?: readonly number[]): tf.Tensor {
  if (!order) return images;
  const flat = tf.reshape(images, [images.shape[0], order.length, -1]);
  return tf.reshape(tf.gather(flat, tf.tensor1d([...order], 'int32'), 1), images.shape);
}

function probabilitiesOf({ model, weights, pixelOrder }: Predictor, given: tf.Tensor): tf.Tensor {
  // Records are made from pictures that are rearranged already.
  const features = through(model.stem, model.pictures ? given : rearranged(given, pixelOrder));
  const inputs = { ...mapValues(model.structure, constant), features };
  const logits = model.forward(mapValues(weights, constant), inputs);
  return model.problem.kind === 'binary' ? tf.sigmoid(logits) : tf.softmax(logits);
}

/** The weights are constants here, so no two predictors may share a compiled computation. */
let predictions = 0;

/** [count, outputs] probabilities. */
export function probabilities(
  engine: Engine,
  predictor: Predictor,
  images: Images,
): Promise<NdArray> {
  const computation: Computation = {
    key: `predict/${predictions++}`,
    apply: (_, { features }) => ({ outputs: { result: probabilitiesOf(predictor, features) } }),
  };
  const table = tableOf(predictor.model, images);
  return mapRows(engine, computation, { state: {}, inputs: {} }, table, range(table.shape[0]));
}

interface ExportedInput {
  readonly name: 'images' | 'objects';
  /** Without the batch. */
  readonly shape: readonly number[];
  readonly description: string;
}

function exportedInput(model: Model): ExportedInput {
  const { problem, pictures } = model;
  const size = [problem.height, problem.width];
  if (!pictures) return { name: 'images', shape: size, description: 'grey levels from 0 to 255' };
  if (pictures.fromImages) {
    return {
      name: 'images',
      shape: [...size, 3],
      description: 'red, green and blue from 0 to 255',
    };
  }
  return {
    name: 'objects',
    shape: tableOf(model, { ...pictures, pixels: new Uint8Array() }).shape.slice(1),
    description:
      'the objects of each region, since segmentation cannot go inside an ONNX graph; "gssnn export RUN --segment IMAGE..." makes them from images',
  };
}

/** A sentence on what the ONNX model reads. It is also the model's `doc_string`. */
export function describeInput(model: Model, batch: number): string {
  const { name, shape, description } = exportedInput(model);
  return `The input "${name}" is float32 [${[batch, ...shape].join(', ')}]: ${description}.`;
}

/** An ONNX model from its `exportedInput` to `probabilities`. */
export function toOnnx(predictor: Predictor, batch: number): Uint8Array {
  const { model, pixelOrder } = predictor;
  const { name, shape } = exportedInput(model);
  const apply: Computation['apply'] = (_, { [name]: given }) => {
    const input = model.pictures?.fromImages?.(rearranged(given, pixelOrder)) ?? given;
    return { outputs: { probabilities: probabilitiesOf(predictor, input) } };
  };
  const { outputs } = trace({ apply }, {}, { [name]: zeros([batch, ...shape]) });
  return encodeModel(outputs, describeInput(model, batch));
}
