/** Rules on number and position: which slots of a component hold a shape. */
import { ascending, range } from 'd3';
import type { Component } from './layouts.js';
import { fitsLevels, levelsIn, rotations, sampleLevels } from './levels.js';
import type { Rule } from './puzzle.js';
import { pick, type Random, shuffled } from './random.js';

/** Slot indices, ascending. */
export type Position = readonly number[];

export function countsOf({ bounds }: Component): number[] {
  return levelsIn(bounds.number).map((level) => level + 1);
}

export function samplePosition(random: Random, { slots }: Component, count: number): Position {
  return shuffled(random, range(slots.length)).slice(0, count).sort(ascending);
}

/** By the number of slots, and then by count. */
const knownPositions: (readonly Position[])[][] = [];

/** Every way to fill `count` of the component's slots. */
export function allPositions({ slots }: Component, count: number): readonly Position[] {
  const extend = (chosen: Position, from: number): Position[] =>
    chosen.length === count
      ? [chosen]
      : range(from, slots.length).flatMap((slot) => extend([...chosen, slot], slot + 1));
  return ((knownPositions[slots.length] ??= [])[count] ??= extend([], 0));
}

/** How many shapes a row may start with: RAVEN leaves room for the positions to change. */
function firstCounts({ name, step = 0 }: Rule, component: Component): number[] {
  const counts = countsOf(component);
  const [least, most, slots] = [counts[0], counts[counts.length - 1], component.slots.length];
  switch (name) {
    case 'constant':
      return counts;
    case 'progression':
      return counts.filter((count) => count <= slots - 2 * Math.abs(step));
    case 'distribute-three':
      return counts.filter((count) => count < slots && slots >= 3);
    case 'arithmetic':
      if (step > 0) return counts.filter((count) => count < most);
      // The second panel and what is left each need the least count, in slots of their own.
      return counts.filter((count) => count < most && 2 * count >= most && 2 * least <= slots);
  }
}

export function fitsPositions(rule: Rule, component: Component): boolean {
  return rule.attribute === 'number'
    ? fitsLevels(rule, component.bounds.number)
    : firstCounts(rule, component).length > 0;
}

/** The loop ends: `firstCounts` admits only a first panel that some second one suits. */
function arithmeticRow(
  random: Random,
  component: Component,
  first: Position,
  adds: boolean,
  seconds: readonly number[],
): Position[] {
  const counts = countsOf(component);
  for (;;) {
    const second = samplePosition(random, component, pick(random, seconds));
    const third = adds
      ? [...new Set([...first, ...second])].sort(ascending)
      : first.filter((slot) => !second.includes(slot));
    if (counts.includes(third.length) && (!adds || third.length > first.length)) {
      return [first, second, third];
    }
  }
}

/**
 * The filled slots in each of the nine panels, under a rule that fits the component. With
 * `narrowSecond`, the second panel of arithmetic has a count that the first could have.
 */
export function samplePositions(
  random: Random,
  rule: Rule,
  component: Component,
  narrowSecond = false,
): Position[] {
  if (rule.attribute === 'number') {
    const levels = sampleLevels(random, rule, component.bounds.number);
    return levels.map((level) => samplePosition(random, component, level + 1));
  }
  const counts = firstCounts(rule, component);
  if (rule.name === 'distribute-three') {
    const positions = allPositions(component, pick(random, counts));
    return rotations(random, shuffled(random, positions).slice(0, 3));
  }
  const step = rule.step ?? 0;
  const slots = component.slots.length;
  return range(3).flatMap(() => {
    const first = samplePosition(random, component, pick(random, counts));
    if (rule.name === 'arithmetic') {
      const seconds = narrowSecond ? counts : countsOf(component);
      return arithmeticRow(random, component, first, step > 0, seconds);
    }
    return range(3).map((column) =>
      first.map((slot) => (slot + column * step + slots) % slots).sort(ascending),
    );
  });
}
