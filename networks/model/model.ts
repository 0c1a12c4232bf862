import type { Tensor } from '@tensorflow/tfjs-core';
import { randomNormal } from 'd3';
import seedrandom from 'seedrandom';
import type { TaskName } from '../tasks/index.js';
import {
  type Inputs,
  mapValues,
  type Named,
  type NdArrays,
  type Table,
  type Tensors,
  volume,
  type Weight,
  zeros,
} from './arrays.js';

import type { FittedRule } from '../scenes/rules/rule.js';

export type Random = () => number;

/** What a model reads and predicts. */
export interface Problem {
  /** Of a picture. Embeddings have 0 for both. */
  readonly height: number;
  readonly width: number;
  readonly outputs: number;
  readonly kind: TaskName;
  /** For the relational network, how many objects of each region it reads. */
  readonly objects?: number;
  /** Whether its `pixels` encoder also measures how red, green and blue each region is. */
  readonly tints?: boolean;
  /** How wide the examples' embeddings are, if they are no pictures. */
  readonly dimensions?: number;
  /** The user's encoder, and how wide its vectors are, which is known once it has run. */
  readonly user?: { readonly path: string; readonly digest: string; readonly dimensions?: number };
  /** What encoders have fitted to the training examples, under their names. It stays fixed. */
  readonly fitted?: NdArrays;
}

/** A model's first layers, when they have no weights and so can be applied once to each image. */
export interface Stem {
  readonly key: string;
  /** What it reads: one of the examples' tables, or an earlier stem's result. */
  readonly source?: (examples: Inputs) => Table;
  readonly before?: Stem;
  /** A table that stands for its result, in examples that have one of this name. */
  readonly stored?: string;
  /** With neither, it reads [batch, height, width] grey levels, 0 to 255. */
  apply(images: Tensor): Tensor;
}

/** What an exported model is given. */
export interface ExportedInput {
  readonly name: string;
  readonly description: string;
  /** Without the batch. By default, it is a row of what the first stem reads. */
  readonly shape?: readonly number[];
  /** From that shape to such a row. */
  readonly prepare?: (given: Tensor) => Tensor;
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
  readonly source?: (examples: Inputs) => Table;
  /** If it is not the grey levels. */
  readonly exported?: ExportedInput;
  /** How many examples to score at once, if the size of its input is no guide. */
  readonly inferenceBatch?: number;
  /** Dropout masks for one training batch. They are inputs, so that every engine drops the same. */
  noise?(batchSize: number, random: Random): NdArrays;
  /** Measurements of a batch under the starting weights, which join the weights but never train. */
  calibrate?(weights: Tensors, inputs: Tensors): Tensors;
  /** More fixed weights, fitted without gradients to the features and labels of the training examples. */
  prime?(features: readonly Float32Array[], labels: readonly Float32Array[]): NdArrays;
  /** For a model that starts as a rule: the best for some examples, and the fixed weights that say the same. */
  ruleOn?(
    examples: Inputs & { readonly labels: Uint8Array },
    rows: readonly number[],
  ): FittedRule & { readonly weights: NdArrays };
  /** The same model with nothing to train, which is far quicker to apply. */
  readonly ruleAlone?: Model;
  /**
   * [batch, outputs] logits from `features` and the structure. Training adds the noise, each row's
   * `shares` of the loss, and `track`.
   */
  forward(weights: Tensors, inputs: Tensors, track?: Track): Tensor;
  /** [batch, 1], for a model that does not learn by its task's loss. `inputs` has the `labels`. */
  losses?(outputs: Tensor, weights: Tensors, inputs: Tensors): Tensor;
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
