import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { readLibrary, withPrimitives } from '../../dsl/index.js';
import { type EngineName, engineNames } from '../../networks/index.js';
import { type Survey, surveySchema } from '../../raven/index.js';
import type { Settings } from '../settings/schema.js';
import { checkSettings } from '../settings/settings.js';
import { folderKinds, readHeader } from './folder.js';
import { migrated } from './migrate.js';
import {
  type Iteration,
  iterationSchema,
  type Perception,
  perceptionSchema,
  type Summary,
  summarySchema,
} from './records.js';
import { paths, readIfStored, readStored, withRemedy } from './stored.js';

export interface Run {
  readonly folder: string;
  readonly settings: Settings;
  /** The engine that trained its models, which `settings.engine` may have left to `auto`. */
  readonly engine: EngineName;
  /** What was read from the data folder. Absent for generated data, and in the oldest runs. */
  readonly survey?: Survey;
  /** Present if an encoder was to be learned. */
  readonly perception?: Perception;
  readonly iterations: readonly Iteration[];
  /** Absent until the run has finished. */
  readonly summary?: Summary;
}

const headerSchema = z.object({
  version: z.int(),
  engine: z.enum(engineNames),
  settings: z.looseObject({}),
});

export const isRun = folderKinds.run.isIn;

/**
 * Reads a run folder, finished or not. It runs no module of primitives but one that is given here,
 * without which their programs parse and do not run.
 */
export function readRun(folder: string, { primitives }: { primitives?: string } = {}): Run {
  const { engine, settings } = readHeader(folderKinds.run, folder, headerSchema, (header) => ({
    ...header,
    settings: checkSettings(migrated(header.version, header.settings)),
  }));
  const at = (path: string): string => join(folder, path);
  const survey = readIfStored(
    at(paths.data),
    'data',
    surveySchema,
    'Restore it from a copy, or delete it.',
  );
  const perception = readIfStored(
    at(paths.perception),
    'perception',
    perceptionSchema,
    'Restore it from a copy, or delete it.',
  );
  // The summary is read first: if it is there, so is every iteration, even in a run still going.
  const again = 'To make it again, delete it and use --resume.';
  const summary = readIfStored(at(paths.summary), 'summary', summarySchema, again);
  const iterations: Iteration[] = [];
  const expected = (index: number): boolean =>
    summary ? iterations.at(-1)?.next.length !== 0 : existsSync(at(paths.members(index)));
  for (let index = 1; expected(index); index++) {
    const remedy = `To make it again, delete ${paths.summary} and the iterations from ${index} on, and use --resume.`;
    const read = (): Iteration => ({
      ...readStored(at(paths.members(index)), 'iteration', iterationSchema),
      library: readLibrary(at(paths.library(index))),
    });
    const { library, ...rest } = withRemedy(remedy, read);
    iterations.push({
      ...rest,
      library: primitives ? withPrimitives(primitives, library) : library,
    });
  }
  return {
    folder,
    settings,
    engine,
    ...(survey && { survey }),
    ...(perception && { perception }),
    iterations,
    summary,
  };
}
