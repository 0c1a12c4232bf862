// The relational network: a loop in the program is weight sharing. Its logits are the sum of what the
// regions' contents, each relation's messages and a few rules over all the relations say.

import type { Relation } from '../../dsl/index.js';
import { type EncoderName, encoders } from '../encoders/index.js';
import type { Tensors } from '../model/arrays.js';
import { calibrated, centre, measure, type Scope, standardize } from '../model/calibration.js';
import { constant, linear, linearWeights } from '../model/layers.js';
import type { Model, Problem, Stem } from '../model/model.js';
import type { RelationalSettings } from '../settings.js';
import { layoutOf, regionShares } from '../tasks/index.js';
import tf from '../tf.cjs';
import { messagesOf } from './forms.js';
import { measureCount, measuresOf } from './rules/measures.js';
import { applyRules, growRules, ruleWeights } from './rules/soft-tree.js';

export interface Comparisons {
  readonly encoder: EncoderName;
  readonly relations: readonly Relation[];
  /** In place of learned forms, every pair of regions in a group gets weights of its own. */
  readonly pairwise?: boolean;
}

/** Contents are damped, so that they do not memorise a small training set first. */
const CONTENTS_GAIN = 0.25;

export function relationalModel(
  settings: RelationalSettings,
  problem: Problem,
  comparisons: Comparisons,
): Model {
  const { relations, pairwise } = comparisons;
  const layout = layoutOf(settings.grid, problem);
  const { tiles, outputs } = layout;
  const candidates = layout.arrangements.length;
  const rules = candidates > 1 ? 0 : settings.rules;
  const encoder = encoders[comparisons.encoder];
  const description = encoder.describe(problem);
  const reader = encoder.reader?.(problem, settings);
  const { channels } = reader ?? description;
  const sizes = { ...settings, ...layout, channels };
  const messages = relations.map((one, i) => messagesOf(`relation${i}`, one, sizes, pairwise));

  // A row of features is what the channels are made of, tile by tile, and then the measures.
  const [start, length] = reader ? [description.values, reader.values] : [0, channels];
  const measures = [undefined, ...relations].reduce(
    (n, one) => n + measureCount(description, one),
    0,
  );
  const stem: Stem = {
    key: JSON.stringify([description.stem.key, start, rules > 0 && relations]),
    before: description.stem,
    apply(described) {
      const kept = tf.reshape(tf.slice(described, [0, 0, start], [-1, -1, length]), [
        -1,
        tiles * length,
      ]);
      return rules > 0 ? tf.concat([kept, measuresOf(described, description, relations)], 1) : kept;
    },
  };
  const shares = regionShares(layout);

  /** [outputs, candidates * batch] */
  function learned(scope: Scope, inputs: Tensors): tf.Tensor {
    const [batch] = inputs.features.shape;
    const kept = tf.slice(inputs.features, [0, 0], [batch, tiles * length]);
    const read = reader
      ? reader.read(scope, tf.reshape(kept, [batch * tiles, length]))
      : standardize(scope, 'channels', tf.reshape(kept, [-1, channels]));
    const encoded = tf.reshape(tf.transpose(tf.reshape(read, [batch, tiles, -1]), [1, 0, 2]), [
      tiles,
      -1,
    ]);
    const contents = centre(
      scope,
      'contents',
      tf.reshape(tf.matMul(constant(shares), encoded), [-1, channels]),
    );
    return messages.reduce(
      (sum, { logits }, i) => tf.add(sum, logits(scope.weights, inputs[`members${i}`], encoded)),
      tf.transpose(linear(scope.weights, 'contents', tf.mul(contents, CONTENTS_GAIN))),
    );
  }

  return {
    key: `relational${JSON.stringify([settings, description.stem.key, pairwise, candidates])}`,
    problem,
    stem,
    exported: encoder.exported(problem, layout.tiling),
    structure: Object.fromEntries(messages.map(({ members }, i) => [`members${i}`, members])),
    weights: Object.assign(
      { ...reader?.weights, ...linearWeights('contents', channels, outputs, candidates === 1) },
      ...messages.map(({ weights }) => weights),
      rules > 0 && ruleWeights(rules, outputs),
    ),
    calibrate: (weights, inputs) => measure(weights, (scope) => learned(scope, inputs)),
    ...(rules > 0 && {
      prime: (features, labels) =>
        growRules(
          features.map((row) => row.subarray(-measures)),
          labels,
          rules,
          problem,
        ),
    }),
    forward(weights, inputs) {
      const sums = learned(calibrated(weights), inputs);
      const logits = tf.transpose(candidates > 1 ? tf.reshape(sums, [candidates, -1]) : sums);
      if (rules === 0) return logits;
      return tf.add(
        logits,
        applyRules(weights, tf.slice(inputs.features, [0, tiles * length], [-1, measures])),
      );
    },
  };
}
