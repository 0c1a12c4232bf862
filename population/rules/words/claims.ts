// What a tree says, as logic: the form that a sentence is spoken from.
import { least, maxIndex } from 'd3';
import type { RuleTree, SceneTest } from '../../../networks/index.js';

/** That a test's measure is above its threshold, or is not. */
export interface Claim {
  readonly test: SceneTest;
  readonly isAbove: boolean;
}

export type Formula = Claim | { readonly op: 'and' | 'or'; readonly of: readonly Formula[] };

/** A picture has the class of the first case that holds of it. Classes go by their place. */
export interface Cases {
  readonly cases: readonly { readonly label: number; readonly when: Formula }[];
  readonly otherwise: number;
}

/** The greatest is above a threshold if some group is, and the least if every group is. */
export const quantifierOf = ({ test, isAbove }: Claim): 'some' | 'every' =>
  (test.measure.over === 'most') === isAbove ? 'some' : 'every';

export const claimsIn = (formula: Formula): Claim[] =>
  'op' in formula ? formula.of.flatMap(claimsIn) : [formula];

function implies(a: Formula, b: Formula): boolean {
  if ('op' in a || 'op' in b || a.isAbove !== b.isAbove) return false;
  const [ours, theirs] = [a, b].map(({ test }) => JSON.stringify([test.part, test.measure]));
  return ours === theirs && a.test.threshold > b.test.threshold === a.isAbove;
}

function joined(op: 'and' | 'or', a: Formula, b: Formula | boolean): Formula | boolean {
  if (typeof b === 'boolean') return b === (op === 'and') ? a : b;
  const all = [a, b].flatMap((one) => ('op' in one && one.op === op ? one.of : [one]));
  // Of two bounds on one measure, only one does any work.
  const isIdle = (one: Formula, other: Formula): boolean =>
    op === 'and' ? implies(other, one) : implies(one, other);
  const of = all.reduce<Formula[]>(
    (kept, one) =>
      kept.some((other) => isIdle(one, other))
        ? kept
        : [...kept.filter((other) => !isIdle(other, one)), one],
    [],
  );
  return of.length === 1 ? of[0] : { op, of };
}

/** When a tree gives this class. Branches that lead to the same answer leave no trace. */
function formulaOf(tree: RuleTree, label: number): Formula | boolean {
  if ('counts' in tree) return maxIndex(tree.counts) === label;
  const [above, below] = [tree.above, tree.below].map((side) => formulaOf(side, label));
  const [yes, no] = [true, false].map((isAbove) => ({ test: tree.test, isAbove }));
  if (JSON.stringify(above) === JSON.stringify(below)) return above;
  if (above === true) return joined('or', yes, below);
  if (below === true) return joined('or', no, above);
  const [first, second] = [joined('and', yes, above), joined('and', no, below)];
  return typeof first === 'boolean' ? second : joined('or', first, second);
}

/** The tree for pictures that are known not to have this class. */
function without(tree: RuleTree, label: number): RuleTree | undefined {
  if ('counts' in tree) return maxIndex(tree.counts) === label ? undefined : tree;
  const [above, below] = [tree.above, tree.below].map((side) => without(side, label));
  return above && below ? { ...tree, above, below } : (above ?? below);
}

const labelsIn = (tree: RuleTree): number[] =>
  'counts' in tree ? [maxIndex(tree.counts)] : [...labelsIn(tree.above), ...labelsIn(tree.below)];

/** At each step it takes the class whose case costs the least to say. */
export function casesOf(tree: RuleTree, costOf: (label: number, when: Formula) => number): Cases {
  const labels = [...new Set(labelsIn(tree))];
  if (labels.length === 1) return { cases: [], otherwise: labels[0] };
  const offered = labels.map((label) => ({ label, when: formulaOf(tree, label) as Formula }));
  const first = least(offered, ({ label, when }) => costOf(label, when))!;
  const { cases, otherwise } = casesOf(without(tree, first.label)!, costOf);
  return { cases: [first, ...cases], otherwise };
}
