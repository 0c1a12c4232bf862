// What a fit gives: a rule that a person can read, as plain JSON. A part is named by its program.
import type { SceneAspect } from '../../../dsl/index.js';
import type { Measure } from './measures.js';

/** Whether a measure of a part is above a threshold, which is in the measure's own units. */
export interface SceneTest {
  readonly part: string;
  readonly measure: Measure;
  readonly threshold: number;
}

export type RuleTree =
  | { readonly test: SceneTest; readonly above: RuleTree; readonly below: RuleTree }
  /** The training examples that end here, for each class. For a tag: without it, and with it. */
  | { readonly counts: readonly number[] };

/** `arrangement` is an object's place once the panel's objects are centred and scaled together. */
export type MatchAspect = SceneAspect | 'arrangement';

/** Evidence that a panel is the odd one. Its `weight` is in nats for each step of the measure's scale. */
export type OddTerm = { readonly part: string; readonly weight: number } & (
  | { readonly reading: 'highest' | 'lowest'; readonly measure: Measure }
  /** The other panels have the same value. */
  | { readonly reading: 'agree'; readonly measure: Measure }
  /** The objects that the part picks in the other panels match each other, in all of these aspects. */
  | { readonly reading: 'match'; readonly aspects: readonly MatchAspect[] }
);

export type SceneRule =
  /** A tree for each output. Two classes are one tag. */
  | { readonly kind: 'tags'; readonly trees: readonly RuleTree[] }
  /** One tree. */
  | { readonly kind: 'classes'; readonly trees: readonly RuleTree[] }
  /** The terms are summed for each panel, under a softmax. */
  | { readonly kind: 'odd-one-out'; readonly terms: readonly OddTerm[] };

export interface FittedRule {
  readonly rule: SceneRule;
  /** Nats for the parts, the rule and all the training labels. A rule that costs 1 more is e times less likely. */
  readonly cost: number;
}

export const testsIn = (tree: RuleTree): SceneTest[] =>
  'test' in tree ? [tree.test, ...testsIn(tree.below), ...testsIn(tree.above)] : [];

/** The parts that a rule reads, each once. */
export function partsIn(rule: SceneRule): string[] {
  const uses = 'terms' in rule ? rule.terms : rule.trees.flatMap(testsIn);
  return [...new Set(uses.map(({ part }) => part))];
}
