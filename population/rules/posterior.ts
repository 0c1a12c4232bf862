// Many rules, each as likely as its cost says, and what they answer on some examples.
import { maxIndex, min, sum } from 'd3';
import type { Library } from '../../dsl/index.js';
import {
  applyRule,
  type FittedRule,
  type FoundScene,
  type SceneRule,
} from '../../networks/index.js';

export type Example = readonly FoundScene[];

/** A rival is no less likely than this beside the champion. */
export const LEAST_ODDS = 1 / 20;

/** Their shares of belief. */
export function weightsOf(rules: readonly Pick<FittedRule, 'cost'>[]): number[] {
  const least = min(rules, ({ cost }) => cost)!;
  const odds = rules.map(({ cost }) => Math.exp(least - cost));
  const total = sum(odds);
  return odds.map((x) => x / total);
}

/** The same for two rows of probabilities, or of labels, just when they name the same labels. */
export const answerIn = (kind: SceneRule['kind'], chances: ArrayLike<number>): string =>
  kind === 'tags'
    ? Array.from(chances, (chance) => Number(chance > 0.5)).join('')
    : String(maxIndex(Array.from(chances)));

export const answersOf = (
  rule: SceneRule,
  examples: readonly Example[],
  library?: Library,
): string[] =>
  examples.map((example) => answerIn(rule.kind, applyRule(rule, example, library).probabilities));
