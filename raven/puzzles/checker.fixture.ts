/**
 * Judges a matrix by the definitions of the rules. It shares no code with the generator, and is
 * told only each rule's name: a step or a sign must be one that fits all three rows.
 */
import type { Panel, Rule, Shape } from './puzzle.js';

export interface Matrix {
  readonly layout: string;
  readonly rules: readonly (readonly Pick<Rule, 'attribute' | 'name'>[])[];
  readonly panels: readonly Panel[];
}

/** Slots, a bit each; or a count; or a level. */
type Value = number;

function slotCount(layout: string, component: number): number {
  if (layout === 'in_distribute_four_out_center_single') return [1, 4][component];
  return { distribute_four: 4, distribute_five: 5, distribute_nine: 9 }[layout] ?? 1;
}

/** NaN, which equals nothing, if the shapes disagree. */
function valueOf(shapes: readonly Shape[], attribute: Rule['attribute']): Value {
  if (attribute === 'number') return shapes.length;
  if (attribute === 'position' || attribute === 'number/position') {
    return shapes.reduce((bits, { slot }) => bits | (1 << slot), 0);
  }
  const level = shapes[0][attribute];
  return shapes.every((shape) => shape[attribute] === level) ? level : NaN;
}

function holds({ attribute, name }: Rule, values: Value[], slots: number): boolean {
  const rows = [values.slice(0, 3), values.slice(3, 6), values.slice(6)];
  const everyRow = (test: (a: Value, b: Value, c: Value) => boolean) =>
    rows.every(([a, b, c]) => test(a, b, c));
  if (name === 'constant') return everyRow((a, b, c) => a === b && b === c);
  if (name === 'progression') {
    return [-2, -1, 1, 2].some((step) => {
      const turn = (step + slots) % slots;
      const next = (value: Value) =>
        attribute === 'position'
          ? ((value << turn) | (value >> (slots - turn))) & ((1 << slots) - 1)
          : value + step;
      return everyRow((a, b, c) => b === next(a) && c === next(b));
    });
  }
  if (name === 'distribute-three') {
    const [x, y, z] = rows[0];
    const expected = [[y, z, x].join(), [z, x, y].join()].sort();
    const found = [rows[1].join(), rows[2].join()].sort();
    return new Set([x, y, z]).size === 3 && expected.every((row, at) => row === found[at]);
  }
  if (attribute === 'type') return false;
  if (attribute === 'position') {
    return everyRow((a, b, c) => c === (a | b)) || everyRow((a, b, c) => c === (a & ~b));
  }
  if (attribute === 'color' && everyRow((_, b) => b === 0)) return false;
  const extra = attribute === 'size' ? 1 : 0;
  return everyRow((a, b, c) => c === a + b + extra) || everyRow((a, b, c) => c === a - b - extra);
}

/**
 * The original generator lets the shapes of a non-uniform panel differ under Constant. They then
 * keep their levels, and their order in the list, along a row, unless the rule on number or position draws new shapes.
 */
function holdsMixed(arrangement: Rule, attribute: string, panels: (readonly Shape[])[]): boolean {
  if (arrangement.attribute === 'number' || arrangement.name === 'arithmetic') return true;
  const levels = panels.map((shapes) => String(shapes.map((shape) => shape[attribute])));
  return levels.every((value, at) => value === levels[at - (at % 3)]);
}

/** The rules that the matrix breaks, as `COMPONENT:ATTRIBUTE`. `mixed` is by component. */
export function brokenRules({ layout, rules, panels }: Matrix, mixed: boolean[] = []): string[] {
  return rules.flatMap((group, component) => {
    const shapes = panels.map((panel) => panel[component]);
    return group
      .filter((rule, index) => {
        if (mixed[component] && index > 0 && rule.name === 'constant') {
          return !holdsMixed(group[0], rule.attribute, shapes);
        }
        const values = shapes.map((panel) => valueOf(panel, rule.attribute));
        return values.some(Number.isNaN) || !holds(rule, values, slotCount(layout, component));
      })
      .map(({ attribute }) => `${component}:${attribute}`);
  });
}
