import type { LayoutName } from './layouts.js';

/** What each level of a shape's attributes stands for, numbered as in RAVEN's own files. */
export const levelValues = {
  type: ['none', 'triangle', 'square', 'pentagon', 'hexagon', 'circle'],
  size: [0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
  color: [255, 224, 196, 168, 140, 112, 84, 56, 28, 0],
  angle: [-135, -90, -45, 0, 45, 90, 135, 180],
} as const;

export const shapeAttributes = ['type', 'size', 'color'] as const;
export type ShapeAttribute = (typeof shapeAttributes)[number];
export type Attribute = 'number' | 'position' | ShapeAttribute;

/** Constant holds the number and the positions together; any other rule takes one of the two. */
export const ruleAttributes = [
  'number/position',
  'number',
  'position',
  ...shapeAttributes,
] as const;
export const ruleNames = ['constant', 'progression', 'arithmetic', 'distribute-three'] as const;
export type RuleName = (typeof ruleNames)[number];

export interface Rule {
  readonly attribute: (typeof ruleAttributes)[number];
  readonly name: RuleName;
  /** A progression's step; for arithmetic, 1 to add and -1 to subtract. */
  readonly step?: number;
}

/** For each component, its rules on number or position, type, size and color. */
export type Rules = readonly (readonly Rule[])[];

/** Whether a rule on number or position makes new shapes in each panel, or moves the same ones. */
export function redrawsShapes({ attribute, name }: Rule): boolean {
  return attribute === 'number' || name === 'arithmetic';
}

/** A slot of the component, and the levels of the shape that stands in it. */
export type Shape = Readonly<Record<'slot' | ShapeAttribute | 'angle', number>>;

/** The shapes of each component. */
export type Panel = readonly (readonly Shape[])[];

/** A wrong last panel, and an attribute in which it departs from the answer. */
export interface Alternative {
  readonly component: number;
  readonly attribute: Attribute;
  readonly panel: Panel;
}

export interface Matrix {
  readonly layout: LayoutName;
  readonly rules: Rules;
  /** For each component, whether the shapes of a panel are copies, angle included. */
  readonly uniform: readonly boolean[];
  readonly background: number;
  /** Nine panels in reading order; the last is the answer. */
  readonly panels: readonly Panel[];
}

export interface Puzzle extends Matrix {
  readonly alternatives: readonly Alternative[];
  /** The answer's place among the choices; the wrong answers fill the others in order. */
  readonly target: number;
}

/** All that a solver is told. It needs no rule's step. */
export interface Question {
  readonly layout: LayoutName;
  readonly rules: Rules;
  /** The eight panels that are given, and then the choices. */
  readonly panels: readonly Panel[];
}

/** The eight panels that are given, and then the choices. */
export function panelsAndChoices({ panels, alternatives, target }: Puzzle): Panel[] {
  const wrong = alternatives.map(({ panel }) => panel);
  return [...panels.slice(0, 8), ...wrong.toSpliced(target, 0, panels[8])];
}
