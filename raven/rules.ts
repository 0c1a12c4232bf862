import type { Component } from './layouts.js';
import { fitsLevels } from './levels.js';
import { fitsPositions } from './positions.js';
import { type Rule, type RuleName, shapeAttributes } from './puzzle.js';
import { pickWeighted, type Random } from './random.js';
import type { PuzzleSettings } from './settings.js';

const steps: Partial<Record<RuleName, number[]>> = {
  progression: [-2, -1, 1, 2],
  arithmetic: [1, -1],
};

function variants(attribute: Rule['attribute'], names: readonly RuleName[]): Rule[] {
  return names.flatMap(
    (name) => steps[name]?.map((step) => ({ attribute, name, step })) ?? { attribute, name },
  );
}

function arrangementRules({ number, position }: PuzzleSettings['rules']): Rule[] {
  const changes = (name: RuleName): boolean => name !== 'constant';
  const mayStay = number.includes('constant') && position.includes('constant');
  return [
    ...variants('number/position', mayStay ? ['constant'] : []),
    ...variants('number', number.filter(changes)),
    ...variants('position', position.filter(changes)),
  ];
}

/**
 * RAVEN draws a rule uniformly, then its step, and starts again if the bounds cannot hold them.
 * One weighted draw among those that fit has the same distribution, and cannot loop for ever.
 */
function pickRule(random: Random, subject: string, fitting: readonly Rule[]): Rule {
  if (fitting.length === 0) {
    throw new Error(
      `No allowed rule on ${subject} fits its bounds. Widen them or allow more rules.`,
    );
  }
  return pickWeighted(random, fitting, ({ name }) => 1 / (steps[name]?.length ?? 1));
}

/** A component's four rules: on number or position, and then on type, size and color. */
export function sampleRules(
  random: Random,
  allowed: PuzzleSettings['rules'],
  component: Component,
): Rule[] {
  const arrangements = arrangementRules(allowed).filter((rule) => fitsPositions(rule, component));
  return [
    pickRule(random, 'number or position', arrangements),
    ...shapeAttributes.map((attribute) => {
      const rules = variants(attribute, allowed[attribute]);
      const fitting = rules.filter((rule) => fitsLevels(rule, component.bounds[attribute]));
      return pickRule(random, attribute, fitting);
    }),
  ];
}
