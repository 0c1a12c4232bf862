/**
 * The puzzles of Zhang et al., "RAVEN: A Dataset for Relational and Analogical Visual rEasoNing",
 * CVPR 2019, with raven-gen's five-shape layout and its equal shapes within a panel.
 */
import { range } from 'd3';
import seedrandom from 'seedrandom';
import { sampleAlternatives } from './alternatives.js';
import type { Component } from './layouts.js';
import { sampleLevels } from './levels.js';
import { samplePositions } from './positions.js';
import { type Puzzle, type Rule, type Shape, shapeAttributes } from './puzzle.js';
import { pick, pickWeighted, type Random } from './random.js';
import { sampleRules } from './rules.js';
import { componentsOf, type PuzzleSettings } from './settings.js';

const UNIFORM_RATE = 0.25;

/** One component's shapes in each of the nine panels. */
function sampleShapes(
  random: Random,
  component: Component,
  [arrangement, ...shapeRules]: readonly Rule[],
  uniform: boolean,
  angles: readonly number[],
): Shape[][] {
  const [types, sizes, colors] = shapeAttributes.map((attribute, index) =>
    sampleLevels(random, shapeRules[index], component.bounds[attribute]),
  );
  return samplePositions(random, arrangement, component).map((position, panel) => {
    const sharedAngle = uniform ? pick(random, angles) : undefined;
    return position.map((slot) => ({
      slot,
      type: types[panel],
      size: sizes[panel],
      color: colors[panel],
      angle: sharedAngle ?? pick(random, angles),
    }));
  });
}

/** Puzzle number `index` of a seed. It does not depend on which others are generated. */
export function generatePuzzle(settings: PuzzleSettings, seed: number, index: number): Puzzle {
  const random = seedrandom(`${seed}/puzzle/${index}`);
  const layout = pickWeighted(random, settings.layouts, ({ share }) => share);
  const components = componentsOf(layout);
  const rules = components.map((component) => sampleRules(random, settings.rules, component));
  const uniform = components.map(() => random() < UNIFORM_RATE);
  const shapes = components.map((component, at) =>
    sampleShapes(random, component, rules[at], uniform[at], settings.angles),
  );
  const puzzle = {
    layout: layout.name,
    rules,
    uniform,
    background: pick(random, settings.backgrounds),
    panels: range(9).map((panel) => shapes.map((ofComponent) => ofComponent[panel])),
  };
  return { ...puzzle, alternatives: sampleAlternatives(random, puzzle, components, settings) };
}
