import type { Tensor } from '@tensorflow/tfjs-core';
import { randomNormal } from 'd3';
import seedrandom from 'seedrandom';
import {
  mapValues,
  volume,
  zeros,
  type Images,
  type Named,
  type NdArrays,
  type Raster,
  type Table,
  type Tensors,
} from './arrays.js';

export type Random = () => number;

/** A weight starts uniform in `centre` ± `radius`. */
export interface Weight {
  readonly shape: readonly number[];
  readonly centre: number;
  readonly radius: number;
  /** Makes it normal instead, with `radius` as its standard deviation. */
  readonly normal?: boolean;
}

/** What a model reads and predicts. */
export interface Problem {
  readonly height: number;
  readonly width: number;
  readonly outputs: number;
  /**
   * `binary`: each output is a yes or no of its own. `classes`: exactly one output is right.
   * `choice`: so too, and the image is a column of square panels that ends with one for each output.
   */
  readonly kind: 'binary' | 'classes' | 'choice';
  /** For the relational network, how many objects of each region it reads. */
  readonly objects?: number;
  /** Whether its `pixels` encoder also measures how red, green and blue each region is. */
  readonly tints?: boolean;
}

/** A model's first layers, when they have no weights and so can be applied once to each image. */
export interface Stem {
  readonly key: string;
  /** What it reads: part of the images' records, or an earlier stem's result. */
  readonly source?: (images: Images) => Table;
  readonly before?: Stem;
  /** With neither, it reads [batch, height, width] grey levels, 0 to 255. */
  apply(images: Tensor): Tensor;
}

/** For a model that reads a record of each picture in place of its pixels. */
export interface PictureInput extends Omit<Images, 'pixels'> {
  record(picture: Raster): Uint8Array;
  /** From [batch, height, width, 3] levels to what its first stem reads, if tensors can do that. */
  readonly fromImages?: (images: Tensor) => Tensor;
}

/** Takes the next value of one of a model's `statistics`. */
export type Track = (name: string, value: Tensor) => void;

export interface Model {
  /** Names `forward`. Models that differ only in `structure` share it, and so a compiled step. */
  readonly key: string;
  readonly problem: Problem;
  readonly weights: Named<Weight>;
  /** Running measurements of the training batches. They join the weights, but have no gradient. */
  readonly statistics?: Named<Weight>;
  /** The graph, as constant inputs. */
  readonly structure: NdArrays;
  readonly stem?: Stem;
  /** What a model without a stem reads, if that is more than the pixels. */
  readonly source?: (images: Images) => Table;
  readonly pictures?: PictureInput;
  /** How many examples to score at once, if the size of its input is no guide. */
  readonly inferenceBatch?: number;
  /** Dropout masks for one training batch. They are inputs, so that every engine drops the same. */
  noise?(batchSize: number, random: Random): NdArrays;
  /** Measurements of a batch under the starting weights, which join the weights but never train. */
  calibrate?(weights: Tensors, inputs: Tensors): Tensors;
  /** More fixed weights, fitted without gradients to the features and labels of the training examples. */
  prime?(features: readonly Float32Array[], labels: readonly Float32Array[]): NdArrays;
  /**
   * [batch, outputs] logits from `features` and the structure. Training adds the noise, each row's
   * `shares` of the loss, and `track`.
   */
  forward(weights: Tensors, inputs: Tensors, track?: Track): Tensor;
}

export function initialWeights(model: Model, seed: string): NdArrays {
  const random = seedrandom.alea(`${seed}/weights`);
  const [bell, flat] = [randomNormal.source(random)(), (): number => 2 * random() - 1];
  const all = { ...model.weights, ...model.statistics };
  return mapValues(all, ({ shape, centre, radius, normal }) => {
    const [weight, draw] = [zeros(shape), normal ? bell : flat];
    for (let i = 0; i < weight.data.length; i++) weight.data[i] = centre + radius * draw();
    return weight;
  });
}

export function countWeights(model: Model): number {
  return Object.values(model.weights).reduce((sum, { shape }) => sum + volume(shape), 0);
}
