// The folder of one benchmark model's training.
import { join } from 'node:path';
import { z } from 'zod';
import { benchmarkNames, engineNames } from '../../networks/index.js';
import type { Settings } from '../settings/schema.js';
import { checkSettings } from '../settings/settings.js';
import { timesSchema } from './clock.js';
import { folderKinds, readHeader } from './folder.js';
import { evaluationSchema } from './records.js';
import { readIfStored, writeStored } from './stored.js';

/** Paths within the folder. The last two are there only while the training is unfinished. */
export const trainingPaths = {
  result: 'result.json',
  weights: 'model.safetensors',
  checkpoint: 'checkpoint.safetensors',
  clock: 'clock.json',
};

const headerSchema = z.object({
  model: z.enum(benchmarkNames),
  engine: z.enum(engineNames),
  /** Of the images and labels. */
  digest: z.string(),
  settings: z.looseObject({}),
});
export type Header = Omit<z.infer<typeof headerSchema>, 'settings'> & { settings: Settings };

const resultSchema = z.object({ ...evaluationSchema.shape, ...timesSchema.shape });
export type Result = z.infer<typeof resultSchema>;

export const isTraining = folderKinds.training.isIn;

export const readTraining = (folder: string): Header =>
  readHeader(folderKinds.training, folder, headerSchema, (header) => ({
    ...header,
    settings: checkSettings(header.settings),
  }));

export const readResult = (folder: string): Result | undefined =>
  readIfStored(
    join(folder, trainingPaths.result),
    'trained',
    resultSchema,
    'Delete it to train again.',
  );

export const saveResult = (folder: string, result: Result): Promise<void> =>
  writeStored(join(folder, trainingPaths.result), 'trained', result);
