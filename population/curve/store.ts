// A curve's folder: its plan and, for each point, a run or a training with a record beside it.
import { join } from 'node:path';
import { z } from 'zod';
import type { Overrides } from '../settings/schema.js';
import { checkSettings } from '../settings/settings.js';
import { timesSchema } from '../store/clock.js';
import { folderKinds, readHeader } from '../store/folder.js';
import { readIfStored, writeStored } from '../store/stored.js';
import { placesOf, scopeSchema, type Place, type Plan } from './plan.js';

const planSchema = scopeSchema.extend({
  given: z.custom<Overrides>((json) => typeof json === 'object'),
  conditions: z.array(z.object({ name: z.string(), settings: z.looseObject({}) })).min(1),
});

const scoreSchema = timesSchema.extend({
  train: z.number(),
  validation: z.number(),
  test: z.number(),
  /** The test accuracy in each layout. */
  layouts: z.record(z.string(), z.number()),
  weights: z.int(),
  /** Of a model: how many epochs it ran, and after which of them its weights were kept. */
  epochs: z.int().optional(),
  keptEpoch: z.int().optional(),
  /** Of a champion: its program, and the test accuracy of its control that compares all pairs. */
  program: z.string().optional(),
  allPairs: z.number().optional(),
});
export type Score = z.infer<typeof scoreSchema>;

export interface CurvePoint extends Place, Score {}

export interface Curve {
  readonly folder: string;
  readonly plan: Plan;
  /** The finished ones, of `total`. */
  readonly points: readonly CurvePoint[];
  readonly total: number;
}

/** The folder of a point's run or training. Its other files add an extension to this. */
export const pointPath = (folder: string, { seed, condition, model }: Place): string =>
  join(folder, `seed-${seed}`, condition.name, model);

export const isCurve = folderKinds.curve.isIn;

export function readPoint(folder: string, place: Place): CurvePoint | undefined {
  const path = `${pointPath(folder, place)}.json`;
  const remedy = 'To make it again, delete it and use --resume.';
  const score = readIfStored(path, 'point', scoreSchema, remedy);
  return score && { ...place, ...score };
}

/** Reads a curve's folder, finished or not. */
export function readCurve(folder: string): Curve {
  const plan: Plan = readHeader(
    folderKinds.curve,
    folder,
    planSchema,
    ({ conditions, ...rest }) => ({
      ...rest,
      conditions: conditions.map((one) => ({ ...one, settings: checkSettings(one.settings) })),
    }),
  );
  const places = placesOf(plan);
  const points = places.flatMap((place) => readPoint(folder, place) ?? []);
  return { folder, plan, points, total: places.length };
}

export const savePoint = (folder: string, place: Place, score: Score): Promise<void> =>
  writeStored(`${pointPath(folder, place)}.json`, 'point', score);
