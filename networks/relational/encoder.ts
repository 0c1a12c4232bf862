import type { Tensor } from '@tensorflow/tfjs-core';
import type { Stem } from '../model/model.js';

/** Some neighbouring values of a description, by which two regions may be alike or not. */
export interface Aspect {
  readonly name: string;
  readonly start: number;
  readonly length: number;
}

/** Describes every tile alike, with no weights. */
export interface Encoder {
  /** It gives [batch, tiles, values]. */
  readonly stem: Stem;
  readonly aspects: readonly Aspect[];
  /** The aspects of one value that are amounts, so that their sums and differences mean something. */
  readonly amounts: readonly Aspect[];
  /** The first so many values are the channels that messages read, unless those are learned. */
  readonly channels: number;
  readonly values: number;
}

/** The parts of a description, by name and length, one after another. */
export function layOut<Name extends string>(lengths: Record<Name, number>): Record<Name, Aspect> {
  let end = 0;
  const entries = Object.entries<number>(lengths).map(([name, length]) => [
    name,
    { name, start: (end += length) - length, length },
  ]);
  return Object.fromEntries(entries);
}

/** What an encoder computes for each part: [rows, length]. */
export type Parts<Layout> = Record<keyof Layout, Tensor>;
