// The folder of one benchmark model's training.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { benchmarkNames, engineNames } from '../../networks/index.js';
import type { Settings } from '../settings/schema.js';
import { checkSettings } from '../settings/settings.js';
import { timesSchema } from './clock.js';
import { evaluationSchema } from './records.js';
import { readStored, withRemedy, writeStored } from './stored.js';

/** Paths within the folder. The last two are there only while the training is unfinished. */
export const trainingPaths = {
  header: 'training.json',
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

export const isTraining = (folder: string): boolean =>
  existsSync(join(folder, trainingPaths.header));

export function readHeader(folder: string): Header {
  const path = join(folder, trainingPaths.header);
  return withRemedy('Mend it, or restore it from a copy.', () => {
    const header = readStored(path, 'training', headerSchema);
    return { ...header, settings: checkSettings(header.settings) };
  });
}

export function readResult(folder: string): Result | undefined {
  const path = join(folder, trainingPaths.result);
  if (!existsSync(path)) return undefined;
  return withRemedy('Delete it to train again.', () => readStored(path, 'trained', resultSchema));
}

export const saveHeader = (folder: string, header: Header): Promise<void> =>
  writeStored(join(folder, trainingPaths.header), 'training', header);

export const saveResult = (folder: string, result: Result): Promise<void> =>
  writeStored(join(folder, trainingPaths.result), 'trained', result);
