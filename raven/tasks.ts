import { range } from 'd3';
import { type Rule, ruleAttributes, ruleNames } from './puzzle.js';

export const tasks = ['constant-color', 'correctness', 'all-patterns', 'choice'] as const;
export type Task = (typeof tasks)[number];

/** What labels are read from: each component's rules, and whether the last panel is the answer. */
interface Facts {
  readonly rules: readonly (readonly Rule[])[];
  readonly correct: boolean;
  readonly target?: number;
}

interface Output {
  readonly name: string;
  readonly holds: (facts: Facts) => boolean;
}

function follows(rules: readonly Rule[], { attribute, name }: Rule): boolean {
  return rules.some((rule) => rule.attribute === attribute && rule.name === name);
}

function exists({ attribute, name }: Rule): boolean {
  if (attribute === 'number/position') return name === 'constant';
  if (attribute === 'number' || attribute === 'position') return name !== 'constant';
  return attribute !== 'type' || name !== 'arithmetic';
}

const everyRule = ruleAttributes
  .flatMap((attribute) => ruleNames.map((name) => ({ attribute, name })))
  .filter(exists);

const correct: Output = { name: 'correct', holds: (facts) => facts.correct };

const outputs: Record<Task, readonly Output[]> = {
  'constant-color': [
    {
      name: 'constant-color',
      holds: ({ rules }) => follows(rules.flat(), { attribute: 'color', name: 'constant' }),
    },
  ],
  correctness: [correct],
  choice: range(8).map((place) => ({
    name: `choice-${place}`,
    holds: ({ target }) => target === place,
  })),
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

export function outputsOf(task: Task): string[] {
  return outputs[task].map(({ name }) => name);
}

/** A 0 or a 1 for each of the task's outputs. */
export function labelsOf(task: Task, facts: Facts): number[] {
  return outputs[task].map(({ holds }) => Number(holds(facts)));
}

/** The images of a puzzle that the task uses: the answer (undefined), and wrong ones by number. */
export function completionsOf(task: Task): (number | undefined)[] {
  return task === 'constant-color' || task === 'choice' ? [undefined] : [undefined, 0];
}
