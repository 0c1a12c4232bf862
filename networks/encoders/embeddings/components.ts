// Principal components, by subspace iteration (Halko, Martinsson and Tropp, SIAM Review 2011).
import { max, mean, range, shuffler } from 'd3';
import seedrandom from 'seedrandom';
import { matrix, type NdArrays } from '../../model/arrays.js';

const ITERATIONS = 3;
/** So many vectors show the leading components well enough. */
const MOST_VECTORS = 1500;

export function dot(a: Float32Array, b: Float32Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function addTo(sum: Float32Array, vector: Float32Array, factor: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * vector[i];
}

export function meanOf(vectors: readonly Float32Array[]): Float32Array {
  const total = new Float32Array(vectors[0].length);
  for (const vector of vectors) addTo(total, vector, 1 / vectors.length);
  return total;
}

/** An axis that the earlier ones leave no room for becomes 0. */
function orthonormalise(axes: readonly Float32Array[]): void {
  axes.forEach((axis, i) => {
    const before = dot(axis, axis);
    for (const earlier of axes.slice(0, i)) addTo(axis, earlier, -dot(axis, earlier));
    const left = dot(axis, axis);
    const factor = left > 1e-9 * before ? 1 / Math.sqrt(left) : 0;
    for (let at = 0; at < axis.length; at++) axis[at] *= factor;
  });
}

export interface Components {
  readonly centre: Float32Array;
  readonly axes: readonly Float32Array[];
  /** The standard deviation along each. */
  readonly spreads: readonly number[];
}

/** The `count` leading components. Vectors that are no wider than that keep their own axes. */
export function componentsOf(vectors: readonly Float32Array[], count: number): Components {
  const random = seedrandom.alea('components');
  const centre = meanOf(vectors);
  const sample = shuffler(random)([...vectors])
    .slice(0, MOST_VECTORS)
    .map((vector) => vector.map((x, i) => x - centre[i]));
  const isNarrow = centre.length <= count;
  let axes = range(Math.min(count, centre.length)).map((i) =>
    centre.map((_, at) => (isNarrow ? +(at === i) : random() - 0.5)),
  );
  for (let i = 0; !isNarrow && i < ITERATIONS; i++) {
    axes = axes.map((axis) => {
      const next = new Float32Array(axis.length);
      for (const vector of sample) addTo(next, vector, dot(vector, axis) / sample.length);
      return next;
    });
    orthonormalise(axes);
  }
  const spreads = axes.map((axis) => Math.sqrt(mean(sample, (vector) => dot(vector, axis) ** 2)!));
  return { centre, axes, spreads };
}

/** As weights: `centre` and then `axes` take vectors to their components, each times its `gain`. */
export function projectionOf(
  { centre, axes, spreads }: Components,
  gain: (spread: number) => number,
): NdArrays {
  const gains = spreads.map((spread) => (spread > 1e-4 * max(spreads)! ? gain(spread) : 0));
  return {
    centre: { shape: [centre.length], data: centre },
    axes: matrix(centre.length, axes.length, (at, i) => axes[i][at] * gains[i]),
  };
}
