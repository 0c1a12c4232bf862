/** The nine panels as the original generator fills them, where a panel's shapes may differ. */
import { range } from 'd3';
import type { Component } from '../layouts.js';
import { sampleLevels } from '../levels.js';
import { type Position, samplePositions } from '../positions.js';
import { redrawsShapes, type Rule, type Shape, shapeAttributes } from '../puzzle.js';
import { between, pick, type Random, shuffled } from '../random.js';

/** A shape whose levels are all drawn uniformly. */
export function freshShape(
  random: Random,
  { bounds }: Component,
  angles: readonly number[],
  slot: number,
): Shape {
  return {
    slot,
    type: between(random, bounds.type),
    size: between(random, bounds.size),
    color: between(random, bounds.color),
    angle: pick(random, angles),
  };
}

/** Each panel's slots, in the order of the shapes that are carried into them. */
function samplePlaces(random: Random, rule: Rule, component: Component): Position[] {
  const positions = samplePositions(random, rule, component, true);
  if (redrawsShapes(rule) || rule.name === 'constant') return positions;
  if (rule.name === 'distribute-three') {
    const orders = new Map(positions.slice(0, 3).map((set) => [set, shuffled(random, set)]));
    return positions.map((set) => orders.get(set)!);
  }
  const slots = component.slots.length;
  return range(9).map((panel) => {
    const column = panel % 3;
    return positions[panel - column].map((slot) => (slot + column * rule.step! + slots) % slots);
  });
}

/** One component's shapes in each of the nine panels. */
export function sampleOriginalShapes(
  random: Random,
  component: Component,
  [arrangement, ...shapeRules]: readonly Rule[],
  uniform: boolean,
  angles: readonly number[],
): Shape[][] {
  // Constant sets no level: it leaves each shape the one that it was drawn with.
  const [types, sizes, colors] = shapeRules.map((rule, at) =>
    rule.name === 'constant'
      ? undefined
      : sampleLevels(random, rule, component.bounds[shapeAttributes[at]]),
  );
  const redraws = !uniform && redrawsShapes(arrangement);
  let drawn: Shape[] = [];
  return samplePlaces(random, arrangement, component).map((places, panel) => {
    if (panel % 3 === 0 || redraws) {
      const own = uniform ? places.slice(0, 1) : places;
      drawn = own.map((slot) => freshShape(random, component, angles, slot));
    }
    return places.map((slot, at) => {
      const { type, size, color, angle } = drawn[uniform ? 0 : at];
      return {
        slot,
        type: types?.[panel] ?? type,
        size: sizes?.[panel] ?? size,
        color: colors?.[panel] ?? color,
        angle,
      };
    });
  });
}
