import {
  type Bounds,
  type Component,
  type LayoutName,
  type LevelBounds,
  layoutNames,
  layouts,
} from './layouts.js';
import { type Attribute, type RuleName, ruleNames } from './puzzle.js';

export interface LayoutShare {
  readonly name: LayoutName;
  readonly share: number;
  /** Narrows the layout's own bounds, in every component or in each by itself. */
  readonly bounds?: Partial<LevelBounds> | Partial<LevelBounds>[];
}

/** Widths in pixels: of the whole matrix, and of the lines between its panels. */
export interface Frame {
  readonly size: number;
  readonly lineWidth: number;
}

export interface ImageSettings extends Frame {
  readonly outlineWidth: number;
  /** Rotates each shape's picture, as the original generator does. Edges are otherwise hard. */
  readonly edges?: 'grey';
}

/** Everything, besides a seed and an index, that decides a puzzle and its pictures. */
export interface PuzzleSettings {
  readonly layouts: readonly LayoutShare[];
  /** Number and position stay constant only together, so both lists must allow that. */
  readonly rules: Readonly<Record<Attribute, readonly RuleName[]>>;
  /** Angle levels. */
  readonly angles: readonly number[];
  /** Grey values. */
  readonly backgrounds: readonly number[];
  /** Wrong answers a puzzle. */
  readonly alternatives: number;
  /**
   * Makes puzzles of eight choices, which are written in the original format. A wrong choice changes
   * one attribute under `raven`, and up to three under `i-raven`.
   */
  readonly choices?: 'raven' | 'i-raven';
  /**
   * With `choices`, draws shapes and wrong answers as the original generators do. The shapes of a
   * component otherwise agree in type, size and color.
   */
  readonly distribution?: 'original';
  readonly image: ImageSettings;
}

/** The dataset of Whitehouse, "Symbolic Synthesis of Neural Networks", arXiv 2303.03340. */
const paper: PuzzleSettings = {
  layouts: [
    { name: 'center_single', share: 0.15 },
    { name: 'distribute_four', share: 0.2, bounds: { size: [3, 5] } },
    { name: 'distribute_five', share: 0.2, bounds: { size: [5, 5] } },
    { name: 'left_center_single_right_center_single', share: 0.15, bounds: { size: [3, 5] } },
    { name: 'up_center_single_down_center_single', share: 0.15, bounds: { size: [3, 5] } },
    { name: 'in_center_single_out_center_single', share: 0.15, bounds: { size: [5, 5] } },
  ],
  rules: {
    number: ruleNames,
    position: ruleNames,
    type: ['constant', 'progression', 'distribute-three'],
    size: ['constant'],
    color: ruleNames,
  },
  angles: [1, 3, 5, 7],
  backgrounds: [28, 56, 84, 112, 140, 168, 196, 224],
  alternatives: 1,
  image: { size: 128, lineWidth: 1, outlineWidth: 1 },
};

/** The original's seven layouts, in white panels of 160 pixels. */
const raven: PuzzleSettings = {
  layouts: layoutNames
    .filter((name) => name !== 'distribute_five')
    .map((name) => ({ name, share: 1 })),
  rules: { ...paper.rules, size: ruleNames },
  angles: [0, 1, 2, 3, 4, 5, 6, 7],
  backgrounds: [255],
  alternatives: 7,
  choices: 'raven',
  distribution: 'original',
  image: { size: 482, lineWidth: 1, outlineWidth: 2, edges: 'grey' },
};

/** `original` is that of the RAVEN and I-RAVEN generators; `simple` has equal shapes and hard edges. */
export const drawings = ['original', 'simple'] as const;

export const presetNames = ['paper', 'raven', 'i-raven'] as const;
export type PresetName = (typeof presetNames)[number];

export const puzzlePresets: Readonly<Record<PresetName, PuzzleSettings>> = {
  paper,
  raven,
  'i-raven': { ...raven, choices: 'i-raven' },
};

/** The layout's components, within both their own bounds and those of the settings. */
export function componentsOf({ name, bounds: given }: LayoutShare): Component[] {
  return layouts[name].components.map(({ slots, bounds }, component) => {
    const wanted = Array.isArray(given) ? given[component] : given;
    const narrow = (attribute: keyof LevelBounds): Bounds => {
      const [least, most] = wanted?.[attribute] ?? bounds[attribute];
      return [Math.max(least, bounds[attribute][0]), Math.min(most, bounds[attribute][1])];
    };
    return {
      slots,
      bounds: {
        number: narrow('number'),
        type: narrow('type'),
        size: narrow('size'),
        color: narrow('color'),
      },
    };
  });
}
