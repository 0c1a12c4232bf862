import { createHash } from 'node:crypto';
import type { Tensor } from '@tensorflow/tfjs-core';
import { range } from 'd3';

/** A tensor's values outside any engine. */
export interface NdArray {
  readonly shape: readonly number[];
  readonly data: Float32Array;
}

/** An object that the user has marked. Those of one kind, or with embeddings within 1, are alike in form. */
export interface GivenObject {
  /** x and y in turn, in the picture's pixels. */
  readonly outline: readonly number[];
  readonly kind?: string;
  readonly embedding?: Float32Array;
}

/** Grey levels or RGB, interleaved, row by row. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly channels: 1 | 3;
  readonly pixels: Uint8Array;
  readonly objects?: readonly GivenObject[];
}

/** An example that is a vector for each tile. */
export interface Vectors {
  readonly dimensions: number;
  /** [tiles, dimensions] */
  readonly values: Float32Array;
}

/** Some examples, as a model reads them. */
export interface Inputs {
  /** What is kept of them, by name. It must not change once a model has read it. */
  readonly tables: Named<Table>;
  /** For each puzzle, the name of RAVEN's folder for its layout. */
  readonly layouts?: readonly string[];
}

/** A row an example. Raw images and labels stay in bytes. */
export interface Table {
  readonly shape: readonly number[];
  readonly data: Float32Array | Uint8Array;
  /** From the start of one row to the next, if other values lie between them. */
  readonly stride?: number;
  /** The last values of each row, if they are kept apart from `data`. */
  readonly ends?: Table;
}

/** A weight starts uniform in `centre` ± `radius`. */
export interface Weight {
  readonly shape: readonly number[];
  readonly centre: number;
  readonly radius: number;
  /** Makes it normal instead, with `radius` as its standard deviation. */
  readonly normal?: boolean;
}

export type Named<T> = Readonly<Record<string, T>>;
export type NdArrays = Named<NdArray>;
export type Tensors = Named<Tensor>;

export function volume(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

export function zeros(shape: readonly number[]): NdArray {
  return { shape, data: new Float32Array(volume(shape)) };
}

export function scalar(value: number): NdArray {
  return { shape: [], data: Float32Array.of(value) };
}

/** A matrix whose entries `entry` gives. */
export function matrix(
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number | boolean,
): NdArray {
  const result = zeros([rows, columns]);
  for (let i = 0; i < result.data.length; i++) {
    result.data[i] = Number(entry(Math.floor(i / columns), i % columns));
  }
  return result;
}

export function mapValues<A, B>(named: Named<A>, f: (value: A, name: string) => B): Named<B> {
  return Object.fromEntries(Object.entries(named).map(([name, value]) => [name, f(value, name)]));
}

/** The arrays whose names start with `prefix`, without it. */
export const within = (prefix: string, arrays: NdArrays = {}): NdArrays =>
  Object.fromEntries(
    Object.entries(arrays)
      .filter(([name]) => name.startsWith(prefix))
      .map(([name, array]) => [name.slice(prefix.length), array]),
  );

export const under = (prefix: string, arrays: NdArrays = {}): NdArrays =>
  Object.fromEntries(Object.entries(arrays).map(([name, array]) => [prefix + name, array]));

/** Names some arrays by their values, for the key of a computation that holds them as constants. */
export const fingerprint = (arrays: NdArrays): string =>
  Object.values(arrays)
    .reduce((hash, { data }) => hash.update(data), createHash('sha1'))
    .digest('base64');

/** Rows of one length, one after another. */
export function joined(rows: readonly ArrayLike<number>[]): Float32Array {
  const all = new Float32Array(rows.length * rows[0].length);
  rows.forEach((row, at) => all.set(row, at * row.length));
  return all;
}

/** Cuts values into rows of this width, such as one for each candidate of an example. */
export const rowsIn = <Row extends Uint8Array | Float32Array>(values: Row, width: number): Row[] =>
  range(0, values.length, width).map((start) => values.subarray(start, start + width) as Row);
