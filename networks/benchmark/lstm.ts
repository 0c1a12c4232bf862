// The LSTM of Zhang et al., "RAVEN" (CVPR 2019), which reads the panels one after another.
import { mapValues, type Tensors } from '../model/arrays.js';
import { linear, linearWeights } from '../model/layers.js';
import { CHOICES, PANELS, type Network } from './network.js';
import { stackOf } from './stack.js';
import tf from '../tf.cjs';

const CHANNELS = 16;
const STATE = 96;

/** From [batch, steps, values] to the last output, [batch, STATE]. */
function recur(weights: Tensors, sequence: tf.Tensor): tf.Tensor {
  const batch = sequence.shape[0];
  const steps = tf.split(tf.reshape(linear(weights, 'input', sequence), [batch, -1]), PANELS, 1);
  let [output, cell]: tf.Tensor[] = [tf.zeros([batch, STATE]), tf.zeros([batch, STATE])];
  for (const step of steps) {
    const gates = tf.add(step, linear(weights, 'recurrent', output));
    const [admit, retain, content, emit] = tf.split(gates, 4, 1);
    cell = tf.add(tf.mul(tf.sigmoid(retain), cell), tf.mul(tf.sigmoid(admit), tf.tanh(content)));
    output = tf.mul(tf.sigmoid(emit), tf.tanh(cell));
  }
  return output;
}

export function lstm(side: number): Network {
  const stack = stackOf(side, [1, CHANNELS, CHANNELS, CHANNELS, CHANNELS], 0);
  const features = stack.positions * CHANNELS;
  const gates = {
    ...linearWeights('input', features, 4 * STATE),
    ...linearWeights('recurrent', STATE, 4 * STATE),
  };
  return {
    weights: {
      ...stack.weights,
      ...mapValues(gates, (weight) => ({ ...weight, radius: 1 / Math.sqrt(STATE) })),
      ...linearWeights('scores', STATE, CHOICES),
    },
    forward(pass) {
      const maps = tf.transpose(tf.concat([...stack.apply(pass)], 1), [1, 0, 2]);
      const last = recur(pass.weights, tf.reshape(maps, [-1, PANELS, features]));
      return linear(pass.weights, 'scores', last);
    },
  };
}
