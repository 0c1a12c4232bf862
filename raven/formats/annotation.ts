/** The JSON files of a puzzle folder: one manifest, and an annotation a puzzle. */
import { z } from 'zod';
import { imageId, MAX_PUZZLES } from './names.js';
import { layoutNames } from '../puzzles/layouts.js';
import {
  levelValues,
  type Panel,
  type Puzzle,
  ruleAttributes,
  ruleNames,
} from '../puzzles/puzzle.js';
import type { PuzzleSettings } from '../puzzles/settings.js';
import { labelsOf, outputsOf } from '../puzzles/tasks.js';

export const MANIFEST = 'manifest.json';
export const VERSION = 1;
const formats = { manifest: 'gssnn-puzzles', annotation: 'gssnn-puzzle' } as const;

export const manifestSchema = z.object({
  format: z.literal(formats.manifest),
  version: z.literal(VERSION),
  count: z.int().min(0).max(MAX_PUZZLES),
  settings: z.object({
    alternatives: z.int().min(0),
    image: z.object({
      size: z.int().min(3).max(4096),
      lineWidth: z.int().min(0),
    }),
  }),
});

/** The part of an annotation that datasets read; they derive the labels from the rules. */
export const annotationSchema = z.object({
  format: z.literal(formats.annotation),
  version: z.literal(VERSION),
  layout: z.enum(layoutNames),
  rules: z
    .array(
      z.array(z.object({ attribute: z.enum(ruleAttributes), name: z.enum(ruleNames) })).length(4),
    )
    .min(1)
    .max(2),
});

const level = (values: readonly (string | number)[]): z.ZodType<number> =>
  z.literal(values).transform((value) => values.indexOf(value));

const panelSchema = z
  .array(
    z.object({
      component: z.int(),
      slot: z.int().min(0).max(8),
      type: level(levelValues.type),
      size: level(levelValues.size),
      color: level(levelValues.color),
      angle: level(levelValues.angle),
    }),
  )
  .transform((shapes): Panel =>
    [0, 1].map((at) => shapes.filter((shape) => shape.component === at)),
  );

/** The part of an annotation that solvers read, in levels. */
export const shapesSchema = z.object({
  panels: z.array(panelSchema).length(9),
  alternatives: z.array(z.object({ panel: panelSchema })),
});

/** Indented JSON with each innermost object or list, such as a rule or a shape, on one line. */
function readable(value: unknown): string {
  const text = JSON.stringify(value, undefined, 2);
  return `${text.replace(/[{[][^{}[\]]*[}\]]/g, (leaf) => leaf.replace(/\n */g, ' '))}\n`;
}

export function manifestText(settings: PuzzleSettings, seed: number, count: number): string {
  const drawing = settings.choices && (settings.distribution ?? 'simple');
  return readable({ format: formats.manifest, version: VERSION, seed, count, drawing, settings });
}

function describePanel(panel: Panel): object[] {
  return panel.flatMap((shapes, component) =>
    shapes.map(({ slot, type, size, color, angle }) => ({
      component,
      slot,
      type: levelValues.type[type],
      size: levelValues.size[size],
      color: levelValues.color[color],
      angle: levelValues.angle[angle],
    })),
  );
}

function describeLabels({ rules }: Puzzle, correct: boolean): object {
  const patterns = labelsOf('all-patterns', { rules, correct });
  return {
    'constant-color': labelsOf('constant-color', { rules, correct })[0],
    correctness: labelsOf('correctness', { rules, correct })[0],
    'all-patterns': outputsOf('all-patterns').filter((_, output) => patterns[output] === 1),
  };
}

export function annotationText(name: string, puzzle: Puzzle): string {
  const { layout, rules, uniform, background, panels, alternatives } = puzzle;
  return readable({
    format: formats.annotation,
    version: VERSION,
    layout,
    rules,
    uniform,
    background,
    answer: { image: `${imageId(name)}.png`, labels: describeLabels(puzzle, true) },
    alternatives: alternatives.map(({ component, attribute, panel }, index) => ({
      image: `${imageId(name, index)}.png`,
      labels: describeLabels(puzzle, false),
      changed: { component, attribute },
      panel: describePanel(panel),
    })),
    panels: panels.map(describePanel),
  });
}
