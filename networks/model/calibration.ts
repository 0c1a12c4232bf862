// Data-dependent initialisation (as in Salimans and Kingma, NeurIPS 2016). Before training, one pass
// over training examples measures the mean and spread of some layers' inputs. They stay fixed from
// then on, so a prediction never depends on the other images in its batch.
import type { Tensors } from './arrays.js';
import tf from '../tf.cjs';

/** Keeps a column that hardly varies from being blown up. */
const LEAST_SPREAD = 0.02;

export interface Scope {
  readonly weights: Tensors;
  /** What `take` gave during calibration. */
  fixed(name: string, take: () => tf.Tensor): tf.Tensor;
}

/** The scope of a calibrated model, whose measurements are among its weights. */
export function calibrated(weights: Tensors): Scope {
  return { weights, fixed: (name) => weights[name] };
}

/** Runs `forward`, and returns what it measured on the way. */
export function measure(weights: Tensors, forward: (scope: Scope) => unknown): Tensors {
  const measured: Record<string, tf.Tensor> = {};
  forward({ weights, fixed: (name, take) => (measured[name] = take()) });
  return measured;
}

/** Gives each column of a matrix a mean of about 0. */
export function centre({ fixed }: Scope, name: string, x: tf.Tensor): tf.Tensor {
  const mean = fixed(`${name}.mean`, () => tf.mean(x, 0));
  return tf.sub(x, mean);
}

/** Gives each column of a matrix a mean of about 0 and a spread of about 1. */
export function standardize(scope: Scope, name: string, x: tf.Tensor): tf.Tensor {
  const centred = centre(scope, name, x);
  const spread = (): tf.Tensor => tf.add(tf.sqrt(tf.mean(tf.square(centred), 0)), LEAST_SPREAD);
  return tf.div(centred, scope.fixed(`${name}.spread`, spread));
}
