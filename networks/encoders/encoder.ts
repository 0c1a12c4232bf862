// An encoder says what is kept of a region, and which aspects, amounts and channels follow from that.
// Each has a file or a folder beside this one, and a line in `index.ts`.
import type { Tensor } from '@tensorflow/tfjs-core';
import { range } from 'd3';
import type { Grid } from '../../dsl/index.js';
import {
  type Inputs,
  matrix,
  type Named,
  type Raster,
  type Table,
  type Weight,
} from '../model/arrays.js';
import type { Scope } from '../model/calibration.js';
import { constant } from '../model/layers.js';
import type { ExportedInput, Problem, Stem } from '../model/model.js';
import tf from '../tf.cjs';

/** Some neighbouring values of a description, by which two regions may be alike or not. */
export interface Aspect {
  readonly name: string;
  readonly start: number;
  readonly length: number;
  /** Its values are not compared, but are themselves the distances to each tile, and 0 to its own. */
  readonly isDirect?: boolean;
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

/** Part of a picture, or an embedding. */
export type Region = Raster | Float32Array;

/** Fills one table of a dataset, so that no picture is needed twice. */
export interface Keeper<Tile extends Region = Region> {
  readonly name: string;
  readonly type: 'bytes' | 'floats';
  /** Of an example's row. */
  shape(tiles: number, problem: Problem): number[];
  keep(tiles: readonly Tile[], problem: Problem): Table['data'] | Promise<Table['data']>;
}

export interface Encoder {
  /** What the examples must be, unless it takes either. */
  readonly reads?: 'pictures' | 'embeddings';
  /** Whether `auto` chooses among it and others. If not, it must be asked for by name. */
  isTried?(problem: Problem): boolean;
  /** Without one, it reads the tables of those that are tried. */
  readonly keeper?: Keeper;
  /** What it finds out from one region, before any is kept. */
  open?(problem: Problem, region: Region): Promise<Partial<Problem>>;
  /** What it settles by the first `count` training examples, without their labels. */
  survey?(examples: Inputs, count: number, problem: Problem): Partial<Problem>;
  describe(problem: Problem, tiles: number): Description;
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

/** For each of a description's values, where it lies once the tiles are arranged like this. */
export function valuesArranged(
  { aspects, values }: Description,
  tiles: readonly number[],
): number[] {
  const places = range(values);
  for (const { start } of aspects.filter(({ isDirect }) => isDirect)) {
    tiles.forEach((tile, region) => (places[start + region] = start + tile));
  }
  return places;
}

/** Aspects that are distances to each tile, one after another from `start`. */
export const directAspects = (names: readonly string[], start: number, tiles: number): Aspect[] =>
  names.map((name, i) => ({ name, start: start + i * tiles, length: tiles, isDirect: true }));

/** [batch, tiles, tiles], with 0 from each tile to itself. */
export const offDiagonal = (x: Tensor): Tensor =>
  tf.mul(x, constant(matrix(x.shape[1]!, x.shape[1]!, (a, b) => a !== b)));
