/** Answers a puzzle from its shapes' attributes. No function here is told the target. */
import { ascending, maxIndex, range, sum } from 'd3';
import { layouts } from '../puzzles/layouts.js';
import {
  type Question,
  redrawsShapes,
  type Rule,
  type Shape,
  type ShapeAttribute,
  shapeAttributes,
} from '../puzzles/puzzle.js';
import { steps } from '../puzzles/rules.js';

type Shapes = readonly Shape[];

/** A rule outweighs all the hints together. */
const RULE_WEIGHT = 10;

/** A count, a bit for each filled slot, or the level that the shapes share (NaN if they differ). */
function measure(shapes: Shapes, attribute: Rule['attribute']): number {
  if (attribute === 'number') return shapes.length;
  if (attribute === 'position' || attribute === 'number/position') {
    return sum(shapes, ({ slot }) => 2 ** slot);
  }
  const levels = new Set(shapes.map((shape) => shape[attribute]));
  return levels.size === 1 ? shapes[0][attribute] : NaN;
}

/** The third value of a row under a rule that has a step, or NaN if the first two break it. */
function continueRow(
  { name, attribute }: Rule,
  step: number,
  slots: number,
  [a, b]: number[],
): number {
  if (name === 'arithmetic') {
    if (attribute === 'position') return step > 0 ? a | b : a & ~b;
    return a + step * (attribute === 'size' ? b + 1 : b);
  }
  const advance = (value: number): number =>
    attribute === 'position'
      ? sum(range(slots), (slot) => ((value >> slot) & 1) << ((slot + step + slots) % slots))
      : value + step;
  return advance(a) === b ? advance(b) : NaN;
}

/** One way to read a rule, and the value that the last panel must then have. */
interface Reading {
  readonly step?: number;
  readonly last: number;
}

/** The readings of a component's rule that agree with the eight given panels. */
export function readingsOf({ layout, panels }: Question, component: number, rule: Rule): Reading[] {
  const values = panels.slice(0, 8).map((panel) => measure(panel[component], rule.attribute));
  const rows = [0, 3, 6].map((start) => values.slice(start, start + 3));
  if (rule.name === 'constant') {
    const kept = rows.every((row) => row.every((value) => value === row[0]));
    return kept ? [{ last: values[7] }] : [];
  }
  if (rule.name === 'distribute-three') {
    return rows[0].filter((value) => !rows[2].includes(value)).map((last) => ({ last }));
  }
  const slots = layouts[layout].components[component].slots.length;
  return steps[rule.name]!.flatMap((step) => {
    const [first, second, last] = rows.map((row) => continueRow(rule, step, slots, row));
    const agrees = first === values[2] && second === values[5] && !Number.isNaN(last);
    return agrees ? [{ step, last }] : [];
  });
}

const levelsOf = (shapes: Shapes, attribute: ShapeAttribute): number[] =>
  shapes.map((shape) => shape[attribute]);

/** How well a choice's shapes keep one rule. */
function judge(question: Question, component: number, rule: Rule): (shapes: Shapes) => number {
  const readings = readingsOf(question, component, rule);
  const keeps = (shapes: Shapes): number =>
    Number(readings.some(({ last }) => last === measure(shapes, rule.attribute)));
  const attribute = shapeAttributes.find((name) => name === rule.attribute);
  if (rule.name !== 'constant' || attribute === undefined) {
    return (shapes) => RULE_WEIGHT * keeps(shapes);
  }
  // The original generator lets a panel's shapes differ under Constant. Where it draws them anew,
  // the given panels may agree by chance, so that is only a hint. Elsewhere each keeps its level.
  if (redrawsShapes(question.rules[component][0])) return keeps;
  const before = levelsOf(question.panels[7][component], attribute);
  return (shapes) => {
    const after = levelsOf(shapes, attribute);
    const same = `${after.toSorted(ascending)}` === `${before.toSorted(ascending)}`;
    return RULE_WEIGHT * Number(same) + Number(`${after}` === `${before}`);
  };
}

/** The choice that best keeps the rules, of which only the names are used. */
export function solve(question: Question): number {
  const judges = question.rules.map((rules, at) => rules.map((rule) => judge(question, at, rule)));
  return maxIndex(question.panels.slice(8), (choice) =>
    sum(judges, (four, component) => sum(four, (score) => score(choice[component]))),
  );
}

/** The choice whose attributes most choices share. It never looks at the matrix or the rules. */
export function pickCommonest({ panels }: Question): number {
  const traits = panels
    .slice(8)
    .map((choice) =>
      choice.flatMap((shapes) => [
        measure(shapes, 'number'),
        measure(shapes, 'position'),
        ...shapeAttributes.map(
          (attribute) => `${[...new Set(levelsOf(shapes, attribute))].sort()}`,
        ),
      ]),
    );
  return maxIndex(traits, (own) =>
    sum(traits, (other) => own.filter((trait, at) => trait === other[at]).length),
  );
}
