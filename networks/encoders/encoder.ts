// An encoder says what is kept of a region, and which aspects, amounts and channels follow from that.
// Each has a file or a folder beside this one, and a line in `index.ts`.
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Grid } from '../../dsl/index.js';
import type { Inputs, Named, Raster, Weight } from '../model/arrays.js';
import type { Scope } from '../model/calibration.js';
import type { ExportedInput, Problem, Stem } from '../model/model.js';

/** Some neighbouring values of a description, by which two regions may be alike or not. */
export interface Aspect {
  readonly name: string;
  readonly start: number;
  readonly length: number;
}

/** Describes every tile alike, with nothing that training changes. */
export interface Description {
  /** It gives [batch, tiles, values]. */
  readonly stem: Stem;
  readonly aspects: readonly Aspect[];
  /** The aspects of one value that are amounts, so that their sums and differences mean something. */
  readonly amounts: readonly Aspect[];
  /** The first so many values are the channels that messages read, unless those are learned. */
  readonly channels: number;
  readonly values: number;
}

/** Channels with weights of their own, which train with the network. */
export interface Reader {
  readonly channels: number;
  /** How many values it reads, which follow a tile's description. */
  readonly values: number;
  readonly weights: Named<Weight>;
  /** From [tiles, values] to [tiles, channels]. */
  read(scope: Scope, values: Tensor): Tensor;
}

/** The settings that size a reader. */
export type ReaderSizes = Readonly<
  Record<'foci' | 'traits' | 'counters', number> & { anchored: boolean }
>;

/** Fills one table of a dataset, so that no picture is needed twice. */
export interface Keeper {
  readonly name: string;
  readonly type: 'bytes' | 'floats';
  /** Of an example's row. */
  shape(tiles: number, problem: Problem): number[];
  keep(tiles: readonly Raster[]): Uint8Array | Float32Array;
}

export interface Encoder {
  readonly keeper: Keeper;
  /** What it settles by the first `count` training examples, without their labels. */
  survey?(examples: Inputs, count: number): Partial<Problem>;
  describe(problem: Problem): Description;
  reader?(problem: Problem, sizes: ReaderSizes): Reader | undefined;
  exported(problem: Problem, tiling: Grid): ExportedInput;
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
