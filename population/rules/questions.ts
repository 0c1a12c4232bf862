// Which labels would best decide between many rules. A rule answers surely, so the information in some
// labels is the entropy of the rules' joint answers, as in BatchBALD (Kirsch, van Amersfoort and Gal, 2019).
import { greatest, range } from 'd3';
import type { Library } from '../../dsl/index.js';
import type { FittedRule } from '../../networks/index.js';
import { answersOf, type Example, weightsOf } from './posterior.js';

/** In bits. A question that adds less to a batch has been asked already, but for rounding. */
const LEAST_GAIN = 1e-7;

export interface Chosen {
  /** Its place among the examples. */
  readonly example: number;
  /** What its label is expected to tell, in bits, and what it adds to those before it. */
  readonly information: number;
  readonly added: number;
}

/** [example, rule] */
export function votesOn(
  rules: readonly FittedRule[],
  examples: readonly Example[],
  library?: Library,
): string[][] {
  const answers = rules.map(({ rule }) => answersOf(rule, examples, library));
  return examples.map((_, example) => answers.map((own) => own[example]));
}

/** Fewer than `count` if the rules agree on the rest, or only repeat a question. */
export function chooseQuestions(
  rules: readonly FittedRule[],
  votes: readonly (readonly string[])[],
  count: number,
): Chosen[] {
  const weights = weightsOf(rules);
  function entropyOf(keys: readonly string[]): number {
    const shares = new Map<string, number>();
    keys.forEach((key, rule) => shares.set(key, (shares.get(key) ?? 0) + weights[rule]));
    return [...shares.values()].reduce((bits, share) => bits - share * Math.log2(share), 0);
  }
  const chosen: Chosen[] = [];
  let known = rules.map(() => '');
  let open = range(votes.length);
  while (chosen.length < count) {
    const before = entropyOf(known);
    const joint = (example: number): string[] =>
      known.map((key, rule) => `${key} ${votes[example][rule]}`);
    const gains = open
      .map((example) => ({ example, added: entropyOf(joint(example)) - before }))
      .filter(({ added }) => added > LEAST_GAIN);
    const best = greatest(gains, ({ added }) => added);
    if (!best) break;
    chosen.push({ ...best, information: entropyOf(votes[best.example]) });
    [known, open] = [joint(best.example), gains.map(({ example }) => example)];
  }
  return chosen;
}
