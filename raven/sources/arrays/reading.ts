/** What the axes of an array of examples mean, and which of its values are black and white. */
import { z } from 'zod';
import { stridesOf } from '../../formats/arrays/array.js';
import type { Grid } from '../../images/picture.js';
import { evenGrid, type Form } from '../grids.js';

export const readingSchema = z.object({
  /** A letter an axis of one example: rows of panels, panels, height, width, channels, or an embedding's dimensions. */
  axes: z.string().regex(/^[rphwcd]+$/),
  /** Their lengths, also where the array has them flattened. */
  shape: z.array(z.int().min(1)),
  /** The values of black and of white. */
  range: z.tuple([z.number(), z.number()]).optional(),
  /** Set if the objects that were given have categories. */
  hasKinds: z.boolean().optional(),
  /** Of embeddings with places: how those are given, their range, and the distance up to which two are alike. */
  placing: z
    .object({
      form: z.enum(['points', 'corners', 'sizes', 'centres']),
      span: z.tuple([z.number(), z.number()]),
      alike: z.number(),
    })
    .optional(),
});
export type Reading = z.infer<typeof readingSchema>;

type Axis = 'r' | 'p' | 'h' | 'w' | 'c' | 'd';

/** An axis that the examples lack has the length 1. */
export const lengthOf = ({ axes, shape }: Reading, axis: Axis): number =>
  shape[axes.indexOf(axis)] ?? 1;
export const strideOf = ({ axes, shape }: Reading, axis: Axis): number =>
  stridesOf(shape)[axes.indexOf(axis)] ?? 0;

export const isEmbedding = ({ axes }: Reading): boolean => axes.includes('d');

/** How the panels or vectors lie: as the array has them, or else as evenly as they can. */
export function stackOf(reading: Reading): Grid | undefined {
  const [rows, columns] = [lengthOf(reading, 'r'), lengthOf(reading, 'p')];
  if (reading.axes.includes('r')) return { rows, columns };
  return reading.axes.includes('p') ? evenGrid(columns) : undefined;
}

export const formOf = (reading: Reading): Form => ({
  width: lengthOf(reading, 'w'),
  height: lengthOf(reading, 'h'),
  stack: stackOf(reading),
});

/** Such as `stacks of 4 grey panels of 28x28`. */
export function readingText(reading: Reading): string {
  const { axes } = reading;
  const [rows, panels, channels] = [
    lengthOf(reading, 'r'),
    lengthOf(reading, 'p'),
    lengthOf(reading, 'c'),
  ];
  const count = axes.includes('r') ? `${rows}x${panels}` : panels;
  if (isEmbedding(reading))
    return `${count} embeddings of ${lengthOf(reading, 'd')} values an example`;
  const colour = channels === 1 ? 'grey' : channels === 3 ? 'RGB' : 'RGBA';
  const size = `${lengthOf(reading, 'w')}x${lengthOf(reading, 'h')}`;
  const order = channels > 1 && axes.endsWith('w') ? ', channels first' : '';
  return `${axes.includes('p') ? `stacks of ${count} ${colour} panels` : `${colour} images`} of ${size}${order}`;
}
