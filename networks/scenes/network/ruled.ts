// A rule as fixed weights, so that it runs on every engine and is exported with the network. It says
// what `applyRule` says. It reads a 1, and then the same columns for each part.
import { range } from 'd3';
import { matrix, type NdArrays, type Tensors } from '../../model/arrays.js';
import tf from '../../tf.cjs';
import type { FoundScene } from '../measure/scene.js';
import { chancesOf } from '../rules/apply.js';
import { measures, placeOfMeasure, scaled, scaleOf } from '../rules/measures.js';
import { agreement, matcherOf, matches, objectsIn, placeOfMatch } from '../rules/panels.js';
import { type Group, measureGroups } from '../rules/quantities.js';
import type { OddTerm, RuleTree, SceneRule, SceneTest } from '../rules/rule.js';
import { LAPSES } from '../rules/terms.js';

const MEASURES = measures.length;
const SCALES = measures.map(scaleOf);
/** Trees are padded to a multiple of this many tests and leaves, so that most share a compiled step. */
const PADDING = 8;

/** A tree reads the measures. Terms read them on their scales, then the agreements, then the matches. */
export const columnsOfPart = (kind: SceneRule['kind']): number =>
  kind === 'odd-one-out' ? 2 * MEASURES + matches.length : MEASURES;

/** Writes one part's columns for each scene of an example, given its groups there. */
export function writeColumns(
  kind: SceneRule['kind'],
  example: readonly FoundScene[],
  groups: readonly (readonly Group[])[],
  rows: readonly Float32Array[],
): void {
  example.forEach((scene, at) => measureGroups(scene, groups[at], rows[at]));
  if (kind !== 'odd-one-out') return;
  const [values, agreed] = [0, 1].map(() => new Float32Array(rows.length));
  SCALES.forEach((scale, column) => {
    rows.forEach((row, at) => (values[at] = row[column]));
    agreement(values, rows.length, scale, agreed);
    rows.forEach((row, at) => {
      row[column] = scaled(values[at], scale);
      row[MEASURES + column] = agreed[at];
    });
  });
  matcherOf(example)(groups.map(objectsIn)).forEach((value, at) => {
    rows[at % rows.length][2 * MEASURES + Math.floor(at / rows.length)] = value;
  });
}

function termWeights(terms: readonly OddTerm[], parts: readonly string[]): NdArrays {
  const width = columnsOfPart('odd-one-out');
  const weights = matrix(1 + parts.length * width, 1, () => 0);
  for (const term of terms) {
    const column =
      term.reading === 'match'
        ? 2 * MEASURES + placeOfMatch(term.aspects)
        : placeOfMeasure(term.measure) + (term.reading === 'agree' ? MEASURES : 0);
    weights.data[1 + parts.indexOf(term.part) * width + column] +=
      term.reading === 'lowest' ? -term.weight : term.weight;
  }
  return { 'rule.terms': weights };
}

interface Leaf {
  readonly tree: number;
  readonly chances: readonly number[];
  /** The tests on the way to it: 1 for each that must be above, and -1 for below. */
  readonly sides: ReadonlyMap<SceneTest, number>;
}

function leavesOf(node: RuleTree, tree: number, sides: Leaf['sides'] = new Map()): Leaf[] {
  if ('counts' in node) return [{ tree, chances: chancesOf(node.counts), sides }];
  return [
    ...leavesOf(node.below, tree, new Map([...sides, [node.test, -1]])),
    ...leavesOf(node.above, tree, new Map([...sides, [node.test, 1]])),
  ];
}

export function ruleWeights(rule: SceneRule, parts: readonly string[], outputs: number): NdArrays {
  if (rule.kind === 'odd-one-out') return termWeights(rule.terms, parts);
  const leaves = rule.trees.flatMap((root, tree) => leavesOf(root, tree));
  const tests = [...new Set(leaves.flatMap(({ sides }) => [...sides.keys()]))];
  const size = PADDING * Math.ceil(leaves.length / PADDING);
  const columns = tests.map(
    ({ part, measure }) => 1 + parts.indexOf(part) * MEASURES + placeOfMeasure(measure),
  );
  const sideOf = (test: number, leaf: number): number => leaves[leaf]?.sides.get(tests[test]) ?? 0;
  return {
    'rule.tests': matrix(1 + parts.length * MEASURES, size, (column, test) =>
      column === 0 ? -(tests[test]?.threshold ?? 0) : column === columns[test],
    ),
    'rule.sides': matrix(size, size, sideOf),
    'rule.slack': matrix(
      1,
      size,
      (_, leaf) => 1 - range(size).filter((test) => sideOf(test, leaf) > 0).length,
    ),
    'rule.leaves': matrix(size, outputs, (leaf, output) => {
      if (leaf >= leaves.length) return 0;
      const { tree, chances } = leaves[leaf];
      if (rule.kind === 'classes') return Math.log(chances[output]);
      return tree === output ? Math.log(chances[1] / chances[0]) : 0;
    }),
  };
}

/** From [batch * scenes, columns] to [batch, outputs] logits. */
export function ruledLogits(weights: Tensors, columns: tf.Tensor, outputs: number): tf.Tensor {
  if ('rule.terms' in weights) {
    const sums = tf.reshape(tf.matMul(columns, weights['rule.terms']), [-1, outputs]);
    return tf.log(tf.add(tf.mul(tf.softmax(sums), 1 - LAPSES), LAPSES / outputs));
  }
  const above = tf.step(tf.matMul(columns, weights['rule.tests']));
  const reached = tf.relu(tf.add(tf.matMul(above, weights['rule.sides']), weights['rule.slack']));
  return tf.matMul(reached, weights['rule.leaves']);
}
