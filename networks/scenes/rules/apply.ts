// What a rule says of a new example, and why.
import { range, sum } from 'd3';
import { compilePart, type Library } from '../../../dsl/index.js';
import type { FoundScene } from '../measure/scene.js';
import { scaled, scaleOf } from './measures.js';
import { agreement, matcherOf, objectsIn, placeOfMatch } from './panels.js';
import { measureOf } from './quantities.js';
import type { OddTerm, RuleTree, SceneRule, SceneTest } from './rule.js';
import { LAPSES } from './terms.js';

export interface TestReason {
  readonly test: SceneTest;
  /** The place of its tree in the rule. */
  readonly tree: number;
  readonly value: number;
  readonly isAbove: boolean;
  /** Those of the group that has the value: of both for a range, and of all for a number. */
  readonly objects: readonly number[];
}

/** Each list has an entry for each panel. */
export interface TermReason {
  readonly term: OddTerm;
  /** Of its measure. A match has none. */
  readonly values: readonly number[];
  /** Nats in favour of the panel being the odd one. Only their differences matter. */
  readonly evidence: readonly number[];
  readonly objects: readonly (readonly number[])[];
}

export interface Ruling {
  /** Of each output. */
  readonly probabilities: number[];
  /** The tests on the way to each leaf, or the terms. */
  readonly reasons: (TestReason | TermReason)[];
}

/** What a leaf predicts: its counts, with one more example that is shared among the classes. */
export const chancesOf = (counts: readonly number[]): number[] =>
  counts.map((count) => (count + 1 / counts.length) / (sum(counts) + 1));

function termOn(term: OddTerm, panels: readonly FoundScene[], library?: Library): TermReason {
  const part = compilePart(term.part, library);
  const weighed = (values: Iterable<number>): number[] => [...values].map((x) => term.weight * x);
  if (term.reading === 'match') {
    const objects = panels.map((scene) => objectsIn(part.groupsOn(scene)));
    const start = panels.length * placeOfMatch(term.aspects);
    const matched = matcherOf(panels)(objects).subarray(start, start + panels.length);
    return { term, values: [], evidence: weighed(matched), objects };
  }
  const measured = panels.map((scene) => measureOf(term.measure, scene, part.groupsOn(scene)));
  const [values, scale] = [measured.map(({ value }) => value), scaleOf(term.measure)];
  const read =
    term.reading === 'agree'
      ? agreement(Float32Array.from(values), panels.length, scale, new Float32Array(panels.length))
      : values.map((value) => scaled(value, scale) * (term.reading === 'lowest' ? -1 : 1));
  return { term, values, evidence: weighed(read), objects: measured.map(({ objects }) => objects) };
}

/** An example has one scene, or one for each panel. Only a user's primitives need the library. */
export function applyRule(
  rule: SceneRule,
  example: readonly FoundScene[],
  library?: Library,
): Ruling {
  if (rule.kind === 'odd-one-out') {
    const reasons = rule.terms.map((term) => termOn(term, example, library));
    const logits = range(example.length).map((at) => sum(reasons, ({ evidence }) => evidence[at]));
    const odds = logits.map((logit) => Math.exp(logit - Math.max(...logits)));
    const probabilities = odds.map((x) => ((1 - LAPSES) * x) / sum(odds) + LAPSES / odds.length);
    return { probabilities, reasons };
  }
  const [scene] = example;
  const reasons: TestReason[] = [];
  function chancesIn(node: RuleTree, tree: number): number[] {
    if ('counts' in node) return chancesOf(node.counts);
    const { test } = node;
    const groups = compilePart(test.part, library).groupsOn(scene);
    const { value, objects } = measureOf(test.measure, scene, groups);
    const isAbove = value > test.threshold;
    reasons.push({ test, tree, value, isAbove, objects });
    return chancesIn(isAbove ? node.above : node.below, tree);
  }
  const chances = rule.trees.map(chancesIn);
  return {
    probabilities: rule.kind === 'tags' ? chances.map(([, yes]) => yes) : chances[0],
    reasons,
  };
}
