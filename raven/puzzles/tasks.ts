import { type Rule, ruleAttributes, ruleNames, type Rules } from './puzzle.js';

/** The tasks whose labels follow from a puzzle's rules and its last panel. */
export const matrixTasks = ['constant-color', 'correctness', 'all-patterns'] as const;
export type MatrixTask = (typeof matrixTasks)[number];

/** What labels are read from: each component's rules, and whether the last panel is the answer. */
interface Facts {
  readonly rules: Rules;
  readonly correct: boolean;
}

interface Output {
  readonly name: string;
  readonly holds: (facts: Facts) => boolean;
}

export function follows(rules: readonly Rule[], { attribute, name }: Rule): boolean {
  return rules.some((rule) => rule.attribute === attribute && rule.name === name);
}

export function exists({ attribute, name }: Rule): boolean {
  if (attribute === 'number/position') return name === 'constant';
  if (attribute === 'number' || attribute === 'position') return name !== 'constant';
  return attribute !== 'type' || name !== 'arithmetic';
}

const everyRule = ruleAttributes
  .flatMap((attribute) => ruleNames.map((name) => ({ attribute, name })))
  .filter(exists);

const correct: Output = { name: 'correct', holds: (facts) => facts.correct };

const outputs: Record<MatrixTask, readonly Output[]> = {
  'constant-color': [
    {
      name: 'constant-color',
      holds: ({ rules }) => follows(rules.flat(), { attribute: 'color', name: 'constant' }),
    },
  ],
  correctness: [correct],
  'all-patterns': [
    correct,
    { name: 'two-components', holds: ({ rules }) => rules.length === 2 },
    ...['first', 'second'].flatMap((ordinal, component) =>
      everyRule.map((rule) => ({
        name: `${ordinal}:${rule.attribute}:${rule.name}`,
        holds: ({ rules }: Facts) => follows(rules[component] ?? [], rule),
      })),
    ),
  ],
};

export function outputsOf(task: MatrixTask): string[] {
  return outputs[task].map(({ name }) => name);
}

/** A 0 or a 1 for each of the task's outputs. */
export function labelsOf(task: MatrixTask, facts: Facts): number[] {
  return outputs[task].map(({ holds }) => Number(holds(facts)));
}

/** The images of a puzzle that the task uses: the answer (undefined), and wrong ones by number. */
export function completionsOf(task: MatrixTask): (number | undefined)[] {
  return task === 'constant-color' ? [undefined] : [undefined, 0];
}
