/**
 * The puzzles of Zhang et al., "RAVEN: A Dataset for Relational and Analogical Visual rEasoNing",
 * CVPR 2019, either as their generator draws them or with raven-gen's equal shapes within a panel.
 */
import { range } from 'd3';
import seedrandom from 'seedrandom';
import { sampleAlternatives } from './alternatives.js';
import { sampleCombinations } from './combinations.js';
import type { Component, LayoutName } from './layouts.js';
import { sampleLevels } from './levels.js';
import { sampleOriginalChoices } from './original/choices.js';
import { sampleOriginalShapes } from './original/shapes.js';
import { samplePositions } from './positions.js';
import {
  type Alternative,
  type Matrix,
  type Puzzle,
  redrawsShapes,
  type Rule,
  type Shape,
  shapeAttributes,
} from './puzzle.js';
import { between, pick, pickWeighted, type Random, shuffled } from './random.js';
import { fittingRules, sampleRules } from './rules.js';
import { componentsOf, type LayoutShare, type PuzzleSettings } from './settings.js';

const UNIFORM_RATE = 0.25;

/** One component's shapes in each of the nine panels. */
function sampleEqualShapes(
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

/** A puzzle's first draws, which are all that decides its labels and its split. */
export interface Outline {
  readonly layout: LayoutName;
  readonly components: readonly Component[];
  readonly rules: Puzzle['rules'];
}

interface Option extends LayoutShare {
  readonly components: Component[];
  /** For each component, the rules that it can hold. */
  readonly fitting: Rule[][][];
}

/** Finding the rules that fit costs more than drawing a puzzle, so it is done once. */
const knownOptions = new WeakMap<PuzzleSettings, Option[]>();

function optionsOf(settings: PuzzleSettings): Option[] {
  const options =
    knownOptions.get(settings) ??
    settings.layouts.map((layout) => {
      const components = componentsOf(layout);
      const fitting = components.map((component) => fittingRules(settings.rules, component));
      return { ...layout, components, fitting };
    });
  knownOptions.set(settings, options);
  return options;
}

export function sampleOutline(random: Random, settings: PuzzleSettings): Outline {
  const { name, components, fitting } = pickWeighted(
    random,
    optionsOf(settings),
    ({ share }) => share,
  );
  return { layout: name, components, rules: fitting.map((rules) => sampleRules(random, rules)) };
}

/**
 * Where shapes are drawn anew in each panel, readers of the original format take Constant to bind
 * only a uniform component. It must be one, or they would find two right choices.
 */
function needsUniformity([arrangement, ...shapeRules]: readonly Rule[]): boolean {
  return redrawsShapes(arrangement) && shapeRules.some(({ name }) => name === 'constant');
}

/** Shapes that a wrong number adds would otherwise repeat angles, which would mark it as wrong. */
function turnNewShapes(
  random: Random,
  { panels, uniform }: Matrix,
  wrong: readonly Alternative[],
  angles: readonly number[],
): Alternative[] {
  const fresh = range(9).map(() => pick(random, angles));
  const turn = (shapes: readonly Shape[], component: number): Shape[] =>
    shapes.map((shape, at) =>
      uniform[component] || at < panels[8][component].length
        ? shape
        : { ...shape, angle: fresh[at] },
    );
  return wrong.map((alternative) => ({ ...alternative, panel: alternative.panel.map(turn) }));
}

function sampleMatrix(
  random: Random,
  { layout, components, rules }: Outline,
  uniform: readonly boolean[],
  sample: typeof sampleEqualShapes,
  { angles, backgrounds }: PuzzleSettings,
): Matrix {
  const shapes = components.map((component, at) =>
    sample(random, component, rules[at], uniform[at], angles),
  );
  return {
    layout,
    rules,
    uniform,
    background: pick(random, backgrounds),
    panels: range(9).map((panel) => shapes.map((ofComponent) => ofComponent[panel])),
  };
}

function withAlternatives(random: Random, matrix: Matrix, alternatives: Alternative[]): Puzzle {
  return { ...matrix, alternatives, target: between(random, [0, alternatives.length]) };
}

function sampleSimple(random: Random, outline: Outline, settings: PuzzleSettings): Puzzle {
  const { choices, image, angles } = settings;
  const uniform = outline.rules.map(
    (four) => random() < UNIFORM_RATE || (choices !== undefined && needsUniformity(four)),
  );
  const matrix = sampleMatrix(random, outline, uniform, sampleEqualShapes, settings);
  const wrong =
    choices === 'i-raven'
      ? sampleCombinations(random, matrix, outline.components, image)
      : sampleAlternatives(random, matrix, outline.components, settings);
  const alternatives =
    choices === undefined ? wrong : shuffled(random, turnNewShapes(random, matrix, wrong, angles));
  return withAlternatives(random, matrix, alternatives);
}

function sampleOriginal(
  random: Random,
  outline: Outline,
  settings: PuzzleSettings,
): Puzzle | undefined {
  const uniform = outline.rules.map(() => random() < UNIFORM_RATE);
  const matrix = sampleMatrix(random, outline, uniform, sampleOriginalShapes, settings);
  const wrong = sampleOriginalChoices(random, matrix, outline.components, settings);
  return wrong && withAlternatives(random, matrix, shuffled(random, wrong));
}

export function samplePuzzle(random: Random, settings: PuzzleSettings): Puzzle {
  const outline = sampleOutline(random, settings);
  // Narrow bounds can leave too few wrong answers beside noise. Equal shapes have no noise.
  return (
    (settings.choices && settings.distribution && sampleOriginal(random, outline, settings)) ??
    sampleSimple(random, outline, settings)
  );
}

export function puzzleRandom(seed: number, index: number): Random {
  return seedrandom(`${seed}/puzzle/${index}`);
}

/** Puzzle number `index` of a seed. It does not depend on which others are generated. */
export function generatePuzzle(settings: PuzzleSettings, seed: number, index: number): Puzzle {
  return samplePuzzle(puzzleRandom(seed, index), settings);
}
