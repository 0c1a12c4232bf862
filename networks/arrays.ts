import type { Tensor } from '@tensorflow/tfjs';

/** A tensor's values outside any engine. */
export interface NdArray {
  readonly shape: readonly number[];
  readonly data: Float32Array;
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
