import type { Component } from './layouts.js';
import { fitsLevels } from './levels.js';
import { fitsPositions } from './positions.js';
import { type Rule, type RuleName, shapeAttributes } from './puzzle.js';
import { pickWeighted, type Random } from './random.js';
import type { PuzzleSettings } from './settings.js';

export const steps: Partial<Record<RuleName, number[]>> = {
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

/** The allowed rules that the bounds can hold: on number or position, type, size and color. */
export function fittingRules(allowed: PuzzleSettings['rules'], component: Component): Rule[][] {
  const fitting = [
    arrangementRules(allowed).filter((rule) => fitsPositions(rule, component)),
    ...shapeAttributes.map((attribute) =>
      variants(attribute, allowed[attribute]).filter((rule) =>
        fitsLevels(rule, component.bounds[attribute]),
      ),
    ),
  ];
  const empty = fitting.findIndex((rules) => rules.length === 0);
  if (empty >= 0) {
    const subject = ['number or position', ...shapeAttributes][empty];
    throw new Error(
      `No allowed rule on ${subject} fits its bounds. Widen them or allow more rules.`,
    );
  }
  return fitting;
}

/**
 * A component's four rules. RAVEN draws a rule uniformly, then its step, and starts again if the
 * bounds cannot hold them. One weighted draw among those that fit has the same distribution, and
 * cannot loop for ever.
 */
export function sampleRules(random: Random, fitting: readonly Rule[][]): Rule[] {
  return fitting.map((rules) =>
    pickWeighted(random, rules, ({ name }) => 1 / (steps[name]?.length ?? 1)),
  );
}
