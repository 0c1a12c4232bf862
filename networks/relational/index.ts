// The relational network: a loop in the program is weight sharing. Its logits are the sum of what the
// regions' contents, each relation's messages and a few rules over all the relations say.

import type { Relation } from '../../dsl/index.js';
import { type EncoderName, encoders } from '../encoders/index.js';
import { rowsIn, type Tensors } from '../model/arrays.js';
import { calibrated, centre, measure, type Scope, standardize } from '../model/calibration.js';
import { constant, linear, linearWeights } from '../model/layers.js';
import type { Model, Problem, Stem } from '../model/model.js';
import type { RelationalSettings } from '../settings.js';
import { layoutOf, regionShares, taskOf } from '../tasks/index.js';
import tf from '../tf.cjs';
import { messagesOf } from './forms.js';
import { arranged, descriptionFor, measureCount, measuresOf } from './rules/measures.js';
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
  const { pairwise } = comparisons;
  const layout = layoutOf(settings.grid, problem);
  const { tiles, outputs } = layout;
  const candidates = layout.arrangements.length;
  const unordered = taskOf(problem).unordered?.(
    comparisons.relations,
    layout.arrangements[0].length,
  );
  const relations = unordered ?? comparisons.relations;
  const encoder = encoders[comparisons.encoder];
  const description = descriptionFor(comparisons.encoder, problem, layout);
  // Learned forms turn on the order within a group.
  const reader = unordered ? undefined : encoder.reader?.(problem, settings);
  const { channels } = reader ?? description;
  const sizes = { ...settings, ...layout, channels };
  const messages = (unordered ? [] : relations).map((one, i) =>
    messagesOf(`relation${i}`, one, sizes, pairwise),
  );

  // A row of features is what the channels are made of, tile by tile, and then the measures.
  const [start, length] = reader ? [description.values, reader.values] : [0, channels];
  const measures = [undefined, ...relations].reduce(
    (n, one) => n + measureCount(description, one),
    0,
  );
  const rules =
    measures > 0 && (candidates === 1 || unordered || settings.candidateRules) ? settings.rules : 0;
  // A tree has thresholds, where a choice is relative and evidence adds up. So these get a weighted sum too.
  const weighs =
    rules > 0 && (candidates > 1 || description.aspects.some(({ isDirect }) => isDirect));
  const stem: Stem = {
    key: JSON.stringify([
      description.stem.key,
      start,
      rules > 0 && [problem.kind, candidates, relations],
    ]),
    before: description.stem,
    apply(described) {
      const kept = tf.reshape(tf.slice(described, [0, 0, start], [-1, -1, length]), [
        -1,
        tiles * length,
      ]);
      if (rules === 0) return kept;
      const measured = measuresOf(arranged(described, description, layout), description, relations);
      return tf.concat([kept, tf.reshape(measured, [-1, candidates * measures])], 1);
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

  /** [batch * candidates, measures] */
  const measuresIn = ({ features }: Tensors): tf.Tensor =>
    tf.reshape(tf.slice(features, [0, tiles * length], [-1, -1]), [-1, measures]);

  const weighed = (scope: Scope, inputs: Tensors): tf.Tensor =>
    linear(scope.weights, 'measures', standardize(scope, 'measures', measuresIn(inputs)));

  return {
    key: `relational${JSON.stringify([settings, description.stem.key, pairwise, candidates, rules, measures])}`,
    problem,
    stem,
    exported: encoder.exported(problem, layout.tiling),
    structure: Object.fromEntries(messages.map(({ members }, i) => [`members${i}`, members])),
    weights: Object.assign(
      { ...reader?.weights, ...linearWeights('contents', channels, outputs, candidates === 1) },
      ...messages.map(({ weights }) => weights),
      rules > 0 && ruleWeights(rules, outputs),
      weighs && { 'measures.weight': { shape: [measures, outputs], centre: 0, radius: 0 } },
    ),
    calibrate: (weights, inputs) =>
      measure(weights, (scope) => [learned(scope, inputs), weighs && weighed(scope, inputs)]),
    ...(rules > 0 && {
      prime: (features, labels) =>
        growRules(
          features.flatMap((row) => rowsIn(row.subarray(tiles * length), measures)),
          labels.flatMap((row) => rowsIn(row, outputs)),
          rules,
          problem,
        ),
    }),
    forward(weights, inputs) {
      const sums = learned(calibrated(weights), inputs);
      const logits = tf.transpose(candidates > 1 ? tf.reshape(sums, [candidates, -1]) : sums);
      if (rules === 0) return logits;
      const ruled = applyRules(weights, measuresIn(inputs));
      const measured = weighs ? tf.add(ruled, weighed(calibrated(weights), inputs)) : ruled;
      return tf.add(logits, tf.reshape(measured, logits.shape));
    },
  };
}
