// The network's rules: a tree that is grown on the training examples before the first step, and whose
// thresholds and leaves training then adjusts. Gradients alone do not pick one measure out of hundreds
// from a few hundred examples.
import { range, sum } from 'd3';
import {
  matrix,
  type Named,
  type NdArrays,
  type Tensors,
  type Weight,
} from '../../model/arrays.js';
import { softplus } from '../../model/layers.js';
import type { Problem } from '../../model/model.js';
import { taskOf } from '../../tasks/index.js';
import tf from '../../tf.cjs';
import { wholeLevel } from './levels.js';
import { Grower } from './tree.js';

/** How much the odds of a side rise with each level past the threshold, as a logarithm. */
const SHARPNESS = 1.5;
/** The log-probability of a leaf that the tree does not have. */
const ABSENT = -30;

export function ruleWeights(rules: number, outputs: number): Named<Weight> {
  const zero = (...shape: number[]): Weight => ({ shape, centre: 0, radius: 0 });
  return {
    'rules.shift': zero(1, rules),
    'rules.sharpen': zero(1, rules),
    'rules.adjust': zero(rules + 1, outputs),
  };
}

/** The tree as fixed weights. `measures` and `labels` have a row an example. */
export function growRules(
  measures: readonly ArrayLike<number>[],
  labels: readonly Float32Array[],
  rules: number,
  problem: Problem,
): NdArrays {
  const [task, outputs] = [taskOf(problem), labels[0].length];
  const width = measures[0].length;
  const columns = range(width).map((i) => Uint8Array.from(measures, (row) => wholeLevel(row[i])));
  const { splits, leaves } = new Grower(labels.map(String)).grow(columns, rules);
  // For each leaf, the sides that lead to it: split i's upper side is i, and its lower `rules + i`.
  const paths: number[][] = [[]];
  splits.forEach(({ leaf }, i) => {
    paths.push([...paths[leaf], i]);
    paths[leaf].push(rules + i);
  });
  return {
    'rules.measure': matrix(width, rules, (column, i) => splits[i]?.column === column),
    'rules.threshold': matrix(1, rules, (_, i) => splits[i]?.threshold ?? 0),
    'rules.paths': matrix(2 * rules, rules + 1, (side, leaf) => paths[leaf]?.includes(side) ?? 0),
    'rules.absent': matrix(1, rules + 1, (_, leaf) => (leaf < leaves.length ? 0 : ABSENT)),
    'rules.leaves': matrix(rules + 1, outputs, (leaf, output) => {
      const rows = leaves[leaf] ?? [];
      return task.logitOf(
        sum(rows, (row) => labels[row][output]),
        rows.length,
      );
    }),
  };
}

/** From [batch, measures] to [batch, outputs] logits. */
export function applyRules(weights: Tensors, measures: tf.Tensor): tf.Tensor {
  const past = tf.sub(tf.matMul(measures, weights['rules.measure']), weights['rules.threshold']);
  const slope = tf.mul(tf.exp(weights['rules.sharpen']), SHARPNESS);
  const odds = tf.add(tf.mul(past, slope), weights['rules.shift']);
  const surprises = softplus(tf.concat([tf.neg(odds), odds], 1));
  const reached = tf.exp(
    tf.sub(weights['rules.absent'], tf.matMul(surprises, weights['rules.paths'])),
  );
  return tf.matMul(reached, tf.add(weights['rules.leaves'], weights['rules.adjust']));
}
