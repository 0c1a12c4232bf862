// Compares outlines as complex signals, over every point at which one could start.
import { norm, OUTLINE_POINTS, resampled, smoothed, type Outline } from './outline.js';

/** The Fourier transform of an outline that is centred, and scaled to a mean square of 1. */
export interface Form {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

export interface Likeness {
  /** The root mean square distance of two forms when scaled, also turned, and also mirrored. */
  readonly shape: number;
  readonly form: number;
  readonly silhouette: number;
  /** The least turn that lays the first on the second, clockwise, in half turns. */
  readonly turn: number;
}

/** A power of two. An imported name would be looked up in every loop. */
const N = OUTLINE_POINTS;

/** Turns that fit within this distance of the best are as good, as for a square or a circle. */
const AS_GOOD = 0.01;

const COS = Float64Array.from({ length: N }, (_, i) => Math.cos((2 * Math.PI * i) / N));
const SIN = Float64Array.from({ length: N }, (_, i) => -Math.sin((2 * Math.PI * i) / N));
/** Each index with its bits in reverse. */
const SLOTS = Uint8Array.from({ length: N }, (_, i) =>
  parseInt([...(i + N).toString(2).slice(1)].reverse().join(''), 2),
);

/** A fast Fourier transform in place, of values that lie in the order of `SLOTS`. */
function transform(real: Float64Array, imaginary: Float64Array): void {
  for (let half = 1, stride = N / 2; half < N; half *= 2, stride >>= 1) {
    for (let k = 0; k < half; k++) {
      const cos = COS[k * stride];
      const sin = SIN[k * stride];
      for (let a = k, b = k + half; a < N; a += 2 * half, b += 2 * half) {
        const x = real[b] * cos - imaginary[b] * sin;
        const y = real[b] * sin + imaginary[b] * cos;
        real[b] = real[a] - x;
        imaginary[b] = imaginary[a] - y;
        real[a] += x;
        imaginary[a] += y;
      }
    }
  }
}

export function formOf(outline: Outline): Form {
  // A small copy loses its finest detail, which would else shift all the points that follow.
  let points = resampled(outline, N);
  for (let round = 0; round < 2; round++) points = resampled(smoothed(points), N);
  const [real, imaginary] = [new Float64Array(N), new Float64Array(N)];
  for (let i = 0; i < N; i++) {
    real[SLOTS[i]] = points[2 * i];
    imaginary[SLOTS[i]] = points[2 * i + 1];
  }
  transform(real, imaginary);
  real[0] = imaginary[0] = 0;
  let power = 0;
  for (let k = 0; k < N; k++) power += real[k] ** 2 + imaginary[k] ** 2;
  const scale = 1 / (Math.sqrt(power) || 1);
  for (let k = 0; k < N; k++) {
    real[k] *= scale;
    imaginary[k] *= scale;
  }
  return { real, imaginary };
}

const [xs, ys, sizes] = [0, 1, 2].map(() => new Float64Array(N));

/** Fills the three arrays above. The transform of a mirror image is the conjugate, `sign` -1. */
function correlate(a: Form, b: Form, sign: number): void {
  for (let k = 0; k < N; k++) {
    const imaginary = sign * a.imaginary[k];
    xs[SLOTS[k]] = b.real[k] * a.real[k] + b.imaginary[k] * imaginary;
    ys[SLOTS[k]] = b.imaginary[k] * a.real[k] - b.real[k] * imaginary;
  }
  transform(xs, ys);
  for (let i = 0; i < N; i++) sizes[i] = norm(xs[i], ys[i]);
}

/** How far from `i` the top of a parabola through it and its neighbours lies. */
function offsetAt(values: Float64Array, i: number): number {
  const before = values[(i - 1) & (N - 1)];
  const after = values[(i + 1) & (N - 1)];
  const bend = 2 * values[i] - before - after;
  return bend > 1e-12 ? (after - before) / (2 * bend) : 0;
}

function valueAt(values: Float64Array, i: number, offset: number): number {
  const before = values[(i - 1) & (N - 1)];
  const after = values[(i + 1) & (N - 1)];
  return values[i] + (offset * (after - before + offset * (before + after - 2 * values[i]))) / 2;
}

const isPeak = (values: Float64Array, i: number): boolean =>
  values[i] >= values[(i - 1) & (N - 1)] && values[i] >= values[(i + 1) & (N - 1)];

/** Half a step between two points is as far as some forms are apart, so peaks are interpolated. */
const topAt = (values: Float64Array, i: number): number => valueAt(values, i, offsetAt(values, i));

const distanceOf = (correlation: number): number => Math.sqrt(Math.max(0, 2 - 2 * correlation));

function leastDistance(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < N; i++) {
    if (values[i] > most - 0.01 && isPeak(values, i)) most = Math.max(most, topAt(values, i));
  }
  return distanceOf(most);
}

function leastTurn(within: number): number {
  let least = 1;
  for (let i = 0; i < N; i++) {
    if (!isPeak(sizes, i) || distanceOf(topAt(sizes, i)) > within) continue;
    const offset = offsetAt(sizes, i);
    const turn = Math.atan2(valueAt(ys, i, offset), valueAt(xs, i, offset)) / Math.PI;
    if (Math.abs(turn) < Math.abs(least)) least = turn;
  }
  return least;
}

export function likenessOf(a: Form, b: Form): Likeness {
  correlate(a, b, 1);
  const shape = leastDistance(xs);
  const form = Math.min(shape, leastDistance(sizes));
  const turn = shape <= form + AS_GOOD ? 0 : leastTurn(form + AS_GOOD);
  correlate(a, b, -1);
  return { shape, form, silhouette: Math.min(form, leastDistance(sizes)), turn };
}
