// Adam (Kingma and Ba, ICLR 2015), with decoupled weight decay (Loshchilov and Hutter, ICLR 2019).
// The moments are kept as plain decayed sums, with their constant factors and bias corrections
// folded into two scalars: the same update in fewer passes over memory.
import { scalar, zeros, type NdArrays, type Tensors } from '../model/arrays.js';
import tf from '../tf.cjs';

const BETA1 = 0.9;
const BETA2 = 0.999;
const EPSILON = 1e-8;

/** The weights, with moments for those that are trained, before the first step. */
export function adamState(weights: NdArrays, trained: readonly string[]): NdArrays {
  const moments = trained.flatMap((name) =>
    [`${name}:sum`, `${name}:squares`].map((moment) => [moment, zeros(weights[name].shape)]),
  );
  return { ...weights, ...Object.fromEntries(moments) };
}

/** The names in a state that are not moments. */
export const weightsIn = (state: NdArrays): string[] =>
  Object.keys(state).filter((name) => !/:(sum|squares)$/.test(name));

/** The inputs of `adamUpdates` at a step, counted from 1. */
export function adamInputs(step: number, learningRate: number, weightDecay: number): NdArrays {
  const sumScale = (1 - BETA1) / (1 - BETA1 ** step);
  const rootScale = Math.sqrt((1 - BETA2) / (1 - BETA2 ** step));
  return {
    stepSize: scalar((learningRate * sumScale) / rootScale),
    epsilon: scalar(EPSILON / rootScale),
    ...(weightDecay > 0 && { retained: scalar(1 - learningRate * weightDecay) }),
  };
}

export function adamUpdates(state: Tensors, gradients: Tensors, inputs: Tensors): Tensors {
  return Object.fromEntries(
    Object.entries(gradients).flatMap(([name, gradient]) => {
      const sum = tf.add(tf.mul(state[`${name}:sum`], BETA1), gradient);
      const squares = tf.add(tf.mul(state[`${name}:squares`], BETA2), tf.square(gradient));
      const direction = tf.div(sum, tf.add(tf.sqrt(squares), inputs.epsilon));
      const weight = inputs.retained ? tf.mul(state[name], inputs.retained) : state[name];
      return [
        [name, tf.sub(weight, tf.mul(direction, inputs.stepSize))],
        [`${name}:sum`, sum],
        [`${name}:squares`, squares],
      ];
    }),
  );
}
