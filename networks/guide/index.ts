// A graph network that ranks the next step of a program from the machine's state and the target, as
// in AutoPandas (Bavishi, Lemieux, Fox, Sen and Stoica, OOPSLA 2019).
import { range } from 'd3';
import type { Situation } from '../../dsl/index.js';
import type { NdArrays, Inputs } from '../model/arrays.js';
import type { Engine } from '../engines/engine.js';
import { mapRows, rawTable } from '../training/features.js';
import { linear, linearWeights } from '../model/layers.js';
import type { Model } from '../model/model.js';
import { inference } from '../training/step.js';
import { COLUMNS, CURSOR, FLAGS, PRESENT, ROWS, TOP, writeSituation } from './features.js';
import tf from '../tf.cjs';

const WIDTH = 32;
const LAYERS = 2;

/** Batches are padded to one of two sizes, so that only two are compiled. */
const batchFor = (count: number): number => (count <= 8 ? 8 : 32);

/** Its outputs are the steps to choose among. */
export function guideModel(outputs: number): Model {
  return {
    key: 'guide',
    problem: { height: ROWS, width: COLUMNS, outputs, kind: 'classes' },
    weights: Object.assign(
      linearWeights('flags', FLAGS, WIDTH),
      ...range(LAYERS).map((i) => linearWeights(`messages${i}`, 3 * WIDTH, WIDTH)),
      linearWeights('hidden', 3 * WIDTH, 2 * WIDTH),
      linearWeights('readout', 2 * WIDTH, outputs),
    ),
    structure: {},
    forward(weights, { features }) {
      // [batch, nodes, nodes] twice, and [batch, nodes, flags]
      const [built, missing, flags] = tf.split(features, [ROWS, ROWS, FLAGS], 2);
      let nodes = tf.relu(linear(weights, 'flags', flags));
      for (const i of range(LAYERS)) {
        const heard = tf.concat([nodes, tf.matMul(built, nodes), tf.matMul(missing, nodes)], 2);
        nodes = tf.add(nodes, tf.relu(linear(weights, `messages${i}`, heard)));
      }
      // The cursor's node, the top of the stack, and the mean of the target's nodes.
      const [cursor, top] = [CURSOR, TOP].map((flag) => tf.slice(flags, [0, 0, flag], [-1, -1, 1]));
      const everyone = tf.div(tf.slice(flags, [0, 0, PRESENT], [-1, -1, 1]), ROWS);
      const pooled = tf.matMul(tf.concat([cursor, top, everyone], 2), nodes, true);
      const hidden = tf.relu(linear(weights, 'hidden', tf.reshape(pooled, [-1, 3 * WIDTH])));
      return linear(weights, 'readout', hidden);
    },
  };
}

/** Each situation as a row, so that the guide trains as any other model does. */
export function situationImages(situations: readonly Situation[]): Inputs {
  const pixels = new Uint8Array(situations.length * ROWS * COLUMNS);
  situations.forEach((situation, i) =>
    writeSituation(situation, pixels.subarray(i * ROWS * COLUMNS)),
  );
  return { tables: { pixels: { shape: [situations.length, ROWS, COLUMNS], data: pixels } } };
}

/** For each situation, the log-probability of each of the model's outputs. */
export async function rankSteps(
  engine: Engine,
  model: Model,
  weights: NdArrays,
  situations: readonly Situation[],
): Promise<number[][]> {
  const table = rawTable(situationImages(situations));
  const fixed = { state: weights, inputs: {} };
  const { data } = await mapRows(
    engine,
    inference(model),
    fixed,
    table,
    range(situations.length),
    batchFor(situations.length),
  );
  const { outputs } = model.problem;
  return situations.map((_, i) => {
    const logits = [...data.subarray(i * outputs, (i + 1) * outputs)];
    const top = Math.max(...logits);
    const total = top + Math.log(logits.reduce((sum, logit) => sum + Math.exp(logit - top), 0));
    return logits.map((logit) => logit - total);
  });
}
